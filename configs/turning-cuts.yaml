# From a simulated lathe's raw phase currents to a table of cuts.
train: [../data/turning/calibration.csv]  # docs/reference/cuts.md makes it
test: [../data/turning/unseen.csv]  # docs/reference/cuts.md makes it
columns:
  i_s: {rms: [iu_s, iv_s]}
  i_z: {rms: [iu_z, iv_z]}
  i_x: {rms: [iu_x, iv_x]}
axes:
  z: {current: i_z, velocity: v_z}
  x: {current: i_x, velocity: v_x}
inputs: [i_s, rpm, diameter, depth, feed]
outputs: [F_c, F_f]           # optional: cuts are found without them
