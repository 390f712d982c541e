# Unverified: all of this comes from third parties' code and notes, not from the files.
title: Milling recorded by SINUMERIK Edge and a Kistler dynamometer
status: unverified
origin: https://doi.org/10.35097/hvvwn1kfwf7qt48z
credit: Ströbel and others, Karlsruhe Institute of Technology, 2025
licence: reported as CC BY 4.0; check at the origin
about: >
  One archive of about 45 GB. A trial has the controller's signals at 500 Hz in
  processed_data/TRIAL_hfdata.csv, and the force at 10 kHz in a MATLAB file in raw_data.
is_not: Tested with kerf. The raw force and the controller's signals have separate clocks.
columns:
  CURRENT|1: current of axis 1, and likewise for the other axes
  TORQUE|1: torque of axis 1
  xForce: the dynamometer's force along x; also yForce and zForce
