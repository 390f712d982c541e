title: A machining centre and its dynamometer, out of step
status: verified
origin: https://github.com/Duncan-McPherson/Thesis-Work
commit: e7fc3028108126d84dd1217ddb6795c677259173
download: https://raw.githubusercontent.com/Duncan-McPherson/Thesis-Work/e7fc3028108126d84dd1217ddb6795c677259173/UBC%20Data
credit: The GitHub repository Duncan-McPherson/Thesis-Work
licence: none is stated
about: >
  A MATLAB 5 file of 117,000 samples at 10 kHz. Fx follows the x axis's acceleration (r = 0.99)
  0.19 s late, which makes it a test of aligning two instruments.
is_not: A cut. The dynamometer feels inertia alone.
columns:
  t: time
  VelocityXAct: actual velocity of the x axis
  Fx: the dynamometer's force along x
files:
  Data_Trial_3.mat: 6d065da9eded25d4c61aa7a6edac91b92dfa55122aaf3ba4e0966a331dda7b58
