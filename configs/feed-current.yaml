# A lathe's upright x axis, from the rise in a phase current's range.
# See docs/reference/calibration.md.
# The cuts are simulated: 200 N/A, a weight of 3200 N, friction of 600 N, and 0.08 A of noise.
train: [tables/simulated-feed-current.csv]
inputs: [i_x_rise, v_x, i_x_air]
outputs: [F_x]
model:
  kind: feed-current
  rise: i_x_rise
  velocity: v_x      # its sign picks the line; near 0, the estimate is flagged
  air: i_x_air       # optional: gives the slide's weight and friction
