# A real ball-screw axis with no load: the observer identifies its mass and friction.
# datasets/emps.yaml gives the credit and the authors' figures.
air: [../data/emps/DATA_EMPS.mat]  # run `./dev data emps`
time: t
columns:
  qm: {unit: m}
  vir: {unit: V}              # the drive's command, which stands in for its current
  F: {unit: N}                # not recorded: this only names the estimate's unit
axes:
  x: {current: vir, position: qm}
outputs: [F]
model:
  kind: kalman
  force_constant: 35.15065188 # N/V: the file's gtau
