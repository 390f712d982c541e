# Tangential force from the rise in the spindle's current. See docs/reference/calibration.md.
# The cuts are simulated, with 2 % of noise: the torque is 4 rise^0.8 Nm below 1500 rpm, and
# 4 (1500 / rpm) rise^0.9 above.
train: [tables/simulated-spindle-current.csv]
inputs: [i_s_rise, speed, diameter, depth]
outputs: [F_y]
model:
  kind: spindle-current
  rise: i_s_rise
  speed: speed
  diameter: diameter    # as the tool leaves it
  depth: depth          # optional: the force acts half of it further out
  base_speed: 1500      # rpm, from the motor's plate; leave it out to have it found
