# A simulated lathe's feed force, from the table of turning-cuts.yaml: see docs/cuts.md.
train: [../data/turning/calibration-cuts.csv]
test: [../data/turning/unseen-cuts.csv]
inputs: [i_z_rise, v_z]       # the calibration takes only the direction from v_z
outputs: [F_f]
model: {kind: feed-current, rise: i_z_rise, velocity: v_z}
