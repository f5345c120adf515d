import { getView } from "../common/api.js";
import { counted, formatCell, formatNumber, titleOf } from "../common/format.js";
import { colourAt, distinct } from "../common/palette.js";
import { axis, hoverText, isNarrow, literal } from "../common/plot.js";
import { equation, leftOutNote, noRows } from "./notes.js";
import { label, roundPowers, scaleOf } from "./scale.js";

const symbols = ["circle", "square", "diamond", "triangle-up", "triangle-down"];

/** @type {Plotly.Dash[]} */
const dashes = ["solid", "dash", "dot", "dashdot"];

/**
 * Colours and symbols follow the last column of the series, and dashes the others, where there are dashes enough.
 * @param {import("../common/types.js").Line[]} all
 */
function stylesOf(all) {
  const groups = all.map((line) => JSON.stringify(line.key.slice(0, -1)));
  const isGrouped = new Set(groups).size <= dashes.length;
  const members = all.map((line) => JSON.stringify(isGrouped ? line.key.slice(-1) : line.key));
  const [knownGroups, knownMembers] = [[...new Set(groups)], [...new Set(members)]];
  return members.map((member, line) => {
    const index = knownMembers.indexOf(member);
    return {
      color: knownMembers.length <= distinct.length ? distinct[index] : colourAt((0.92 * index) / (knownMembers.length - 1)),
      dash: dashes[isGrouped ? knownGroups.indexOf(groups[line] ?? "") : 0],
      symbol: symbols[index % symbols.length],
    };
  });
}

/**
 * A logarithmic axis whose ticks are written in full.
 * @param {(number | null)[]} values
 * @returns {Partial<Plotly.LayoutAxis>}
 */
function logarithmic(values) {
  const powers = values
    .map(Number)
    .filter((value) => value > 0)
    .map(Math.log10);
  const [low, high] = [Math.min(...powers), Math.max(...powers)];
  if (!(high - low > 0.7)) return { type: "log" };
  const tickvals = roundPowers(low, high);
  return { type: "log", tickmode: "array", tickvals, ticktext: tickvals.map((value) => formatNumber(value)) };
}

/**
 * Lines, on logarithmic axes in the convergence view.
 * @param {import("./choice.js").Choice} choice
 * @param {AbortSignal} signal
 * @returns {Promise<import("../common/plot.js").Figure | string>}
 */
export async function lines(choice, signal) {
  const { x, y, series, where, maximize } = choice;
  const log = choice.view === "convergence";
  const chart = await getView(
    "lines",
    choice.study,
    {
      glance: choice.glance,
      where,
      log,
      x: x.name,
      value: y.name,
      maximize: maximize.y,
      series: series.map((column) => column.name).join(),
    },
    signal,
  );
  const marks = chart.lines.flatMap((line) => line.marks);
  if (marks.length === 0) return chart.leftOut > 0 ? `No row has a ${log ? "positive " : ""}value of ${x.name}.` : noRows(choice);

  const [across, up] = [
    scaleOf(
      x,
      marks.map((mark) => mark.x),
      log,
    ),
    scaleOf(
      y,
      marks.map((mark) => mark.y),
      log,
    ),
  ];
  const unfit = log ? marks.filter((mark) => Number(up.place(mark.y)) <= 0).length : 0;
  const styles = stylesOf(chart.lines);
  return {
    traces: chart.lines.map((line, index) => ({
      type: "scatter",
      mode: "lines+markers",
      name: series.map((column, at) => label(formatCell(line.key[at], column))).join(", "),
      x: line.marks.map((mark) => across.place(mark.x)),
      y: line.marks.map((mark) => up.place(mark.y)),
      line: { width: 1.8, color: styles[index]?.color, dash: styles[index]?.dash },
      marker: { size: line.marks.length > 60 ? 3 : 7, symbol: styles[index]?.symbol },
      customdata: line.marks.map((mark) => mark.point),
      hoverinfo: "text",
      hovertext: line.marks.map((mark) =>
        hoverText(
          equation(y, mark.y),
          equation(x, mark.x),
          ...series.map((column, at) => equation(column, line.key[at])),
          `point ${mark.point}`,
        ),
      ),
    })),
    layout: {
      xaxis: axis(titleOf(x), { ...across.ticks, ...(log ? logarithmic(marks.map((mark) => across.place(mark.x))) : {}) }),
      yaxis: axis(titleOf(y), { ...up.ticks, ...(log ? logarithmic(marks.map((mark) => up.place(mark.y))) : {}) }),
      showlegend: series.length > 0,
      legend: {
        title: { text: literal(series.map((column) => column.name).join(", ")), side: "top" },
        font: { size: 11 },
        ...(isNarrow() ? { orientation: "h", x: -0.2, y: 1.02, yanchor: "bottom" } : {}),
      },
    },
    summary: `${counted(styles.length, "line")} of ${y.name} against ${x.name}${log ? ", on logarithmic axes" : ""}`,
    note: [
      marks.some((mark) => mark.rows > 1) && `Each mark shows the ${maximize.y ? "largest" : "smallest"} of its rows. `,
      chart.isBinned && "Close values share a mark. ",
      unfit > 0 && `Not positive, and so not on a logarithmic axis: ${counted(unfit, "mark")}. `,
      leftOutNote(chart.leftOut),
      "Click a mark to open its point.",
    ],
  };
}
