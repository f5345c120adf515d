import { wholeState } from "../common/address.js";

/** All other keys of the address choose the chart, and only the silo knows what they mean. */
const pageKeys = ["name", "revision", "where", "sort", "descending", "page"];

/** An empty parameter counts as none, so an empty checklist is sent as a name that no column can have. */
const nothingTicked = "-";
const checklistKeys = ["series", "axes"];

/** The part of the address that chooses the chart. */
export function chartState() {
  const entries = Object.entries(wholeState()).filter(([key]) => !pageKeys.includes(key));
  return Object.fromEntries(entries.map(([key, value]) => [key, checklistKeys.includes(key) ? value || nothingTicked : value]));
}

/** The changes to the address that undo every choice about the chart. */
export const clearedChartState = () => Object.fromEntries(Object.keys(chartState()).map((key) => [key, null]));
