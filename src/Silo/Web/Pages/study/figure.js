// Draws a chart with plotly. What the chart shows was decided by the silo.
import { pointAddress } from "../common/address.js";
import { make } from "../common/dom.js";
import { counted, formatCell } from "../common/format.js";
import { axis, hoverText, isNarrow, literal } from "../common/plot.js";
import { colourBarTrace, ticksOf, traceOf } from "./layers.js";
import { conditionOf, parallelLayout } from "./parallel-axes.js";

/** @import { Axis, Cell, Chart, Column, Mark, Outline } from "../common/types.js" */

/**
 * @param {Column} column
 * @param {Cell | undefined} cell
 */
function equation(column, cell) {
  const unit = typeof cell === "number" && column.unit ? ` ${column.unit}` : "";
  return `${column.name} = ${formatCell(cell, column) || "empty"}${unit}`;
}

/**
 * Gives the hover text of a chart's marks.
 * @param {Outline} study
 * @param {Chart} chart
 * @returns {(mark: Mark) => string}
 */
function describer(study, chart) {
  const columns = chart.columns.map((name) => study.columns.find((column) => column.name === name));
  return ({ point, rows, hasFailed, cells }) => {
    const values = columns.flatMap((column, at) =>
      !column || (hasFailed && cells[at] === null) ? [] : equation(column, cells[at]),
    );
    const outcome = hasFailed ? " failed" : "";
    return hoverText(...new Set(values), `point ${point}${outcome}${rows > 1 ? `, the best of ${counted(rows, "row")}` : ""}`);
  };
}

/**
 * The ends go in as those of the automatic range, since a new plain range would undo the user's zoom while rows come in.
 * @param {Axis} side
 * @param {boolean} showgrid
 */
const layoutOf = (side, showgrid) =>
  axis(side.title, {
    autorange: true,
    autorangeoptions: { minallowed: side.from, maxallowed: side.to },
    showgrid,
    ...ticksOf(side),
  });

/**
 * @param {Chart} chart
 * @returns {Partial<Plotly.Layout>}
 */
function cartesianLayout(chart) {
  const hasCells = chart.layers.some((layer) => layer.type === "cells");
  const entries = chart.layers.filter((layer) => layer.name !== null).length;

  // A lone entry may be long, and a colour bar takes the right side.
  const isLegendAbove = entries === 1 || chart.color !== null || isNarrow();
  return {
    xaxis: layoutOf(chart.x, !hasCells),
    yaxis: layoutOf(chart.y, !hasCells),
    plot_bgcolor: hasCells ? "#f4f6f8" : "white",
    showlegend: entries > 0,
    legend: { font: { size: 11 }, ...(isLegendAbove ? { orientation: "h", y: 1.01, yanchor: "bottom" } : {}) },
  };
}

/**
 * @param {Outline} study
 * @param {Chart["notes"][number]} note
 */
function sentenceOf(study, { text, point }) {
  if (point === null) return [`${text} `];
  return [`${text} `, make("a", { href: pointAddress(study, point) }, `point ${point}`), ". "];
}

/**
 * @param {Outline} study
 * @param {Chart} chart
 * @returns {import("../common/plot.js").Figure}
 */
export function figureOf(study, chart) {
  const describe = describer(study, chart);
  const traces = chart.layers.map((layer) => ({
    ...traceOf(layer, chart.color, describe),
    name: literal(layer.name ?? ""),
    showlegend: layer.name !== null,
  }));
  const isParallel = chart.parallelAxes.length > 0;
  const help = isParallel
    ? "Drag a box over an axis of numbers to filter by it. Click where a line meets an axis to open its point."
    : "Click a mark to open its point.";
  return {
    traces: chart.color ? [...traces, colourBarTrace(chart.color)] : traces,
    layout: isParallel ? parallelLayout(chart) : cartesianLayout(chart),
    summary: chart.summary,
    note: [...chart.notes.flatMap((note) => sentenceOf(study, note)), help],
    conditionOf: (box) => conditionOf(chart.parallelAxes, box),
  };
}
