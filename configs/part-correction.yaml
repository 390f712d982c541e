# The error that the cutting force leaves on a turned part, as an offset for the origin.
# docs/reference/correction.md explains it. Make the recording first:
#     mkdir -p data/shaft
#     kerf simulate configs/machines/lathe.yaml --cut correction -o data/shaft/correction.csv
train: [../data/shaft/correction.csv]  # make it as the top of this file shows
columns:
  i_s: {rms: [iu_s, iv_s]}
inputs: [i_s, rpm]            # the spindle's current, then its speed
outputs: [e_x, e_z]           # the tool's deflection from the work; e_x is on the radius
band: false
model:
  kind: offset
  limit: 0.04                 # mm: the largest offset
  slew: 0.2                   # mm/s: its fastest change
