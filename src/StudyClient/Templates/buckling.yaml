# Which steered layup lets a panel with a hole carry the most end load before it buckles?
units: mm # mm, N, MPa, tonne. Nothing is converted: this only warns of implausible values.

# Every combination is solved: 7 x 7 points.
parameters:
  T0: {from: 0, to: 90, step: 15} # the fibre angle on the centre line, in degrees
  T1: {from: 0, to: 90, step: 15} # and at the unloaded edges
  side: 300

materials:
  cfrp: {E1: 140000, E2: 10000, nu12: 0.3, G12: 5000, G23: 3500, density: 1.6e-9}

laminate:
  material: cfrp
  ply_thickness: 0.125
  layup: "[90±<T0|T1>]4s" # 16 plies, steered along y. Straight ones are written as in "[±45/0/90]2s".

geometry:
  outline: {rectangle: {width: side, height: side}} # its edges are left, right, bottom and top
  cutouts:
    hole: {circle: {radius: side / 6}}

supports:
  - {edges: outline, type: simply_supported}
  - {edges: left, move: {u: 0.01}} # the ends stay straight and are pushed together
  - {edges: right, move: {u: -0.01}}

method: {tolerance: 0.005} # mesh and order are chosen to keep each result within 0.5 %

analyses:
  buckling: {modes: 1}

outputs:
  Ncr: buckling_1 * abs(reaction_x('left')) / side # the mean end load at buckling, N/mm

objective: {maximize: Ncr}
