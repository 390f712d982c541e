# Tangential force from the control's spindle load meter. See docs/reference/calibration.md.
# The cuts are simulated: m is 5000 N mm per % up to 670 rpm, falls as 1 / speed above, and
# scatters by 5 % (k = 2). The load and the diameter are as uncertain as stated below.
train: [tables/simulated-spindle-load.csv]
inputs: [load_rise, speed, diameter]
outputs: [force]
model:
  kind: spindle-load
  load: load_rise              # the load in the cut, less that just before it
  speed: speed
  diameter: diameter
  load_uncertainty: 0.3        # k = 2, in the load's unit
  diameter_uncertainty: 0.1    # k = 2, in mm
