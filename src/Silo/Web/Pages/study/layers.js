// The three kinds of layer, as plotly's traces.
import { colourAt, hues, sequential } from "../common/palette.js";
import { colourBar, literal } from "../common/plot.js";

/** @import { Axis, CellLayer, CellSpacing, Chart, LineLayer, Mark, PointLayer, Style } from "../common/types.js" */

/** @typedef {(mark: Mark) => string} Describe */
/** @typedef {Partial<Plotly.PlotData>} Trace */

/** @type {Record<Style["symbol"], string>} */
const symbols = {
  circle: "circle",
  square: "square",
  diamond: "diamond",
  triangleUp: "triangle-up",
  triangleDown: "triangle-down",
  cross: "x-thin-open",
  ring: "circle-open",
};

/** @type {Record<Style["dash"], Plotly.Dash>} */
const dashes = { solid: "solid", dashed: "dash", dotted: "dot", longDashed: "longdash" };

/** @param {Style} style */
const colourOf = (style) => (style.shade === null ? hues[style.hue] : colourAt(style.shade));

/** @type {(axis: Axis, position: number) => number} */
export const shareOf = ({ from, to }, position) => (position - from) / (to - from);

/**
 * For an axis or a colour bar. Minor ticks are left out, since plotly would give each a grid line.
 * @param {Axis} axis
 * @returns {{tickmode?: "array", tickvals?: number[], ticktext?: string[]}}
 */
export function ticksOf({ ticks }) {
  if (ticks === null) return {};
  const major = ticks.filter((tick) => tick.label !== "");
  return { tickmode: "array", tickvals: major.map((tick) => tick.position), ticktext: major.map((tick) => literal(tick.label)) };
}

/**
 * @param {(Mark | null)[]} marks A null breaks a line.
 * @param {Style} style
 * @param {Describe} describe
 * @returns {Trace}
 */
function scatterTrace(marks, style, describe) {
  const isOutline = style.symbol === "cross" || style.symbol === "ring";
  return {
    type: "scatter",
    x: marks.map((mark) => mark?.x ?? null),
    y: marks.map((mark) => mark?.y ?? null),
    customdata: marks.map((mark) => mark?.point ?? null),
    hoverinfo: "text",
    hovertext: marks.map((mark) => (mark ? describe(mark) : "")),
    opacity: style.opacity,
    marker: {
      symbol: symbols[style.symbol],
      size: style.symbolSize,
      color: colourOf(style),
      line: { width: isOutline ? style.lineWidth : 0 },
    },
  };
}

/** @type {(layer: LineLayer, describe: Describe) => Trace} */
function lineTrace({ paths, style, isStepped }, describe) {
  const marks = paths.flatMap((path, index) => (index === 0 ? path : [null, ...path]));
  return {
    ...scatterTrace(marks, style, describe),
    mode: style.symbolSize > 0 ? "lines+markers" : "lines",
    line: { color: colourOf(style), width: style.lineWidth, dash: dashes[style.dash], shape: isStepped ? "hv" : "linear" },
  };
}

/** @type {(layer: PointLayer, bar: Axis | null, describe: Describe) => Trace} */
function pointTrace({ marks, style }, bar, describe) {
  const trace = scatterTrace(marks, style, describe);
  const color = marks.map((mark) => (bar && mark.color !== null ? colourAt(shareOf(bar, mark.color)) : colourOf(style)));
  return { ...trace, mode: "markers", marker: { ...trace.marker, color } };
}

/** @type {(layer: CellLayer, bar: Axis | null, describe: Describe) => Trace} */
function cellTrace({ across, up, marks }, bar, describe) {
  /** @type {(spacing: CellSpacing, middle: number) => number} */
  const indexAt = ({ first, step }, middle) => Math.round((middle - first) / step);

  /** @type {(spacing: CellSpacing) => number[]} */
  const edgesOf = ({ first, step, count }) => Array.from({ length: count + 1 }, (_, index) => first + (index - 0.5) * step);

  const markAt = new Map(marks.map((mark) => [indexAt(up, mark.y) * across.count + indexAt(across, mark.x), mark]));
  const grid = Array.from({ length: up.count }, (_, row) =>
    Array.from({ length: across.count }, (_, column) => markAt.get(row * across.count + column)),
  );
  return {
    type: "heatmap",
    x: edgesOf(across),
    y: edgesOf(up),
    z: grid.map((row) => row.map((mark) => mark?.color ?? null)),
    zmin: bar?.from,
    zmax: bar?.to,
    colorscale: sequential,
    showscale: false,
    customdata: grid.map((row) => row.map((mark) => mark?.point ?? null)),
    hoverinfo: "text",
    hoverongaps: false,

    // Plotly takes a table of hover texts, but its types allow only a list.
    ...Object.fromEntries([["hovertext", grid.map((row) => row.map((mark) => (mark ? describe(mark) : "")))]]),
  };
}

/**
 * @param {Chart["layers"][number]} layer
 * @param {Axis | null} bar
 * @param {Describe} describe
 */
export function traceOf(layer, bar, describe) {
  switch (layer.type) {
    case "cells":
      return cellTrace(layer, bar, describe);
    case "lines":
      return lineTrace(layer, describe);
    case "points":
      return pointTrace(layer, bar, describe);
  }
}

/**
 * Plotly shows a colour bar only for a trace, so this one has a bar and no marks.
 * @param {Axis} bar
 * @returns {Trace}
 */
export const colourBarTrace = (bar) => ({
  type: "scatter",
  mode: "markers",
  x: [null],
  y: [null],
  hoverinfo: "skip",
  showlegend: false,
  marker: {
    color: [bar.from],
    cmin: bar.from,
    cmax: bar.to,
    colorscale: sequential,
    colorbar: { ...colourBar(bar.title), ...ticksOf(bar) },
  },
});
