import { getView } from "../common/api.js";
import { counted, formatCount, titleOf } from "../common/format.js";
import { alarm, sequential } from "../common/palette.js";
import { axis, colourBar, hoverText } from "../common/plot.js";
import { isOutcome } from "./choice.js";
import { equation, noRows, sampleNote } from "./notes.js";
import { scaleOf } from "./scale.js";

const mostDots = 2500;

/**
 * @param {import("./choice.js").Choice} choice
 * @param {AbortSignal} signal
 * @returns {Promise<import("../common/plot.js").Figure | string>}
 */
export async function scatter(choice, signal) {
  const { x, y, colour, where, maximize } = choice;
  const columns = [x, y, colour];
  const pareto =
    isOutcome(x) && isOutcome(y) && x !== y
      ? `${maximize.x ? "max" : "min"}:${x.name},${maximize.y ? "max" : "min"}:${y.name}`
      : null;
  const sample = await getView(
    "sample",
    choice.study,
    { glance: choice.glance, where, most: mostDots, columns: columns.map((column) => column.name).join(), pareto },
    signal,
  );
  if (sample.total === 0) return noRows(choice);

  const onFront = new Set(sample.front.map((row) => row.point));
  const rows = [...sample.rows.filter((row) => !onFront.has(row.point)), ...sample.front];
  const scale = (/** @type {typeof x} */ column, /** @type {number} */ at) =>
    scaleOf(
      column,
      rows.map((row) => row.cells[at]),
    );
  const [across, up, shade] = [scale(x, 0), scale(y, 1), scale(colour, 2)];
  const placed = (/** @type {typeof rows} */ some) => ({
    x: some.map((row) => across.place(row.cells[0])),
    y: some.map((row) => up.place(row.cells[1])),
  });
  const size = rows.length > 1000 ? 5 : 8;
  return {
    traces: [
      {
        type: "scatter",
        mode: "markers",
        ...placed(rows),
        showlegend: false,
        marker: {
          size,
          opacity: 0.85,
          color: rows.map((row) => shade.place(row.cells[2]) ?? NaN),
          colorscale: sequential,
          colorbar: { ...colourBar(titleOf(colour)), ...shade.ticks },
        },
        customdata: rows.map((row) => row.point),
        hoverinfo: "text",
        hovertext: rows.map((row) =>
          hoverText(...new Set(columns.map((column, at) => equation(column, row.cells[at]))), `point ${row.point}`),
        ),
      },
      {
        type: "scatter",
        mode: "lines+markers",
        name: "Pareto front",
        ...placed(sample.front),
        hoverinfo: "skip",
        line: { color: alarm, width: 1.3 },
        marker: { symbol: "circle-open", size: size + 5 },
      },
    ],
    layout: {
      xaxis: axis(titleOf(x), across.ticks),
      yaxis: axis(titleOf(y), up.ticks),
      showlegend: onFront.size > 0,
      legend: { orientation: "h", y: 1, yanchor: "bottom" },
    },
    summary: `Scatter of ${y.name} against ${x.name}, ${counted(rows.length, "dot")}`,
    note: [
      sampleNote(sample),
      onFront.size === 0
        ? "With a result on each axis, the Pareto front is drawn too. "
        : `The Pareto front of all rows has ${counted(sample.frontTotal, "point")}` +
          `${onFront.size < sample.frontTotal ? `, of which ${formatCount(onFront.size)} are drawn` : ""}. `,
      "Click a dot to open its point.",
    ],
  };
}
