import { go, pointAddress, stateOf } from "../common/address.js";
import { getView } from "../common/api.js";
import { show, showInstead } from "../common/plot.js";
import { figureOf } from "./figure.js";
import { chartState } from "./state.js";

/** @import { Chart, Outline } from "../common/types.js" */

/**
 * Shows the chart that the address asks for.
 * @param {Outline} study
 * @param {boolean} needsPreview Whether to show a sample while all the rows are read.
 * @param {AbortSignal} signal
 */
export async function drawChart(study, needsPreview, signal) {
  const query = { ...chartState(), where: stateOf("where") };
  const preview = needsPreview ? (await getView("chart", study, { ...query, preview: true }, signal)).chart : null;
  const [{ chart, message }] = await Promise.all([
    getView("chart", study, query, signal),
    preview && present(study, asPreview(preview), signal),
  ]);
  if (chart) await present(study, chart, signal);
  else showInstead(message);
}

/** @type {(chart: Chart) => Chart} */
const asPreview = (chart) => ({
  ...chart,
  summary: `A preview. ${chart.summary}`,
  notes: [{ text: "A preview, from a sample of the points. The silo is reading all the rows…", point: null }],
});

/**
 * Shows a chart in which a click opens a point and a selection narrows the filter.
 * @param {Outline} study
 * @param {Chart} chart
 * @param {AbortSignal} signal
 */
async function present(study, chart, signal) {
  const figure = figureOf(study, chart);
  const plot = await show(figure, [stateOf("view"), chart.x.title, chart.y.title, stateOf("where")].join(), signal);
  if (!plot) return;

  plot.removeAllListeners("plotly_click");
  plot.on("plotly_click", ({ points: [clicked] }) => {
    if (typeof clicked?.customdata === "number") location.assign(pointAddress(study, clicked.customdata));
  });
  plot.removeAllListeners("plotly_selected");
  plot.on("plotly_selected", (/** @type {Plotly.PlotSelectionEvent | undefined} */ selection) => {
    const condition = selection?.range && figure.conditionOf?.(selection.range);
    if (condition) narrowFilter(condition);
  });
}

/** @param {string} condition */
function narrowFilter(condition) {
  const where = stateOf("where");
  const earlier = where && /\bor\b/.test(where) ? `(${where})` : where;
  go({ where: earlier ? `${earlier} and ${condition}` : condition, page: null });
}
