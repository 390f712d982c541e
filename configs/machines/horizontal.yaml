# A horizontal machining centre, after Kim, Woo, Shin and Kim, "Indirect cutting force measurement
# in multi-axis simultaneous NC milling processes", 1999. "Paper" marks a number taken from there;
# the rest are typical of a machine of its size. They judge the estimators, so leave them fixed.
kind: mill
rate: 1000                    # Hz, of the recording; paper
servo_rate: 4000              # Hz, of the position and velocity loops
substeps: 4                   # of the mechanics, in each servo cycle
acceleration: 500             # mm/s^2 along the path: 0.05 g, a contouring limit
force_noise: 3                # N RMS: a piezoelectric dynamometer on a running machine

axes:
  y:                          # vertical: the spindle head
    motor: &motor             # paper: the same motor drives each axis
      torque_constant: 5.53   # N m/A; paper: 1 / 0.181, the DC gain from load to current
      inertia: 0.006          # kg m^2: a 0.004 rotor, and 1 m of 40 mm steel screw
      encoder_counts: 120000  # a turn: steps of 0.1 um
      current_limit: 8        # A: 44 N m at the peak
      current_noise: 0.002    # A RMS, or 6 N: a quarter of a 12-bit step over +-16 A
    screw:
      pitch: 12               # mm
      stiffness: 400          # N/um: the screw, nut and thrust bearings in series
      damping: 40000          # N s/m: 5 % of critical, for the resonance at 160 Hz
      backlash: 6             # um: a preloaded nut in service
    table:
      mass: 500               # kg
      vertical: true          # paper
      counterbalance: 4650    # N: the cylinder carries 95 % of the weight
    # Fitted to the paper's response from load to current, which peaks at 1.84 times its DC gain
    # at 35.8 Hz and is 3 dB down at 70.8 Hz.
    servo:
      position_gain: 33.7     # 1/s
      velocity_gain: 0.395    # A/(rad/s)
      integral_time: 22.6     # ms
      current_bandwidth: 55   # Hz: the current loop and the torque filter, as one lag
    guideway:
      coulomb: 300            # N: the gibs' preload, the head's overhang and the cylinder's seals
      static: 390             # N: 30 % above, as on oiled slideways
      stribeck_speed: 60      # mm/min at which the oil film starts to carry the load
      viscous: 4000           # N s/m: as much as the Coulomb part at 4.5 m/min
      presliding: 10          # um: Coulomb friction over the contact's stiffness
      load_share: 0.08        # the friction coefficient for the other axis's cutting force
    drag: &drag               # of the nut, bearings and seals, referred to the table
      coulomb: 200            # N: 0.38 N m of preload torque
      viscous: 3000           # N s/m: grease, 0.011 N m/(rad/s)
      presliding: 4           # um: 2 mrad of the shaft
  x:                          # level: the pallet and the workpiece
    motor: *motor
    screw: {pitch: 12, stiffness: 400, damping: 44000, backlash: 8}  # worn more than y
    table: {mass: 700}
    # The velocity gain grows with the inertia. Equal position gains keep a circle round.
    servo: {position_gain: 33.7, velocity_gain: 0.43, integral_time: 22.6, current_bandwidth: 55}
    guideway:                 # Coulomb friction is 5 % of the weight, as on a lined slideway
      {coulomb: 350, static: 455, stribeck_speed: 60, viscous: 4000, presliding: 10, load_share: 0.08}
    drag: *drag

tool:
  diameter: 20                # mm; paper
  flutes: 2                   # paper
  helix: 30                   # degrees: a general-purpose end mill
  runout: 8                   # um: a collet chuck

material:                     # paper: steel. These are typical of a medium-carbon grade.
  tangential: {cutting: 1800, edge: 25}  # N/mm^2 and N/mm
  radial: {cutting: 700, edge: 30}

# feed in mm/min, spindle_speed in rpm, and the rest in mm. A and B are the paper's conditions.
cuts:
  A: {circle: {radius: 35}, feed: 300, depth: 2, width: 10, spindle_speed: 600}
  B: {circle: {radius: 35}, feed: 600, depth: 1, width: 10, spindle_speed: 600}
  reverse:
    {circle: {radius: 35, direction: clockwise}, feed: 300, depth: 2, width: 10, spindle_speed: 600}
  polygon:                    # x reverses at three corners, and so does y
    polygon: [[0, 0], [30, 12], [14, 36], [-8, 22], [-30, 30], [-20, -6], [-34, -22]]
    feed: 300
    depth: 2
    width: 10
    spindle_speed: 600
  line: {line: [[0, 0], [40, 30]], feed: 300, depth: 2, width: 10, spindle_speed: 600}
