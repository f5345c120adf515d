// Pictures of a plate, with equal scales on both axes.
import { find } from "../common/dom.js";
import { titleOf } from "../common/format.js";
import { diverging, ink, sequential } from "../common/palette.js";
import { axis, colourBar, literal } from "../common/plot.js";
import { boundsOf, extent, rasterize } from "./raster.js";

/** @import { Plate } from "../common/types.js" */

/**
 * @param {number[][]} paths Each runs x0, y0, x1, y1, ...
 * @param {string} color
 * @param {number} width
 * @returns {Partial<Plotly.PlotData>}
 */
export function curves(paths, color, width) {
  const along = (/** @type {number} */ parity) => paths.flatMap((path) => [...path.filter((_, at) => at % 2 === parity), null]);
  return {
    type: "scatter",
    mode: "lines",
    x: along(0),
    y: along(1),
    line: { color, width, simplify: false },
    hoverinfo: "skip",
    showlegend: false,
  };
}

/**
 * @param {Plate} plate
 * @param {string} color
 */
export const innerEdges = (plate, color) =>
  curves(
    plate.edges.filter((edge) => !edge.isBoundary).map((edge) => edge.points),
    color,
    0.9,
  );

/**
 * A field in colour. One that takes both signs is white at zero.
 * @param {Plate} plate
 * @param {(number | null)[]} values
 * @param {string} title
 * @returns {Plotly.Data}
 */
export function colours(plate, values, title) {
  const [least, greatest] = extent(values);
  const peak = Math.max(-least, greatest);
  const isSigned = Math.min(-least, greatest) > 0.02 * peak || peak === 0;

  // A uniform field must not show its round-off in full colour.
  const margin = greatest - least < 1e-6 * peak ? 0.01 * peak : 0;
  return {
    type: "heatmap",
    ...rasterize(plate.surface, values),
    hoverongaps: false,
    ...(isSigned
      ? { colorscale: diverging, zmin: -peak || -1, zmax: peak || 1 }
      : { colorscale: sequential, zmin: least - margin, zmax: greatest + margin }),
    colorbar: { ...colourBar(title), ...barPlace(plate) },
    hovertemplate: `${literal(title)}: %{z:.5~g}<br>at %{x:.4~g}, %{y:.4~g}<extra></extra>`,
  };
}

/** @param {Plate} plate */
function rangesOf(plate) {
  const { left, right, bottom, top } = boundsOf(plate.surface.points);
  const margin = 0.03 * Math.max(right - left, top - bottom);
  return {
    x: [left - margin, right + margin],
    y: [bottom - margin, top + margin],
    aspect: (right - left + 2 * margin) / (top - bottom + 2 * margin),
  };
}

/**
 * Beside the plate and about as tall, though the plate may fill only the middle of the chart.
 * @param {Plate} plate
 */
function barPlace(plate) {
  const { clientWidth, clientHeight } = find("chart");
  const filledWidth = (rangesOf(plate).aspect * (clientHeight - 70)) / (clientWidth - 160);
  return { x: Math.min(1.02, 0.52 + filledWidth / 2), len: Math.max(0.4, Math.min(1, 1 / filledWidth)) };
}

/**
 * @param {Plate} plate
 * @param {Plotly.Data[]} traces
 * @returns {{traces: Plotly.Data[], layout: Partial<Plotly.Layout>}}
 */
export function onPlate(plate, traces) {
  const { x, y } = rangesOf(plate);
  const side = (/** @type {string} */ name, /** @type {number[]} */ range) =>
    axis(titleOf({ name, unit: plate.units.length }), { range, constrain: "domain", showgrid: false });
  return {
    traces: [
      ...traces,
      curves(
        plate.edges.filter((edge) => edge.isBoundary).map((edge) => edge.points),
        ink,
        2,
      ),
    ],
    layout: { xaxis: side("x", x), yaxis: { ...side("y", y), scaleanchor: "x" } },
  };
}
