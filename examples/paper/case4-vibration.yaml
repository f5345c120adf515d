# Test case 4: six frequencies of a simply supported plate with a heart-shaped cutout, for three layups.
units: m
parameters:
  formulation: [l2-stabilized, stabilized]
  angle: [15, 30, 45]
  order: 5
materials:
  ply: {E1: 2.45e9, E2: 1e9, nu12: 0.23, G12: 0.48e9, G13: 0.2e9, G23: 0.2e9, density: 8000}
laminate: {material: ply, ply_thickness: 0.06 / 3, layup: "[angle/-angle/angle]"}

# A square and two discs make the heart. Its edge is free, and its tip is at (2, 8).
geometry:
  outline: {rectangle: {width: 10, height: 10, center: [5, 5]}}
  cutouts:
    tip: {rectangle: {width: 4, height: 4, center: [4, 6]}}
    lower_lobe: {circle: {center: [4, 4], radius: 2}}
    right_lobe: {circle: {center: [6, 6], radius: 2}}
supports:
  - {edges: outline, type: simply_supported}
mesh:
  size: 1
  refine: [{at: [2, 8], levels: 4}]
method: {order: order, formulation: $formulation}
analyses: {vibration: {modes: 6}}

# omega is the circular frequency times a^2 sqrt(density h / D).
outputs:
  scale: 2 * pi * 10^2 * sqrt(8000 * 12 * (1 - 0.23^2 / 2.45) / (2.45e9 * 0.06^2))
  omega_1: scale * frequency_1
  omega_2: scale * frequency_2
  omega_3: scale * frequency_3
  omega_4: scale * frequency_4
  omega_5: scale * frequency_5
  omega_6: scale * frequency_6
