import { stateOf } from "../common/address.js";

/** @import { Column, Outline } from "../common/types.js" */

/**
 * What to draw: the address where it names columns that will do, and the study's own suggestions elsewhere.
 * @typedef {object} Choice
 * @property {Outline} study
 * @property {string | null} where
 * @property {boolean} [glance] Whether a sample of the points will do.
 * @property {string} view
 * @property {Column} x
 * @property {Column} y
 * @property {Column} colour
 * @property {Column[]} series
 * @property {Column[]} axes Of the parallel coordinates.
 * @property {Record<"x" | "y" | "colour", boolean>} maximize
 */

/** @type {import("../common/controls.js").Option[]} */
export const views = [
  ["heatmap", "Heat map"],
  ["lines", "Lines"],
  ["convergence", "Convergence"],
  ["scatter", "Scatter"],
  ["parallel", "Parallel"],
];

/** The state that belongs to one view, cleared. */
export const freshView = { x: null, y: null, colour: null, series: null, axes: null, xgoal: null, ygoal: null, colourgoal: null };

const mostAxes = 8;

/** @param {Outline} study */
export const drawable = (study) =>
  study.columns.filter((column) => !(column.role === "status" && column.isText) && !column.isFixed);

/** @param {Column} column */
export const isOutcome = (column) => !column.isText && column.role !== "identity" && column.role !== "parameter";

/**
 * @param {Outline} study
 * @returns {Choice}
 */
export function readChoice(study) {
  const view = views.find(([name]) => name === stateOf("view"))?.[0] ?? study.firstView;
  const suggested = study.views[view];
  const named = (/** @type {(string | null | undefined)[]} */ names) =>
    names.flatMap((name) => study.columns.filter((column) => column.name === name));
  const pick = (/** @type {string} */ key, /** @type {string | null | undefined} */ usual) => {
    const [column] = named([stateOf(key), usual, study.objective, "point"]);
    if (!column) throw new Error("The study has no columns.");
    return column;
  };
  const [x, y, colour] = [pick("x", suggested?.x), pick("y", suggested?.y), pick("colour", suggested?.color)];
  const wantsMore = (/** @type {string} */ key, /** @type {Column} */ column) =>
    (stateOf(key) ?? (column.isMoreBetter === false ? "min" : "max")) === "max";
  const usualAxes = drawable(study)
    .filter((column) => column.role !== "identity" && !column.isBookkeeping && column.name !== study.objective)
    .slice(0, mostAxes - 1)
    .map((column) => column.name);
  return {
    study,
    view,
    x,
    y,
    colour,
    where: stateOf("where"),
    series: named(stateOf("series")?.split(",") ?? suggested?.series ?? []),
    axes: named(stateOf("axes")?.split(",") ?? [...usualAxes, study.objective]),
    maximize: { x: wantsMore("xgoal", x), y: wantsMore("ygoal", y), colour: wantsMore("colourgoal", colour) },
  };
}
