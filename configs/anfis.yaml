# Fuzzy rules that a person can read, on both axes' currents and feedrates, now and one step ago.
# `kerf train` and `kerf inspect` print them. See docs/reference/anfis.md.
train: [../data/demo/a.csv]  # run `./dev demo`
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
model:
  kind: anfis
  membership: bell    # or gaussian
  lags: 1
  rules: 4            # clusters; or `sets: 2` for a grid; or neither, to have the size chosen
  search: false       # true keeps only the inputs that lower the held-out error
