# A million points that cost as little as a point can: one cell of order 2 under pressure.
parameters:
  angle: {from: 0, to: 90, count: 1000}
  ply: {from: 0.1, to: 0.5, count: 1000}
materials:
  carbon: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5}
laminate: {material: carbon, ply_thickness: ply, layup: "[±<angle|45>]s"}
geometry:
  outline: {rectangle: {width: 100, height: 100}}
supports:
  - {edges: outline, fix: [u, v, w]}
loads:
  - {pressure: 0.00001}
mesh: {size: 100}
method: {order: 2}
analyses:
  static: {}
