# A turning centre. "Currents" marks a number from the study of motor currents in turning, "load"
# one from the study of spindle load, and "shaft" one from the study of force-induced error; the
# rest are typical of a machine of its size. They judge the estimators, so leave them fixed.
# Currents are peak values of one phase.
kind: lathe
rate: 1000                    # Hz, of the recording
force_noise: 3                # N RMS: a piezoelectric dynamometer on a running machine
gauge_noise: 0.1              # um RMS: a displacement probe between tool and work

spindle:                      # an induction motor and a belt, referred to the spindle
  inertia: 0.15               # kg m^2, with the chuck
  acceleration: 1500          # rpm/s
  coulomb: 1.5                # N m: seals and bearing preload
  viscous: 0.8                # N m at 1,000 rpm, in proportion to speed
  windage: 0.15               # N m at 1,000 rpm, with the square of speed
  load_loss: 8                # % of the cutting torque, lost in the belt and bearings
  torque_constant: 1.5        # N m/A at the full field
  magnetising_current: 10     # A
  base_speed: 1500            # rpm; above it the field falls as 1 / speed
  periods_a_turn: 4.6         # currents: 184 Hz at 2,400 rpm
  rotor_time: 250             # ms; sets the slip
  response_time: 30           # ms from load to current
  current_noise: 0.15         # A RMS: a Hall sensor beside an inverter
  speed_noise: 0.5            # rpm RMS

axes:
  z:
    mass: 400                 # kg, with the rotor and screw
    coulomb: 600              # N
    viscous: 3000             # N s/m
    load_share: 0.05          # N of friction for each N of tangential force
    force_constant: 432       # N/A; currents: 215.9 N for each A of range
    pitch: 5                  # mm
    pole_pairs: 5             # currents: 16 Hz at 960 mm/min
    response_time: 15         # ms
    current_noise: 0.03       # A RMS
    stiffness: 60             # N/um, between tool and work
  x:
    mass: 200
    weight: 595               # N, inward; currents: ranges of 19 A outward and 13 A inward
    coulomb: 900
    viscous: 3000
    load_share: 0.05
    force_constant: 397       # currents: 198.45 N for each A of range
    pitch: 5
    pole_pairs: 5
    response_time: 15
    current_noise: 0.03
    stiffness: 12             # shaft: gives about its 0.0266 mm between the three diameters

# F = K d^a f^b v^c, in N, mm, mm/rev and m/min. The tangential law is from "load". The scatter from
# pass to pass is in %, from the repeated cuts of "currents", which has none for the passive force.
material:
  tangential: {K: 2156, a: 0.906, b: 0.787, c: -0.040, scatter: 1.9}
  feed: {K: 1000, a: 1.0, b: 0.5, c: -0.10, scatter: 5.5}
  passive: {K: 900, a: 0.9, b: 0.6, c: -0.15, scatter: 5.5}

each_pass:                    # after the spindle has reached its speed
  air: 2                      # s of feeding in air
  entry: 0.5                  # mm over which the depth grows, and at the end shrinks
  steady: 2.5                 # s
  overrun: 0.5                # s in air again

