rate: 4000
columns:
  i_q: {q: [i_u, i_v, i_w], angle: turn, pole_pairs: 4, angle_offset: 30}
  i_s: {rms: [s_u, s_v]}
  i_r: {range: r_u, window: 0.02, smoothing: 0.1}
axes: {z: {current: i_q, velocity: v_z}}
inputs: [i_s, i_r]
outputs: [F]
