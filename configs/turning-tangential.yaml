# A simulated lathe's tangential force, from the table of turning-cuts.yaml: see docs/cuts.md.
train: [../data/turning/calibration-cuts.csv]
test: [../data/turning/unseen-cuts.csv]
inputs: [i_s_rise, rpm, diameter]
outputs: [F_c]
model: {kind: spindle-current, rise: i_s_rise, speed: rpm, diameter: diameter}
