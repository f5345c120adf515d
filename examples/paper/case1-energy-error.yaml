# Test case 1: the energy error against the order, for two layups and every formulation.
# Layup 1 has straight fibres. Layup 2 is steered and couples stretching with bending; on it `stabilized` stalls.
units: mm
parameters:
  stack: ["[±90<45|45>]4s", "[(<90|0>)_8/(<-90|0>)_8]"]
  formulation: [l2-stabilized, stabilized, vc-stabilized, self-stabilized, vc-self-stabilized]
  order: {from: 1, to: 10, step: 1}
materials:
  cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5}
laminate: {material: cfrp, ply_thickness: 0.1272, layup: $stack}
geometry:
  outline: {rectangle: {width: 1000, height: 1000}}
  cutouts:
    hole: {circle: {radius: 150}}

# The paper writes sin(pi x) sin(pi y); here x and y are scaled by the half side.
fields:
  wave: sin(pi * x / 500) * sin(pi * y / 500)
exact: {u: wave, v: wave, w: wave, theta_x: wave, theta_y: wave}
supports:
  - {edges: boundary, move: exact}
loads:
  - {from: exact}

# 4 × 4 cells, with edges on the kink of the fibre angle at x = 0.
mesh: {size: 250}
method: {order: order, formulation: $formulation}
analyses: {static: {}}
objective: {minimize: energy_error}
