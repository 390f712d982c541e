# A drive trace from the controller and a force file from the dynamometer's PC.
# See docs/reference/pairing.md.
# To try it, split the cut that `./dev demo` makes:
#   cut -d, -f1-9 data/demo/a.csv >data/demo/drive.csv
#   cut -d, -f1,10,11 data/demo/a.csv >data/demo/force.csv
train:
  - drive: ../data/demo/drive.csv
    force: ../data/demo/force.csv                # or {file: PATH, time: COLUMN}, or with `rate: HZ`
    offset: auto                                 # or seconds: the force's time less the drive's
columns:
  F_y: {from: F_y, scale: 1}                     # -1 flips a dynamometer's axis
dynamometer:
  zero: true                                     # from the idle stretches before and after the cut
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
