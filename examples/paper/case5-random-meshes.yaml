# Test case 5, layup 1, on 50 random meshes of about 20 cells. On such meshes the paper has to remove false modes.
# One would show here as a `ratio` far from 2.053 or a `spacing` far from 1.191.
units: mm
parameters:
  stack: "[±90<0|75>]4s"
  formulation: l2-stabilized
  order: 5
  seed: {from: 1, to: 50, step: 1}
materials:
  cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5}
laminate: {material: cfrp, ply_thickness: 0.1272, layup: $stack}
geometry:
  outline: {rectangle: {width: 254, height: 254}}
  cutouts:
    hole: {circle: {radius: 50.8}}

# Soft simple supports, and end shortening along x.
supports:
  - {edges: outline, fix: [w]}
  - {edges: left, move: {u: 0.01}}
  - {edges: right, move: {u: -0.01}}
mesh: {kind: voronoi, size: 53, seed: seed, smoothing: 0}
method: {order: order, formulation: $formulation}
analyses: {buckling: {modes: 2}}

# The paper divides by the buckling load of an isotropic plate of the same size without the hole.
outputs:
  Ncr: buckling_1 * abs(reaction_x('left')) / 254
  ratio: Ncr / (4 * pi^2 * 69668 * (16 * 0.1272)^3 / (12 * (1 - 0.296^2)) / 254^2)
  spacing: buckling_2 / buckling_1
