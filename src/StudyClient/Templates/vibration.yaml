# Which ply angle gives a swept, tapered fin its highest first frequency?
units: mm # mm, N, MPa, tonne, so frequencies are in Hz. Nothing is converted.

# Every combination is solved: 12 x 2 points.
parameters:
  angle: {from: -75, to: 90, step: 15} # degrees, counter-clockwise from x
  repeats: [2, 3]

materials:
  cfrp: {E1: 140000, E2: 10000, nu12: 0.3, G12: 5000, G23: 3500, density: 1.6e-9} # vibration needs the density

laminate:
  material: cfrp
  ply_thickness: 0.125
  layup: "[(angle/±45)_repeats]s"

geometry:
  outline:
    polygon: [[0, 0], [200, 0], [220, 250], [120, 250]] # edge1 runs from the first vertex to the second

supports:
  - {edges: edge1, type: clamped} # the other edges are free

method: {tolerance: 0.005} # mesh and order are chosen to keep each result within 0.5 %

analyses:
  vibration: {modes: 3}

outputs:
  spacing: frequency_2 / frequency_1

objective: {maximize: frequency_1}