# Depth and finished diameter in mm, feed in mm/rev, speed in rpm.
cuts:
  calibration:                # currents: 1 to 2.5 mm, 0.1 to 0.4 mm/rev, 800 to 2,400 rpm
    - {depth: 2.5, feed: 0.2, spindle_speed: 2400, diameter: 50}
    - {depth: 2.5, feed: 0.1, spindle_speed: 1000, diameter: 45}
    - {depth: 2, feed: 0.1, spindle_speed: 2100, diameter: 50}
    - {depth: 1, feed: 0.3, spindle_speed: 2100, diameter: 50}
    - {depth: 2, feed: 0.3, spindle_speed: 1850, diameter: 30}
    - {depth: 2, feed: 0.3, spindle_speed: 800, diameter: 40}
    - {depth: 1.5, feed: 0.1, spindle_speed: 1000, diameter: 50}
    - {depth: 1, feed: 0.4, spindle_speed: 1600, diameter: 30}
    - {depth: 1.5, feed: 0.2, spindle_speed: 1200, diameter: 50}
    - {depth: 2, feed: 0.3, spindle_speed: 1600, diameter: 35}
    - {depth: 1.5, feed: 0.4, spindle_speed: 800, diameter: 50}
    - {depth: 1, feed: 0.4, spindle_speed: 2400, diameter: 50}
    - {depth: 1.5, feed: 0.2, spindle_speed: 1400, diameter: 30}
    - {depth: 1, feed: 0.3, spindle_speed: 1850, diameter: 35}
    - {depth: 1.5, feed: 0.1, spindle_speed: 1200, diameter: 30}
    - {depth: 1, feed: 0.4, spindle_speed: 1400, diameter: 40}
    - {depth: 2, feed: 0.1, spindle_speed: 1850, diameter: 45}
    - {depth: 2, feed: 0.2, spindle_speed: 1850, diameter: 30}
    - {depth: 2.5, feed: 0.2, spindle_speed: 1200, diameter: 35}
    - {depth: 2.5, feed: 0.4, spindle_speed: 2400, diameter: 40}
    - {depth: 2.5, feed: 0.2, spindle_speed: 2100, diameter: 35}
    - {depth: 1.5, feed: 0.1, spindle_speed: 1400, diameter: 35}
    - {depth: 1, feed: 0.4, spindle_speed: 800, diameter: 45}
    - {depth: 2.5, feed: 0.3, spindle_speed: 1000, diameter: 45}
    - {depth: 1.5, feed: 0.2, spindle_speed: 1850, diameter: 40}
    - {depth: 2.5, feed: 0.3, spindle_speed: 1200, diameter: 35}
    - {depth: 1, feed: 0.3, spindle_speed: 1400, diameter: 30}
    - {depth: 2, feed: 0.4, spindle_speed: 800, diameter: 30}
    - {depth: 1.5, feed: 0.1, spindle_speed: 2400, diameter: 40}
    - {depth: 2, feed: 0.1, spindle_speed: 1600, diameter: 35}
    - {depth: 2.5, feed: 0.2, spindle_speed: 1000, diameter: 30}
    - {depth: 1, feed: 0.3, spindle_speed: 1200, diameter: 40}
    - {depth: 2, feed: 0.1, spindle_speed: 800, diameter: 35}
    - {depth: 2.5, feed: 0.4, spindle_speed: 1600, diameter: 45}
    - {depth: 1, feed: 0.4, spindle_speed: 2100, diameter: 45}
    - {depth: 2.5, feed: 0.3, spindle_speed: 1400, diameter: 40}
    - {depth: 1, feed: 0.1, spindle_speed: 1000, diameter: 45}
    - {depth: 1.5, feed: 0.4, spindle_speed: 2400, diameter: 50}
    - {depth: 1.5, feed: 0.2, spindle_speed: 2100, diameter: 40}
    - {depth: 2, feed: 0.2, spindle_speed: 1600, diameter: 45}
  unseen:                     # other values within those ranges
    - {depth: 2.1, feed: 0.18, spindle_speed: 1700, diameter: 32}
    - {depth: 1.2, feed: 0.25, spindle_speed: 2000, diameter: 48}
    - {depth: 1.8, feed: 0.37, spindle_speed: 2000, diameter: 48}
    - {depth: 2.3, feed: 0.25, spindle_speed: 1700, diameter: 32}
    - {depth: 1.8, feed: 0.18, spindle_speed: 1300, diameter: 38}
    - {depth: 2.1, feed: 0.18, spindle_speed: 900, diameter: 32}
    - {depth: 1.4, feed: 0.12, spindle_speed: 2250, diameter: 42}
    - {depth: 2.1, feed: 0.32, spindle_speed: 900, diameter: 32}
    - {depth: 2.3, feed: 0.37, spindle_speed: 2250, diameter: 38}
    - {depth: 2.3, feed: 0.32, spindle_speed: 1300, diameter: 48}
    - {depth: 1.2, feed: 0.32, spindle_speed: 2000, diameter: 42}
    - {depth: 1.8, feed: 0.12, spindle_speed: 1700, diameter: 42}
    - {depth: 1.8, feed: 0.25, spindle_speed: 900, diameter: 38}
    - {depth: 1.4, feed: 0.18, spindle_speed: 1300, diameter: 38}
    - {depth: 1.2, feed: 0.32, spindle_speed: 1700, diameter: 38}
    - {depth: 2.1, feed: 0.12, spindle_speed: 2250, diameter: 32}
    - {depth: 2.3, feed: 0.37, spindle_speed: 900, diameter: 42}
    - {depth: 1.4, feed: 0.25, spindle_speed: 1300, diameter: 48}
    - {depth: 1.2, feed: 0.37, spindle_speed: 2250, diameter: 42}
    - {depth: 1.4, feed: 0.12, spindle_speed: 2000, diameter: 48}
  facing:
    - {depth: 1, feed: 0.1, spindle_speed: 1000, diameter: 110, facing: inward}
    - {depth: 1.5, feed: 0.2, spindle_speed: 800, diameter: 110, facing: inward}
    - {depth: 2, feed: 0.15, spindle_speed: 1200, diameter: 110, facing: inward}
    - {depth: 2.5, feed: 0.1, spindle_speed: 1400, diameter: 110, facing: inward}
    - {depth: 1, feed: 0.3, spindle_speed: 900, diameter: 110, facing: inward}
    - {depth: 2, feed: 0.25, spindle_speed: 800, diameter: 110, facing: inward}
    - {depth: 1, feed: 0.1, spindle_speed: 1000, diameter: 40, facing: outward}
    - {depth: 1.5, feed: 0.2, spindle_speed: 800, diameter: 40, facing: outward}
    - {depth: 2, feed: 0.15, spindle_speed: 1200, diameter: 40, facing: outward}
    - {depth: 2.5, feed: 0.1, spindle_speed: 1400, diameter: 40, facing: outward}
    - {depth: 1, feed: 0.3, spindle_speed: 900, diameter: 40, facing: outward}
    - {depth: 2, feed: 0.25, spindle_speed: 800, diameter: 40, facing: outward}
  correction:                 # the shaft's feed and diameter, at other depths and speeds
    - {depth: 0.3, feed: 0.19, spindle_speed: 600, diameter: 29.25}
    - {depth: 0.7, feed: 0.19, spindle_speed: 600, diameter: 29.25}
    - {depth: 0.9, feed: 0.19, spindle_speed: 600, diameter: 29.25}
    - {depth: 1.2, feed: 0.19, spindle_speed: 600, diameter: 29.25}
    - {depth: 1.4, feed: 0.19, spindle_speed: 600, diameter: 29.25}
    - {depth: 1.8, feed: 0.19, spindle_speed: 600, diameter: 29.25}
    - {depth: 0.3, feed: 0.19, spindle_speed: 700, diameter: 29.25}
    - {depth: 0.7, feed: 0.19, spindle_speed: 700, diameter: 29.25}
    - {depth: 0.9, feed: 0.19, spindle_speed: 700, diameter: 29.25}
    - {depth: 1.2, feed: 0.19, spindle_speed: 700, diameter: 29.25}
    - {depth: 1.4, feed: 0.19, spindle_speed: 700, diameter: 29.25}
    - {depth: 1.8, feed: 0.19, spindle_speed: 700, diameter: 29.25}
    - {depth: 0.3, feed: 0.19, spindle_speed: 800, diameter: 29.25}
    - {depth: 0.7, feed: 0.19, spindle_speed: 800, diameter: 29.25}
    - {depth: 0.9, feed: 0.19, spindle_speed: 800, diameter: 29.25}
    - {depth: 1.2, feed: 0.19, spindle_speed: 800, diameter: 29.25}
    - {depth: 1.4, feed: 0.19, spindle_speed: 800, diameter: 29.25}
    - {depth: 1.8, feed: 0.19, spindle_speed: 800, diameter: 29.25}
    - {depth: 0.3, feed: 0.19, spindle_speed: 900, diameter: 29.25}
    - {depth: 0.7, feed: 0.19, spindle_speed: 900, diameter: 29.25}
    - {depth: 0.9, feed: 0.19, spindle_speed: 900, diameter: 29.25}
    - {depth: 1.2, feed: 0.19, spindle_speed: 900, diameter: 29.25}
    - {depth: 1.4, feed: 0.19, spindle_speed: 900, diameter: 29.25}
    - {depth: 1.8, feed: 0.19, spindle_speed: 900, diameter: 29.25}
  shaft:                      # shaft: 143 mm/min
    - {depth: 0.508, feed: 0.190667, spindle_speed: 750, diameter: 29.25}
    - {depth: 1.016, feed: 0.190667, spindle_speed: 750, diameter: 29.25}
    - {depth: 1.524, feed: 0.190667, spindle_speed: 750, diameter: 29.25}
