// What the charts say in words.
import { pointAddress } from "../common/address.js";
import { make } from "../common/dom.js";
import { counted, formatCell, formatCount } from "../common/format.js";

/** @import { Cell, Column, RowSample } from "../common/types.js" */
/** @import { Choice } from "./choice.js" */

/**
 * @param {Column} column
 * @param {Cell | undefined} cell
 */
export const equation = (column, cell) =>
  `${column.name} = ${formatCell(cell, column) || "empty"}${typeof cell === "number" && column.unit ? ` ${column.unit}` : ""}`;

/** @param {Choice} choice */
export const noRows = (choice) =>
  choice.where
    ? "No solved row passes the filter. Loosen it, or clear it."
    : "No point has been solved yet. Rows appear here as they come in, and the table lists any failures.";

/**
 * @param {Choice} choice
 * @param {number} point
 */
export const pointLink = (choice, point) => make("a", { href: pointAddress(choice.study, point) }, `point ${point}`);

/** @param {RowSample} sample */
export const sampleNote = ({ rows, total }) =>
  rows.length < total
    ? `A sample: ${formatCount(rows.length)} of ${counted(total, "solved row")}, with the extremes of each column. `
    : `All ${counted(total, "solved row")}. `;

/** @param {number} rows */
export const leftOutNote = (rows) => rows > 0 && `Left out, for want of a place on this chart: ${counted(rows, "row")}. `;
