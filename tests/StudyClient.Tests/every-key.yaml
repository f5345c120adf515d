# No sensible plate: studies that between them reach every place of a study file.
name: every-key
units: mm
parameters: {t: {min: 0.1, max: 0.2}, n: [1, 2], held: clamped}
sampling: {sobol: 2, seed: 1}
materials: {steel: {E: 200000, nu: 0.3, density: 7.8e-9, alpha: 1e-5, Xt: 1, Xc: 1, Yt: 1, Yc: 1, S: 1}}
laminate:
  material: steel
  steering: {center: [0, 0], length: 50}
  angles: {A: {lagrange: {x: [0, 50], y: [0, 50], values: [[0, 10], [20, 30]]}}}
  named_plies: {C: {thickness: 1}}
  shear_factor: equilibrium
  plies: [C, {thickness: t, angle: A}, {thickness: t, angle: {lagrange: {x: [0, 50], y: [0, 50], values: [[0, 1], [2, 3]]}}}]
geometry:
  outline:
    path:
      start: [0, 0]
      segments:
        - {line: [100, 0], name: root}
        - {arc: [100, 100], center: [50, 50], clockwise: false}
        - {bezier: [0, 100], controls: [[50, 120]]}
        - {arc: [0, 0], through: [-10, 50]}
  cutouts:
    a: {circle: {center: [25, 25], radius: 5}}
    b: {ellipse: {center: [75, 25], semi_axes: [8, 4], rotation: 10}}
    c: {rectangle: {center: [25, 75], width: 10, height: 10}}
    d: {polygon: [[70, 70], [80, 70], [80, 80]]}
fields: {r: x + y}
exact: {w: x * y}
supports:
  - {edges: root, type: clamped}
  - {edges: d, type: $held}
  - {edges: [a], where: x > 25, fix: [u, v], move: {w: 1}, preload: true}
  - {edges: b, move: exact}
loads:
  - {pressure: r, temperature: 1, area_force: {x: 1}, area_moment: {x: 1}}
  - {from: exact}
  - {edges: c, force: {normal: 1}, moment: {normal: 1}, resultants: {Nxx: 1}}
mesh: {kind: grid, size: 50, refine: [{at: [50, 50], levels: 1}]}
method: {order: 2, formulation: stabilized}
analyses: {static: {failure: hashin}, buckling: {modes: n}, vibration: {prestress: true}}
outputs: {middle: "w(50, 50)"}
objective: {minimize: middle}
---
sampling: {grid: {}}
materials: {steel: {E: 200000, nu: 0.3}}
laminate: {material: steel, ply_thickness: 1, layup: "[0]"}
geometry: {outline: {circle: {radius: 1}}}
supports: {edges: outline, fix: w}
analyses:
  static:
---
sampling: grid
materials: {steel: {E: 200000, nu: 0.3}}
laminate: {material: steel, ply_thickness: 1, layup: "[0]"}
geometry: {outline: {circle: {radius: 1}}}
analyses: {static: {}}
