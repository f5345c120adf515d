import { formatNumber } from "../common/format.js";
import { literal } from "../common/plot.js";

/** @import { Cell, Column } from "../common/types.js" */

/**
 * Puts the cells of a column on a line.
 * @typedef {object} Scale
 * @property {(cell: Cell | undefined) => number | null} place
 * @property {(place: number) => number} valueAt
 * @property {number} low
 * @property {number} high
 * @property {[place: number, label: string][]} marks
 * @property {boolean} isCategorical
 * @property {{tickmode?: "array", tickvals?: number[], ticktext?: string[]}} ticks For an axis or a colour bar.
 */

/**
 * Round numbers in a range.
 * @param {number} low
 * @param {number} high
 */
function roundNumbers(low, high) {
  if (!(high - low > 1e-9 * Math.abs(high))) return Number.isFinite(low) ? [low] : [];
  const decade = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = decade * ([1, 2, 5].find((factor) => (high - low) / (factor * decade) <= 6) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

/**
 * Round numbers between two powers of ten: the decades, and 2 and 5 times them if the range is short.
 * @param {number} low
 * @param {number} high
 */
export const roundPowers = (low, high) =>
  Array.from({ length: Math.ceil(high - low) + 2 }, (_, step) => 10 ** (Math.floor(low) + step))
    .filter((_, step) => step % Math.ceil((high - low) / 12) === 0)
    .flatMap((decade) => (high - low > 3 ? [decade] : [decade, 2 * decade, 5 * decade]));

/**
 * Texts get a place each. Steering radii are spaced by their logarithms. Cells without a bound lie beyond the numbers.
 * @param {Column} column
 * @param {(Cell | undefined)[]} cells
 * @param {boolean} [isAxisLogarithmic] Then the places must stay the numbers themselves.
 * @returns {Scale}
 */
export function scaleOf(column, cells, isAxisLogarithmic = false) {
  const numbers = cells.filter((cell) => typeof cell === "number");
  const [smallest, largest] = [Math.min(...numbers), Math.max(...numbers)];
  const isSpread = column.spansDecades && !isAxisLogarithmic && smallest > 0 && largest > 10 * smallest;
  const spread = isSpread ? Math.log10 : Number;
  const [least, greatest] = [spread(smallest), spread(largest)];
  const hasOnlyNumbers = ["result", "output"].includes(column.role) && !column.isText;
  const isCategorical = !hasOnlyNumbers && cells.some((cell) => typeof cell === "string");
  const hasUnbounded = column.isUnbounded
    ? numbers.length < cells.length
    : hasOnlyNumbers && cells.includes(column.unboundedWord);
  const beyond = numbers.length === 0 ? 0 : greatest + 0.15 * (greatest - least || greatest);
  const texts = [...new Set(cells.filter((cell) => typeof cell === "string"))].sort();
  const categories = isCategorical ? [...[...new Set(numbers)].sort((a, b) => a - b), ...texts] : [];
  const places = new Map(categories.map((cell, index) => [cell, index]));

  /** @type {Scale["marks"]} */
  const marks = isCategorical
    ? categories.map((cell, index) => [index, typeof cell === "number" ? formatNumber(cell) : cell])
    : (isSpread
        ? roundPowers(least, greatest).filter((number) => number >= smallest && number <= largest)
        : roundNumbers(least, greatest)
      ).map((number) => [spread(number), formatNumber(number)]);
  const shown = marks.filter((_, index) => index % Math.ceil(marks.length / 16) === 0);
  if (hasUnbounded) shown.push([beyond, column.unboundedWord]);
  const isPlain = !isCategorical && !hasUnbounded && !isSpread;
  return {
    isCategorical,
    marks: shown,
    valueAt: (place) => (isSpread ? 10 ** place : place),
    low: isCategorical || numbers.length === 0 ? 0 : least,
    high: isCategorical ? categories.length - 1 : hasUnbounded ? beyond : greatest,
    ticks: isPlain
      ? {}
      : { tickmode: "array", tickvals: shown.map(([at]) => at), ticktext: shown.map(([, text]) => label(text)) },
    place(cell) {
      if (isCategorical) return places.get(cell ?? NaN) ?? null;
      return typeof cell === "number" ? spread(cell) : hasUnbounded ? beyond : null;
    },
  };
}

/**
 * A user's text, short enough for a tick or a legend.
 * @param {string} text
 */
export const label = (text) => literal(text.length > 30 ? `${text.slice(0, 29)}…` : text);
