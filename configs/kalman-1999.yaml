# The observer of Kim, Woo, Shin and Kim, 1999: the full servo model, less the friction profile of
# an air cut. It holds only for that path, at that feed. `./dev demo` makes the cut, and this the air cut:
#   kerf simulate configs/machines/horizontal.yaml --air -o data/demo/air.csv
train: [../data/demo/a.csv]  # run `./dev demo`
air: [../data/demo/air.csv]  # make it as the top of this file shows
axes:
  x: {current: iq_x, velocity: v_x, command: cmd_x}
  y: {current: iq_y, velocity: v_y, command: cmd_y}
outputs: [F_x, F_y]
model: {kind: kalman, servo: full, friction: profile, equalise: false}
