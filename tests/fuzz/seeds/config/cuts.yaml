rate: 500
inputs: [load, v_z, rpm, depth]
outputs: [F_c]
cuts: {currents: [load], speeds: [v_z], spindle: load, rpm: rpm, feed: v_z, diameter: 40, force: F_c, window: 0.2, denoise: 2}
