title: Drive signals and three force components of a CNC lathe, second by second
status: verified
origin: https://github.com/Vicomtech/dataset-machine-tool-wear
commit: fa7941101847541cdd31339d6481ee61d152d80f
download: https://raw.githubusercontent.com/Vicomtech/dataset-machine-tool-wear/fa7941101847541cdd31339d6481ee61d152d80f
credit: Vicomtech, from raw data of Mondragon Unibertsitatea; IJAMT 125(9-10), 4027-4045, 2023
licence: CC BY-SA 4.0
about: >
  2,054 rows from 13 tools, each row the statistics of one second of turning. Force rises as a tool
  wears. No units are given. About 8 rows are outliers, and some columns not listed here have
  empty cells.
is_not: A recording sample by sample. The feed never reverses.
columns:
  CV3.Z_MEAN: input, current of the z axis
  CV3.S_MEAN: input, spindle current
  TV2.S_MEAN: input, spindle torque
  F_c_MEAN: target, cutting force
  F_f_MEAN: target, feed force
  F_p_MEAN: target, radial force
  tool: the tool's number; hold out whole tools
files:
  Dataset_Machine_tool_wear.csv: 0199bc69cae5e74be3d668244f708da78450c669be641d254b5ca6aa712dda56
