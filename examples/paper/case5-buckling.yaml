# Test case 5: buckling of a steered panel with a hole, for four layups, four meshes and every formulation.
# As in the paper, two meshes are structured and two distorted, and the finer of each pair has order 4.
units: mm
parameters:
  kind: [mapped, voronoi]
  size: [56, 28]
  order: if(size < 40, 4, if(kind == 'mapped', 7, 6))
  formulation: [l2-stabilized, stabilized, vc-stabilized, self-stabilized, vc-self-stabilized]
  stack: ["[±90<0|75>]4s", "[±0<60|30>]4s", "[±45<15|0>]4s", "[±90<45|45>]4s"]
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
mesh: {kind: $kind, size: size, smoothing: 0}
method: {order: order, formulation: $formulation}
analyses: {buckling: {modes: 2}}

# The paper divides by the buckling load of an isotropic plate of the same size without the hole.
outputs:
  Ncr: buckling_1 * abs(reaction_x('left')) / 254
  ratio: Ncr / (4 * pi^2 * 69668 * (16 * 0.1272)^3 / (12 * (1 - 0.296^2)) / 254^2)
  spacing: buckling_2 / buckling_1
