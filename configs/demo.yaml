# The demo: the default model, trained on one simulated circle. `./dev demo` makes the cuts.
train: [../data/demo/a.csv]
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
