# 2821 steered layups of a square panel with a hole, buckled by end shortening. The best is good to 0.1 %, others to 0.5 %.
parameters:
  T0: {from: 0, to: 90, step: 1}
  T1: {from: 0, to: 90, step: 3}
materials:
  carbon: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5}
laminate:
  material: carbon
  ply_thickness: 0.1272
  layup: "[90±<T0|T1>]4s"
geometry:
  outline: {rectangle: {width: 254, height: 254}}
  cutouts:
    hole: {circle: {center: [0, 0], radius: 50.8}}
supports:
  - {edges: outline, fix: [w]}
  - {edges: left, move: {u: 0.01}}
  - {edges: right, move: {u: -0.01}}
mesh: {size: 63.5}
method: {order: 6}
analyses:
  buckling: {modes: 1}
outputs:
  Ncr: buckling_1 * abs(reaction_x('left')) / 254
