# The baseline: force as a weighted sum of current, friction and inertia.
train: [../data/demo/a.csv]
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
model: {kind: linear}
