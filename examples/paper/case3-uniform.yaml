# Test case 3: the first frequency of a very thin, very anisotropic square under uniform refinement and rising order.
# `stabilized` locks at the low orders, and its rows say so.
parameters:
  formulation: [l2-stabilized, stabilized, self-stabilized]
  cells: [4, 8, 12]    # along each side
  order: [2, 3, 4, 5]
materials:
  prepreg: {E1: 369000, E2: 5030, nu12: 0.31, G12: 5240, density: 1.5e-9}
laminate: {material: prepreg, ply_thickness: 0.01, layup: "[45]"}
geometry:
  outline: {rectangle: {width: 100, height: 100}}
supports:
  - {edges: outline, type: simply_supported, fix: [u, v]}
mesh: {size: 100 / cells}
method: {order: order, formulation: $formulation}
analyses: {vibration: {modes: 1}}
outputs:
  omega: 2 * pi * frequency_1 * 100^2 / 0.01 * sqrt(1.5e-9 / 5030)
  error: abs(omega / 21.9263 - 1)    # against the paper's reference value
objective: {minimize: error}
