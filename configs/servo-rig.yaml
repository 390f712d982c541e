# A real servo with a 35:1 gearbox, swinging against a measured load; no machine tool.
# In XY.TXT, X is the speed step and Y the load step.
train: ["../data/umn-servo-rig/[024]?.TXT"]  # run `./dev data umn-servo-rig`
test: ["../data/umn-servo-rig/[13]?.TXT"]  # run `./dev data umn-servo-rig`
time: t
columns:
  t: {from: 1, unit: s}       # the header says ms, and is wrong
  torque: {from: 3, scale: 0.039811, unit: mNm}
  current: {from: 4, unit: A}
  position: {from: 9, unit: counts}
axes:
  motor: {current: current, position: position}
outputs: [torque]
