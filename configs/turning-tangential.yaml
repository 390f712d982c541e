# A simulated lathe's tangential force, from the table of turning-cuts.yaml.
train: [../data/turning/calibration-cuts.csv]  # docs/reference/cuts.md makes it
test: [../data/turning/unseen-cuts.csv]  # docs/reference/cuts.md makes it
inputs: [i_s_rise, rpm, diameter]
outputs: [F_c]
model: {kind: spindle-current, rise: i_s_rise, speed: rpm, diameter: diameter}
