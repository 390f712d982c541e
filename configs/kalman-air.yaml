# The observer with no dynamometer. Make the air cut with
#   kerf simulate configs/machines/horizontal.yaml --air -o data/demo/air.csv
air: [../data/demo/air.csv]  # make it as the top of this file shows
columns:
  F_x: {unit: N}
  F_y: {unit: N}
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
model:
  kind: kalman
  force_constant: 2895.5      # N/A: 5.53 N m/A x 2 pi / 0.012 m of pitch
  mass: {x: 2345, y: 2145}    # kg: the table, and 0.006 kg m^2 x (2 pi / 0.012 m)^2
