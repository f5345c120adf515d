# Test case 2: the energy error on a distorted Voronoi mesh of about 32 cells, under rising order and local refinement.
parameters:
  formulation: [l2-stabilized, stabilized]
  order: [1, 2, 3, 4]
  level: {from: 1, to: 7, step: 1}

# Half of a cracked panel: the crack runs along y = 0 from the left side to its tip at the origin.
# E = 10 and nu = 0.3 in plane strain act like these constants in plane stress.
materials:
  plane_strain: {E: 10 / (1 - 0.3^2), nu: 0.3 / (1 - 0.3)}
laminate: {material: plane_strain, ply_thickness: 1, layup: "[0]"}
geometry:
  outline: {polygon: [[0, 0], [2, 0], [2, 2], [-2, 2], [-2, 0]]}

# The mode I field for a stress intensity of 1. In the displacements, 0.13 is (1 + nu) / E and 1.8 is 3 - 4 nu.
fields:
  r: sqrt(x^2 + y^2)
  t: atan2(y, x)
  stress: cos(t / 2) / sqrt(2 * pi * r)
  shift: 0.13 * sqrt(r / (2 * pi)) * (1.8 - cos(t))
exact: {u: shift * cos(t / 2), v: shift * sin(t / 2)}
supports:
  - {edges: edge1, fix: [v]}
loads:
  - edges: [edge2, edge3, edge4]
    resultants:
      Nxx: stress * (1 - sin(t / 2) * sin(1.5 * t))
      Nyy: stress * (1 + sin(t / 2) * sin(1.5 * t))
      Nxy: stress * sin(t / 2) * cos(1.5 * t)

mesh:
  kind: voronoi
  size: 0.5
  smoothing: 0
  refine: [{at: [0, 0], levels: level - 1}]
method: {order: order, formulation: $formulation}
analyses: {static: {}}
objective: {minimize: energy_error}
