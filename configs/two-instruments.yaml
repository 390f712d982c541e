# A drive trace from the controller and a force file from the dynamometer's PC; see docs/pairing.md.
# tests/bench/pairing.sh makes these files.
train:
  - drive: ../data/pairing/horizontal/drive.csv
    force: ../data/pairing/horizontal/force.csv  # or {file: PATH, time: COLUMN}, or with `rate: HZ`
    offset: auto                                 # or seconds: the force's time less the drive's
columns:
  F_y: {from: F_y, scale: 1}                     # -1 flips a dynamometer's axis
dynamometer:
  zero: true                                     # from the idle stretches before and after the cut
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
