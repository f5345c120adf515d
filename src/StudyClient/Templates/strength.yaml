# At what pull does the first ply fail in a strip with a hole, after it has cooled from its cure?
units: mm # mm, N, MPa, tonne. Nothing is converted: this only warns of implausible values.

# Every combination is solved: 3 x 3 points.
parameters:
  diameter: [10, 20, 30]
  stack: ["[±45/0/90]s", "[±45/0_2]s", "[±30/0/90]s"]
  pull: 100 # N/mm

materials:
  cfrp:
    E1: 140000
    E2: 10000
    nu12: 0.3
    G12: 5000
    density: 1.6e-9
    alpha1: -0.3e-6 # thermal expansion along the fibres
    alpha2: 28e-6 # and across them
    Xt: 2000 # strength along the fibres, in tension
    Xc: 1200 # and in compression
    Yt: 60 # across them
    Yc: 220
    S: 80 # in shear

laminate: {material: cfrp, ply_thickness: 0.125, layup: $stack} # $ takes a parameter as a text

geometry:
  outline: {rectangle: {width: 200, height: 100}}
  cutouts:
    hole: {circle: {radius: diameter / 2}}

supports:
  - {edges: outline, fix: [w]} # loads that balance need no support in the plane

loads:
  - {edges: [left, right], force: {normal: pull}} # per length; a positive normal force pulls
  - {temperature: -100, preload: true} # the reserve factor does not multiply a preload

method: {tolerance: 0.01} # mesh and order are chosen to keep each result within 1 %

analyses:
  static: {failure: hashin} # or max-stress, tsai-hill, tsai-wu

outputs:
  failing_pull: reserve_factor * pull
  rim_stress: sigma_1(0, diameter / 2, 3) # along the fibres of the third ply, beside the hole

objective: {maximize: failing_pull}
