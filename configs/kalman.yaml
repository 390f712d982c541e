# A Kalman disturbance observer for each axis, with modelled friction, so that it follows any path.
# Everything is identified from the cut. docs/reference/observer.md lists the keys.
train: [../data/demo/a.csv]  # run `./dev demo`
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
model: {kind: kalman}
