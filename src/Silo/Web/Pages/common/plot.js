import { find, make, say } from "./dom.js";
import { ink } from "./palette.js";

/** @import { Data, Layout, LayoutAxis, ColorBar, PlotlyHTMLElement } from "plotly.js" */

/**
 * @typedef {object} Figure
 * @property {Data[]} traces A trace's customdata are the points that a click opens.
 * @property {Partial<Layout>} layout
 * @property {string} summary For those who cannot see it.
 * @property {(Node | string | false)[]} note
 * @property {(box: Plotly.SelectionRange) => string} [conditionOf] The filter that a selection stands for.
 */

/** @type {Promise<unknown> | undefined} */
let loading;

/** The page preloads the library. Starting it stalls the browser for a second, so that waits for the first chart. */
function loadPlotly() {
  loading ??= new Promise((loaded, failed) => {
    const script = make("script", { src: "/assets/plotly.js" });
    script.addEventListener("load", loaded);
    script.addEventListener("error", () => failed(new Error("The charts could not be loaded. Reload the page.")));
    document.head.append(script);
  });
  return loading;
}

/**
 * Plotly reads tags and entities in every label, so each text of a user's goes through here.
 * @param {string} text
 */
export const literal = (text) => text.replace(/[&<>%$]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @param {string[]} lines */
export const hoverText = (...lines) => lines.map(literal).join("<br>");

const tickformat = ".6~g";

export const isNarrow = () => find("chart").clientWidth < 560;

/**
 * @param {string} title
 * @param {Partial<LayoutAxis>} [more]
 * @returns {Partial<LayoutAxis>}
 */
export const axis = (title, more) => ({
  title: { text: literal(title), standoff: 10 },
  type: "linear",
  automargin: true,
  tickformat,
  zeroline: false,
  showline: true,
  linecolor: "#aeb8c3",
  ticks: "outside",
  tickcolor: "#aeb8c3",
  gridcolor: "#edf0f3",
  ...more,
});

/**
 * @param {string} title
 * @returns {Partial<ColorBar>}
 */
export const colourBar = (title) => ({
  title: { text: literal(title), side: "right" },
  thickness: isNarrow() ? 10 : 16,
  outlinewidth: 0,
  tickformat,
  ypad: 0,
});

/**
 * Shows a figure, or a message in its place.
 * @param {Figure | string} figure
 * @param {string} subject The user's zoom lasts while this stays the same.
 * @param {AbortSignal} signal
 * @returns {Promise<PlotlyHTMLElement | undefined>}
 */
export async function show(figure, subject, signal) {
  if (typeof figure === "string") {
    showInstead(figure);
    return undefined;
  }

  await loadPlotly();
  signal.throwIfAborted();
  const chart = await Plotly.react(
    find("chart"),
    figure.traces,
    {
      font: { family: getComputedStyle(document.body).fontFamily, size: isNarrow() ? 11 : 13, color: ink },
      margin: { t: 12, r: 12, b: 44, l: 44 },
      hoverlabel: { bgcolor: "white", bordercolor: ink, font: { color: ink }, align: "left" },
      hovermode: "closest",
      showlegend: false,
      uirevision: subject,
      ...figure.layout,
    },
    { responsive: true, displayModeBar: false, showTips: false },
  );
  Object.assign(chart, { ariaLabel: figure.summary, ariaBusy: "false" });
  find("note").replaceChildren(...figure.note.filter((part) => part !== false));
  say("chart-empty");
  return chart;
}

/** @param {unknown} message */
export function showInstead(message) {
  Object.assign(find("chart"), { ariaLabel: "No chart", ariaBusy: "false" });
  find("note").replaceChildren();
  say("chart-empty", message);
}
