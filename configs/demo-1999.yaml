# The pair of 8-9-6-1 networks of Kim, Woo, Shin and Kim, 1999: each sees both axes' currents and
# feedrates, now and one step ago.
train: [../data/demo/a.csv]
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
model: {kind: mlp, features: lagged, lags: 1, hidden: [9, 6]}
