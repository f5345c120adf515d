// Parallel axes are drawn by hand, since plotly's own need WebGL and eval, which the pages' policy forbids.
import { find } from "../common/dom.js";
import { formatNumber } from "../common/format.js";
import { ink } from "../common/palette.js";
import { isNarrow, literal } from "../common/plot.js";
import { shareOf, ticksOf } from "./layers.js";

/** @import { Axis, Chart } from "../common/types.js" */

/** With fewer pixels than this for each axis, the titles are slanted. */
const titleWidth = 115;

/**
 * @param {Axis} axis
 * @param {number} x
 * @returns {Partial<Plotly.Annotations>[]}
 */
function tickLabels(axis, x) {
  const major = (axis.ticks ?? []).filter((tick) => tick.label !== "");
  return major.map((tick) => ({
    x,
    y: shareOf(axis, tick.position),
    text: literal(tick.label),
    xanchor: "right",
    xshift: -1,
    showarrow: false,
    bgcolor: "rgba(255,255,255,0.85)",
    borderpad: 0,
    font: { size: isNarrow() ? 9 : 11 },
  }));
}

/**
 * @param {Chart} chart
 * @returns {Partial<Plotly.Layout>}
 */
export function parallelLayout({ x, y, parallelAxes }) {
  const isCrowded = find("chart").clientWidth < titleWidth * parallelAxes.length;
  return {
    dragmode: "select",
    margin: { t: 12, r: 12, b: 30, l: 4 },
    xaxis: {
      ...ticksOf(x),
      range: [x.from, x.to],
      automargin: true,
      tickfont: { size: 11 },
      tickangle: isCrowded ? -60 : 0,
      showgrid: false,
      zeroline: false,
    },
    yaxis: { range: [y.from, y.to], visible: false },
    shapes: parallelAxes.map((_, at) => ({ type: "line", x0: at, x1: at, y0: 0, y1: 1, line: { color: ink, width: 1 } })),
    annotations: parallelAxes.flatMap(({ axis }, at) => tickLabels(axis, at)),
  };
}

/**
 * The value at a height on an axis, with enough digits to tell a thousandth of the axis apart.
 * @param {Axis} axis
 * @param {number} height
 */
function valueAt({ from, to, scale }, height) {
  const digits = Math.min(15, 3 + Math.ceil(Math.log10(Math.max(1, Math.abs(to) / (to - from)))));
  const position = from + height * (to - from);
  return formatNumber(scale === "logarithmic" ? 10 ** position : position, digits);
}

/**
 * The condition that a box drawn over the axes stands for. It is empty if the box crosses no axis of numbers.
 * @param {Chart["parallelAxes"]} axes
 * @param {Plotly.SelectionRange} box
 */
export function conditionOf(axes, box) {
  const bottom = Math.min(...box.y);
  const top = Math.max(...box.y);
  return axes
    .filter(({ axis }, at) => at >= Math.min(...box.x) && at <= Math.max(...box.x) && axis.scale !== "categories")
    .flatMap(({ column, axis }) => [
      bottom > 0 && `${column} >= ${valueAt(axis, bottom)}`,
      top < 1 && `${column} <= ${valueAt(axis, top)}`,
    ])
    .filter(Boolean)
    .join(" and ");
}
