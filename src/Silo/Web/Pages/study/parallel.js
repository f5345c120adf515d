// Drawn from plain lines: plotly's own parallel coordinates need WebGL and eval, which the pages' policy forbids.
import { getView } from "../common/api.js";
import { find } from "../common/dom.js";
import { counted, formatNumber, titleOf } from "../common/format.js";
import { colourAt, ink, sequential } from "../common/palette.js";
import { colourBar, hoverText, isNarrow } from "../common/plot.js";
import { equation, noRows, sampleNote } from "./notes.js";
import { label, scaleOf } from "./scale.js";

/** @import { Scale } from "./scale.js" */

const mostLines = 600;
const shades = 24;

/**
 * @param {Scale} scale
 * @param {number | null} place
 */
const heightOf = ({ low, high }, place) => (place === null ? null : high > low ? (place - low) / (high - low) : 0.5);

/**
 * The condition that a box drawn over the axes stands for; empty if it crosses no axis of numbers.
 * @param {{name: string, scale: Scale}[]} axes
 * @param {Plotly.SelectionRange} box
 */
function conditionOf(axes, box) {
  const [bottom, top] = [Math.min(...box.y), Math.max(...box.y)];
  return axes
    .filter(({ scale }, at) => at >= Math.min(...box.x) && at <= Math.max(...box.x) && !scale.isCategorical)
    .flatMap(({ name, scale: { low, high, valueAt } }) => {
      const digits = Math.min(15, 3 + Math.ceil(Math.log10(Math.max(1, Math.abs(high) / (high - low)))));
      const bound = (/** @type {number} */ height) => formatNumber(valueAt(low + height * (high - low)), digits);
      return high > low ? [bottom > 0 && `${name} >= ${bound(bottom)}`, top < 1 && `${name} <= ${bound(top)}`] : [];
    })
    .filter(Boolean)
    .join(" and ");
}

/**
 * @param {import("./choice.js").Choice} choice
 * @param {AbortSignal} signal
 * @returns {Promise<import("../common/plot.js").Figure | string>}
 */
export async function parallel(choice, signal) {
  if (choice.axes.length < 2) return "Tick at least two axes.";
  const columns = [...choice.axes, choice.colour];
  const sample = await getView(
    "sample",
    choice.study,
    { glance: choice.glance, where: choice.where, most: mostLines, columns: columns.map((column) => column.name).join() },
    signal,
  );
  if (sample.total === 0) return noRows(choice);

  const axes = choice.axes.map((column, at) => ({
    ...column,
    scale: scaleOf(
      column,
      sample.rows.map((row) => row.cells[at]),
    ),
  }));
  const shade = scaleOf(
    choice.colour,
    sample.rows.map((row) => row.cells.at(-1)),
  );
  const rows = sample.rows.map(({ point, cells }) => ({
    point,
    heights: axes.map(({ scale }, at) => heightOf(scale, scale.place(cells[at]))),
    shade: Math.round((shades - 1) * (heightOf(shade, shade.place(cells.at(-1))) ?? 0)),
    text: hoverText(...axes.map((column, at) => equation(column, cells[at])), `point ${point}`),
  }));

  const isCrowded = find("chart").clientWidth < 115 * axes.length;

  /** @type {Plotly.Data[]} */
  const bundles = Array.from({ length: shades }, (_, step) => {
    const bundle = rows.filter((row) => row.shade === step);
    return {
      type: "scatter",
      mode: "lines",
      opacity: 0.6,
      line: { width: 1, color: colourAt(step / (shades - 1)) },
      hoverinfo: "text",
      x: bundle.flatMap(() => [...axes.keys(), null]),
      y: bundle.flatMap((row) => [...row.heights, null]),
      customdata: bundle.flatMap((row) => [...axes.map(() => row.point), null]),
      hovertext: bundle.flatMap((row) => [...axes.map(() => row.text), ""]),
    };
  });
  return {
    traces: [
      // The best are drawn last, and so on top.
      ...(choice.maximize.colour ? bundles : bundles.reverse()),
      {
        type: "scatter",
        mode: "markers",
        x: [0, 0],
        y: [0, 1],
        hoverinfo: "skip",
        marker: {
          size: 0.1,
          color: [shade.low, shade.high],
          colorscale: sequential,
          colorbar: { ...colourBar(titleOf(choice.colour)), ...shade.ticks },
        },
      },
    ],
    layout: {
      dragmode: "select",
      margin: { t: 12, r: 12, b: 30, l: 4 },
      xaxis: {
        range: [-0.08 * axes.length, axes.length - 0.7],
        tickvals: [...axes.keys()],
        automargin: true,
        tickfont: { size: 11 },
        ticktext: axes.map((column) =>
          isCrowded ? label(titleOf(column)) : label(column.name) + (column.unit && `<br>(${column.unit})`),
        ),
        tickangle: isCrowded ? -60 : 0,
        showgrid: false,
        zeroline: false,
      },
      yaxis: { range: [-0.04, 1.04], visible: false },
      shapes: axes.map((_, at) => ({ type: "line", x0: at, x1: at, y0: 0, y1: 1, line: { color: ink, width: 1 } })),
      annotations: axes.flatMap(({ scale }, at) =>
        scale.marks.map(([place, text]) => ({
          x: at,
          y: heightOf(scale, place) ?? 0,
          text: label(text),
          xanchor: "right",
          xshift: -1,
          showarrow: false,
          bgcolor: "rgba(255,255,255,0.85)",
          borderpad: 0,
          font: { size: isNarrow() ? 9 : 11 },
        })),
      ),
    },
    summary: `Parallel coordinates of ${axes.map((column) => column.name).join(", ")}, ${counted(rows.length, "line")}`,
    note: [
      sampleNote(sample),
      "Drag a box over an axis of numbers to filter by it. Click where a line meets an axis to open its point.",
    ],
    conditionOf: (box) => conditionOf(axes, box),
  };
}
