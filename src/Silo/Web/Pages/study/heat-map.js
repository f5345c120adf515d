import { getView } from "../common/api.js";
import { counted, formatNumber, titleOf } from "../common/format.js";
import { alarm, grey, ink, sequential } from "../common/palette.js";
import { axis, colourBar, hoverText } from "../common/plot.js";
import { equation, leftOutNote, noRows, pointLink } from "./notes.js";
import { label } from "./scale.js";

/** @import { Column, MapSide, MapTile } from "../common/types.js" */

const mostTicks = 12;

/**
 * @param {MapSide} side
 * @param {Column} column
 */
function layOut({ places, width }, column) {
  const names = places.map((place) => (typeof place === "number" ? formatNumber(place) : String(place)));
  const numbers = places.filter((place) => typeof place === "number").map((place) => place + width / 2);
  const gaps = numbers.slice(1).map((number, index) => number - (numbers[index] ?? 0));

  // A few values, or uneven ones such as 1, 2, 4, 8, read better as tiles of one size with a tick each.
  const isEven =
    numbers.length === places.length &&
    places.length > (width > 0 ? 1 : mostTicks) &&
    Math.max(...gaps) < 1.01 * Math.min(...gaps);
  const middles = isEven ? numbers : places.map((_, index) => index);
  const half = isEven ? (gaps[0] ?? 1) / 2 : 0.5;
  const ticked = middles.filter((_, index) => index % Math.ceil(places.length / mostTicks) === 0);
  return {
    middles,
    axis: axis(titleOf(column), {
      showgrid: false,
      range: [(middles[0] ?? 0) - half, (middles.at(-1) ?? 0) + half],
      ...(isEven ? {} : { tickmode: "array", tickvals: ticked, ticktext: ticked.map((index) => label(names[index] ?? "")) }),
    }),
    describe(/** @type {number} */ index) {
      const place = places[index];
      return typeof place === "number" && width > 0
        ? `${column.name} from ${formatNumber(place)} to ${formatNumber(place + width)}`
        : equation(column, place);
    },
  };
}

/**
 * @param {import("./choice.js").Choice} choice
 * @param {AbortSignal} signal
 * @returns {Promise<import("../common/plot.js").Figure | string>}
 */
export async function heatMap(choice, signal) {
  const { x, y, colour, where, maximize } = choice;
  const map = await getView(
    "map",
    choice.study,
    { glance: choice.glance, where, x: x.name, y: y.name, value: colour.name, maximize: maximize.colour },
    signal,
  );
  if (map.tiles.length === 0) return noRows(choice);

  const [across, up] = [layOut(map.x, x), layOut(map.y, y)];
  const tileAt = new Map(map.tiles.map((tile) => [tile.y * across.middles.length + tile.x, tile]));
  const grid = up.middles.map((_, row) => across.middles.map((_, column) => tileAt.get(row * across.middles.length + column)));
  const describe = (/** @type {MapTile} */ tile) =>
    hoverText(
      tile.failed ? "failed" : equation(colour, tile.value),
      across.describe(tile.x),
      up.describe(tile.y),
      tile.rows > 1 ? `point ${tile.point}, the best of ${counted(tile.rows, "row")}` : `point ${tile.point}`,
    );

  /** @type {(tiles: MapTile[], marker: Partial<Plotly.PlotMarker>) => Plotly.Data} */
  const mark = (tiles, marker) => ({
    type: "scatter",
    mode: "markers",
    marker,
    hoverinfo: "text",
    hovertext: tiles.map(describe),
    x: tiles.map((tile) => across.middles[tile.x] ?? null),
    y: tiles.map((tile) => up.middles[tile.y] ?? null),
    customdata: tiles.map((tile) => tile.point),
  });
  const size = Math.max(3, Math.min(9, 300 / Math.max(across.middles.length, up.middles.length)));
  const failed = map.tiles.filter((tile) => tile.failed);
  const blank = map.tiles.filter((tile) => !tile.failed && tile.value === null);
  const best = map.tiles
    .filter((tile) => typeof tile.value === "number")
    .sort((one, other) => (maximize.colour ? -1 : 1) * (Number(one.value) - Number(other.value)))[0];
  const end = maximize.colour ? "largest" : "smallest";
  return {
    traces: [
      {
        type: "heatmap",
        x: across.middles,
        y: up.middles,
        colorscale: sequential,
        colorbar: colourBar(titleOf(colour)),
        z: grid.map((row) => row.map((tile) => tile?.value ?? null)),
        showscale: best !== undefined,
        customdata: grid.map((row) => row.map((tile) => tile?.point ?? null)),
        hoverinfo: "text",
        hoverongaps: false,
        ...Object.fromEntries([["hovertext", grid.map((row) => row.map((tile) => (tile ? describe(tile) : "")))]]),
      },
      mark(failed, { symbol: "x", color: alarm, size }),
      mark(blank, { symbol: "circle", color: grey, size }),
      mark(best && !choice.glance ? [best] : [], { symbol: "star", color: "white", size: 15, line: { color: ink, width: 1.2 } }),
    ],
    layout: { xaxis: across.axis, yaxis: up.axis, plot_bgcolor: "#f4f6f8" },
    summary: `Heat map of ${colour.name} over ${x.name} and ${y.name}, ${counted(map.tiles.length, "tile")}`,
    note: [
      ...(best ? [`★ The ${end}, ${equation(colour, best.value)}, is at `, pointLink(choice, best.point), ". "] : []),
      map.tiles.some((tile) => tile.rows > 1) && `Each tile shows the ${end} of its rows. `,
      (map.x.width > 0 || map.y.width > 0) && "Close values share a tile. ",
      failed.length > 0 && "A red cross marks a failure. ",
      blank.length > 0 && `A grey dot marks ${colour.isUnbounded ? colour.unboundedMeaning : "an empty value"}. `,
      leftOutNote(map.leftOut),
      "Click a tile to open its point.",
    ],
  };
}
