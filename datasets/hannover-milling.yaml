# Unverified: all of this comes from third parties' code and notes, not from the files.
title: Milling on three machines, with tools from new to worn
status: unverified
origin: https://doi.org/10.17632/zpxs87bjt8.3
credit: Denkena, Klemme and Stiehl, Leibniz University Hannover; Data in Brief 50, 109574, 2023
licence: reported as CC BY 4.0; check at the origin
about: >
  6,418 HDF5 files, one for each run, of about 11 GB in all. Drive signals are at 500 Hz, and the
  dynamometer's force is at 25 kHz on a time base of its own.
is_not: Tested with kerf. The drives report torque or force, not current.
columns:
  signals_machine/torque_axis_x: drive torque in Nm, on the machine with ball screws; also y and z
  signals_machine/force_axis_x: drive force in N, on the two with linear motors; also y and z
  signals_machine/tool_position_x: position; also y and z
