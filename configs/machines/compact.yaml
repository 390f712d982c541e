# A light machining centre on rolling guides, with fast digital drives. Its numbers are typical of
# its class. It is kept out of all tuning, and gives final figures only, so leave it fixed.
kind: mill
rate: 1000                    # Hz, of the recording
servo_rate: 4000              # Hz, of the position and velocity loops
substeps: 4                   # of the mechanics, in each servo cycle
acceleration: 1000            # mm/s^2 along the path: 0.1 g
force_noise: 2                # N RMS: a small piezoelectric dynamometer

axes:
  y:                          # vertical: the spindle head
    motor: &motor             # a servo of about 750 W
      torque_constant: 0.9    # N m/A
      inertia: 0.00025        # kg m^2: a 0.00016 rotor, and 0.7 m of 20 mm steel screw
      encoder_counts: 131072  # a turn: 17 bits, in steps of 0.06 um
      current_limit: 9        # A: three times the rated current
      current_noise: 0.006    # A RMS, or 4 N: one 12-bit step over +-12 A
    screw:
      pitch: 8                # mm
      stiffness: 110          # N/um: a thin screw, held at one end
      damping: 6000           # N s/m: 4 % of critical, for the resonance at 250 Hz
      backlash: 12            # um: a single nut with no preload
    table:
      mass: 60                # kg
      vertical: true
      counterbalance: 500     # N: a gas strut carries 85 % of the weight
    servo:
      position_gain: 50       # 1/s: a seventh of the velocity loop's crossover
      velocity_gain: 0.135    # A/(rad/s): crosses over at 350 rad/s
      integral_time: 12       # ms: a corner at a quarter of that
      current_bandwidth: 400  # Hz: the current loop and the torque filter, as one lag
    guideway:
      coulomb: 70             # N: four preloaded blocks with wipers, and the strut's seal
      static: 80              # N: rolling guides have little stiction
      stribeck_speed: 120     # mm/min at which the grease starts to carry the load
      viscous: 500            # N s/m: grease
      presliding: 30          # um: balls deform further than a slideway before they roll
      load_share: 0.02        # the friction coefficient for the other axis's cutting force
    drag: &drag               # of the nut, bearings and seals, referred to the table
      coulomb: 60             # N: 0.076 N m
      viscous: 600            # N s/m: grease, 0.001 N m/(rad/s)
      presliding: 6           # um: 5 mrad of the shaft
  x:                          # level: the table, a vice and the workpiece
    motor: *motor
    screw: {pitch: 8, stiffness: 90, damping: 6000, backlash: 18}  # longer, and worn more than y
    table: {mass: 90}
    # The velocity gain grows with the inertia. Equal position gains keep a circle round.
    servo: {position_gain: 50, velocity_gain: 0.154, integral_time: 12, current_bandwidth: 400}
    guideway:                 # the same blocks, with no strut
      {coulomb: 55, static: 63, stribeck_speed: 120, viscous: 500, presliding: 30, load_share: 0.02}
    drag: *drag

tool:
  diameter: 12                # mm
  flutes: 3
  helix: 45                   # degrees: a finishing end mill
  runout: 5                   # um: a precision collet

material:                     # typical of a low-alloy steel
  tangential: {cutting: 2100, edge: 20}  # N/mm^2 and N/mm
  radial: {cutting: 900, edge: 25}

# feed in mm/min, spindle_speed in rpm, and the rest in mm. A takes 0.11 mm a tooth at 41 m/min and
# half immersion. B has twice the feed and half the depth.
cuts:
  A: {circle: {radius: 25}, feed: 360, depth: 1.6, width: 6, spindle_speed: 1100}
  B: {circle: {radius: 25}, feed: 720, depth: 0.8, width: 6, spindle_speed: 1100}
  reverse:
    {circle: {radius: 25, direction: clockwise}, feed: 360, depth: 1.6, width: 6, spindle_speed: 1100}
  polygon:                    # x reverses at three corners, and so does y
    polygon: [[0, 0], [-12, 22], [10, 30], [26, 10], [12, -8], [24, -24], [40, -14], [46, -30]]
    feed: 360
    depth: 1.6
    width: 6
    spindle_speed: 1100
  line: {line: [[0, 0], [24, 32]], feed: 360, depth: 1.6, width: 6, spindle_speed: 1100}
