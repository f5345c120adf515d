# Test case 4: five critical temperatures of a clamped plate with a heart-shaped cutout.
# As in the paper, mesh 1 is coarse and of order 8, and mesh 2 is finer and of order 5.
parameters:
  formulation: [l2-stabilized, stabilized]
  mesh: [1, 2]
  order: if(mesh == 1, 8, 5)
  alpha0: 0.025
materials:
  ply: {E1: 15e9, E2: 1e9, nu12: 0.3, G12: 0.5e9, G13: 0.3356e9, G23: 0.3356e9, alpha1: 0.015 * alpha0, alpha2: alpha0}
laminate: {material: ply, ply_thickness: 0.1 / 4, layup: "[0/90]s"}

# A square and two discs make the heart. Its edge is free, and its tip is at (2, 8).
geometry:
  outline: {rectangle: {width: 10, height: 10, center: [5, 5]}}
  cutouts:
    tip: {rectangle: {width: 4, height: 4, center: [4, 6]}}
    lower_lobe: {circle: {center: [4, 4], radius: 2}}
    right_lobe: {circle: {center: [6, 6], radius: 2}}
supports:
  - {edges: outline, type: clamped}
loads:
  - {temperature: 1}
mesh:
  size: if(mesh == 1, 2.5, 1)
  refine: [{at: [2, 8], levels: 3}]
method: {order: order, formulation: $formulation}
analyses: {buckling: {modes: 5}}
outputs:
  critical_1: alpha0 * buckling_1
  critical_2: alpha0 * buckling_2
  critical_3: alpha0 * buckling_3
  critical_4: alpha0 * buckling_4
  critical_5: alpha0 * buckling_5
