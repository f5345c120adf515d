# Test case 3: the first frequency as a 4 × 4 mesh is refined toward its corners. The paper's level 1 is the uniform mesh.
parameters:
  formulation: [l2-stabilized, stabilized, self-stabilized]
  order: [2, 3, 4, 5]
  level: {from: 1, to: 10, step: 1}
materials:
  prepreg: {E1: 369000, E2: 5030, nu12: 0.31, G12: 5240, density: 1.5e-9}
laminate: {material: prepreg, ply_thickness: 0.01, layup: "[45]"}
geometry:
  outline: {rectangle: {width: 100, height: 100}}
supports:
  - {edges: outline, type: simply_supported, fix: [u, v]}
mesh:
  size: 25
  refine:    # the moments are singular in the two corners that the fibres run into
    - {at: [-50, -50], levels: level - 1}
    - {at: [50, 50], levels: level - 1}
method: {order: order, formulation: $formulation}
analyses: {vibration: {modes: 1}}
outputs:
  omega: 2 * pi * frequency_1 * 100^2 / 0.01 * sqrt(1.5e-9 / 5030)
  error: abs(omega / 21.9263 - 1)    # against the paper's reference value
objective: {minimize: error}
