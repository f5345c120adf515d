# How does mass trade against buckling under compression and shear, among layups that can be steered?
# A grid over five parameters would be large, so this takes a sample. After the run, see the best compromises:
#   platesweep results NAME --where "steering_radius > 400" --pareto max:buckling_1,min:mass
units: mm # mm, N, MPa, tonne. Nothing is converted: this only warns of implausible values.

parameters:
  A0: {min: 0, max: 90} # any value in the range: the outer plies' angle on the centre line
  A1: {min: 0, max: 90} # and at the loaded edges
  B0: {min: 0, max: 90} # the same for the inner plies
  B1: {min: 0, max: 90}
  pairs: [1, 2, 3] # a list is a choice

# Raise the size later, and only the new points are solved. A power of two covers the ranges most evenly.
sampling: {sobol: 64, seed: 1}

materials:
  cfrp: {E1: 140000, E2: 10000, nu12: 0.3, G12: 5000, G23: 3500, density: 1.6e-9}

laminate:
  material: cfrp
  ply_thickness: 0.125
  layup: "[±<A0|A1>/(±<B0|B1>)_pairs]s"

geometry:
  outline: {rectangle: {width: 500, height: 400}}

supports:
  - {edges: outline, type: simply_supported}

loads:
  - {edges: outline, resultants: {Nxx: -1, Nxy: 0.5}} # N/mm; buckling_1 is the multiple of these that buckles the plate

method: {tolerance: 0.01} # mesh and order are chosen to keep each result within 1 %

analyses:
  buckling: {modes: 1}
