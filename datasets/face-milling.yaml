title: 16 face-milling cuts, with a feed motor's current and a dynamometer's force
status: verified
origin: Innovative Systems Design and Engineering, volume 2, number 3 (ISSN 2222-2871), www.iiste.org
credit: Table 1 of the paper there on estimating face-milling force from feed motor current; the copy at hand lacks its authors' names
licence: none is stated in that copy; only the measured figures are kept
about: >
  One row for each steady cut along x, on a vertical machining centre with a 50 mm cutter of five
  inserts. The sixth force is printed as 3924; the row's own error of 3.120 % shows it to be 392.4.
is_not: 32 cuts. The paper's Table 2, for the y axis, repeats Table 1.
columns:
  speed: of the spindle, in rpm
  feed: in mm/min
  depth: of the cut, in mm
  current: of the feed motor, in A
  calculated: the paper's estimate in N, which is 533.479 current - 147.989
  force: the dynamometer's, in N
files:
  face-milling.csv: 7a9084a62a5939ec6c9289c44cbf2de2d0405b4a6244019759ee8782dae53fa5
