train:
  - inp*
  - {drive: {file: a.sco, format: tncscope}, force: {file: b.csv, time: t, time_unit: ms}, offset: auto, drift: 20}
air: [{file: input}]
time: t
columns:
  F_y: &scaled {from: 3, scale: 0.5, unit: N}
  F_x: *scaled
  F: {resultant: [F_x, F_y]}
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, position: pos_y, command: set_y}
outputs: [F, F_x]
group: tool
seed: 2
model: {kind: kalman, servo: full}
