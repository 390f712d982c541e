# A line from a feed motor's current to the force, fitted to 16 measured cuts.
# `kerf bench` leaves one cut out at a time. See docs/reference/calibration.md.
train: [../datasets/face-milling.csv]
inputs: [current]
outputs: [force]
model:
  kind: torque-balance
  current: current
