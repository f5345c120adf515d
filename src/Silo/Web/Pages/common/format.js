/** @import { Cell, Column } from "./types.js" */

/** @param {number} count */
export const formatCount = (count) => count.toLocaleString("en-US");

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {number} value
 * @param {number} [digits]
 */
export function formatNumber(value, digits = 6) {
  const rounded = Number(value.toPrecision(digits));
  const isModerate = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return isModerate ? String(rounded) : rounded.toExponential().replace("+", "");
}

/**
 * @param {Cell | undefined} cell
 * @param {Column} column
 * @param {boolean} [isSolved]
 */
export function formatCell(cell, column, isSolved = true) {
  if (typeof cell !== "number") return cell ?? (column.isUnbounded && isSolved ? column.unboundedWord : "");
  return Number.isInteger(cell) && Math.abs(cell) < 1e9 ? String(cell) : formatNumber(cell);
}

/** @param {{name: string, unit: string}} quantity */
export const titleOf = ({ name, unit }) => (unit ? `${name} (${unit})` : name);

/** @param {number} seconds */
export function formatDuration(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}
