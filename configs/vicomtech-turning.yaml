# A real CNC lathe: a table with one row for each second of turning, and no reversals.
# `kerf bench` leaves out one tool at a time.
train: [../data/vicomtech-turning/Dataset_Machine_tool_wear.csv]  # run `./dev data vicomtech-turning`
inputs: [CV3.Z_MEAN, TV2.S_MEAN, CV3.S_MEAN]   # feed current, spindle torque, spindle current
outputs: [F_c_MEAN, F_f_MEAN, F_p_MEAN]        # cutting, feed and radial force
group: tool
