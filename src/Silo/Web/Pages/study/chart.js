import { go, pointAddress } from "../common/address.js";
import { show } from "../common/plot.js";
import { heatMap } from "./heat-map.js";
import { lines } from "./lines.js";
import { parallel } from "./parallel.js";
import { scatter } from "./scatter.js";

/** @type {Record<string, typeof heatMap>} */
const figures = { heatmap: heatMap, lines, convergence: lines, scatter, parallel };

/**
 * @param {import("./choice.js").Choice} choice
 * @param {boolean} needsGlance Whether to show a sample while all the rows are read.
 * @param {AbortSignal} signal
 */
export async function drawChart(choice, needsGlance, signal) {
  const figureOf = figures[choice.view] ?? heatMap;
  const glance = needsGlance ? await figureOf({ ...choice, glance: true }, signal) : "";
  const note = ["A first look, from a sample of the points. Reading all the rows…"];
  const [figure] = await Promise.all([
    figureOf(choice, signal),
    typeof glance !== "string" && present(choice, { ...glance, note, summary: `A first look. ${glance.summary}` }, signal),
  ]);
  await present(choice, figure, signal);
}

/**
 * Shows a figure in which a click opens a point and a selection narrows the filter.
 * @param {import("./choice.js").Choice} choice
 * @param {import("../common/plot.js").Figure | string} figure
 * @param {AbortSignal} signal
 */
async function present(choice, figure, signal) {
  const chart = await show(figure, [choice.view, choice.x.name, choice.y.name, choice.where].join(), signal);
  if (!chart || typeof figure === "string") return;

  chart.removeAllListeners("plotly_click");
  chart.on("plotly_click", ({ points: [clicked] }) => {
    if (typeof clicked?.customdata === "number") location.assign(pointAddress(choice.study, clicked.customdata));
  });
  chart.removeAllListeners("plotly_selected");
  chart.on("plotly_selected", (/** @type {Plotly.PlotSelectionEvent | undefined} */ selection) => {
    const condition = selection?.range && figure.conditionOf?.(selection.range);
    const earlier = choice.where && /\bor\b/.test(choice.where) ? `(${choice.where})` : choice.where;
    if (condition) go({ where: earlier ? `${earlier} and ${condition}` : condition, page: null });
  });
}
