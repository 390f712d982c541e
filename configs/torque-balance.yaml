# A feed axis from data-sheet values; this one gives the face-milling paper's calculated column.
# The paper states the law and that column, but none of the values below. They are inferred: the
# column fixes only 533.479 N/A and 147.989 N, and other values give the same.
# See docs/reference/calibration.md.
train: [../datasets/face-milling.csv]    # sets only the input ranges and the band
inputs: [current, feed]
outputs: [force]
model:
  kind: torque-balance
  current: current
  feed: feed
  pitch: 10                  # mm; assumed
  efficiency: 0.9            # assumed
  torque_constant: 0.9434    # Nm/A; follows from those two and the column's slope
  preload: 0                 # Nm; the column cannot tell it from the idle current
  idle_current: 0.2774       # A; follows from the column's intercept
  idle_per_feed: 0           # A per mm/min. The paper's text has 0.3476 - 0.0007 feed; its column does not
