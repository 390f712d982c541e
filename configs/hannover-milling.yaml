# Unverified: the names come from third parties' code, and kerf has not been run on these files.
# Fetch them by hand, as datasets/hannover-milling.yaml says. Put runs of the machine with ball
# screws in these folders, and keep each tool in one of them.
train: [../data/hannover-milling/train/*.h5]  # see datasets/hannover-milling.yaml
test: [../data/hannover-milling/test/*.h5]  # see datasets/hannover-milling.yaml
columns:
  torque_x: {from: signals_machine/torque_axis_x, unit: Nm}   # with linear motors: force_axis_x, in N
  torque_y: {from: signals_machine/torque_axis_y, unit: Nm}
  pos_x: {from: signals_machine/tool_position_x}
  pos_y: {from: signals_machine/tool_position_y}
  F_x: {from: signals_sensor/force_sensor_x, unit: N}
  F_y: {from: signals_sensor/force_sensor_y, unit: N}
axes:
  x: {current: torque_x, position: pos_x}
  y: {current: torque_y, position: pos_y}
outputs: [F_x, F_y]
