/** Pixels along the longer side of the plate. */
const resolution = 520;

/**
 * A field at the middles of square pixels, linear in each triangle and null off the plate. Plotly draws that as a heat map,
 * with its hover values and no need of WebGL.
 * @param {import("../common/types.js").Surface} surface
 * @param {(number | null)[]} values At its vertices.
 */
export function rasterize({ points, triangles }, values) {
  const { left, right, bottom, top } = boundsOf(points);
  const step = Math.max(right - left, top - bottom) / resolution;
  const x0 = left + step / 2;
  const y0 = bottom + step / 2;
  const columns = Math.ceil((right - left) / step - 1e-6);
  const rows = Math.ceil((top - bottom) / step - 1e-6);

  /** @type {(number | null)[][]} */
  const z = Array.from({ length: rows }, () => Array(columns).fill(null));
  const corner = (/** @type {number} */ at) => {
    const vertex = triangles[at] ?? 0;
    return {
      x: ((points[2 * vertex] ?? 0) - x0) / step,
      y: ((points[2 * vertex + 1] ?? 0) - y0) / step,
      value: values[vertex] ?? NaN,
    };
  };
  for (let first = 0; first < triangles.length; first += 3) {
    const a = corner(first);
    const b = corner(first + 1);
    const c = corner(first + 2);
    const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
    const firstColumn = Math.max(0, Math.ceil(Math.min(a.x, b.x, c.x)));
    const lastColumn = Math.min(columns - 1, Math.max(a.x, b.x, c.x));
    for (let y = Math.ceil(Math.min(a.y, b.y, c.y)); y <= Math.max(a.y, b.y, c.y); y++) {
      const row = z[y];
      if (!row) continue;
      for (let x = firstColumn; x <= lastColumn; x++) {
        // The pixel is a + s (b - a) + t (c - a).
        const s = ((x - a.x) * (c.y - a.y) - (c.x - a.x) * (y - a.y)) / area;
        const t = ((b.x - a.x) * (y - a.y) - (x - a.x) * (b.y - a.y)) / area;
        if (Math.min(s, t, 1 - s - t) > -1e-9) row[x] = a.value + s * (b.value - a.value) + t * (c.value - a.value);
      }
    }
  }

  return { z, x0, y0, dx: step, dy: step };
}

/** @param {number[]} points They run x0, y0, x1, y1, ... */
export function boundsOf(points) {
  const [left, right] = extent(points.filter((_, at) => at % 2 === 0));
  const [bottom, top] = extent(points.filter((_, at) => at % 2 === 1));
  return { left, right, bottom, top };
}

/**
 * The least and the greatest, of more values than a call can take as arguments.
 * @param {(number | null)[]} values
 * @returns {[number, number]}
 */
export function extent(values) {
  const numbers = values.filter((value) => value !== null);
  return [numbers.reduce((a, b) => Math.min(a, b), Infinity), numbers.reduce((a, b) => Math.max(a, b), -Infinity)];
}
