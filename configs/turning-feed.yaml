# A simulated lathe's feed force, from the table of turning-cuts.yaml.
train: [../data/turning/calibration-cuts.csv]  # docs/reference/cuts.md makes it
test: [../data/turning/unseen-cuts.csv]  # docs/reference/cuts.md makes it
inputs: [i_z_rise, v_z]       # the calibration takes only the direction from v_z
outputs: [F_f]
model: {kind: feed-current, rise: i_z_rise, velocity: v_z}
