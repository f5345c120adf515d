import { go, pointAddress, stateOf } from "../common/address.js";
import { exportAddress, getRows } from "../common/api.js";
import { find, findAs, keepingFocus, make, refill } from "../common/dom.js";
import { formatCell, formatCount, titleOf } from "../common/format.js";

/** @import { Column, Outline, Row } from "../common/types.js" */

const pageSize = 25;
const roles = ["identity", "parameter", "output", "result", "status"];
const formats = { csv: "CSV", json: "JSON", parquet: "Parquet" };

/**
 * The filter and order of the rows: best first, unless the address says otherwise.
 * @param {Outline} study
 */
function readSelection(study) {
  const chosen = study.columns.find((column) => column.name === stateOf("sort"));
  const objective = study.columns.find((column) => column.name === study.objective);
  return {
    where: stateOf("where"),
    sort: (chosen ?? objective)?.name ?? "point",
    descending: chosen ? stateOf("descending") === "true" : objective?.isMoreBetter === true,
  };
}

/**
 * Columns go by their roles, but the objective follows the parameters, and remarks come last.
 * @param {Outline} study
 * @param {Column} column
 */
function rankOf(study, column) {
  if (column.name === study.objective) return roles.indexOf("parameter") + 0.5;
  return column.isRemark ? roles.length : roles.indexOf(column.role);
}

/**
 * @param {Column} column
 * @param {ReturnType<typeof readSelection>} selection
 */
function heading(column, { sort, descending }) {
  const isSorted = column.name === sort;
  const direction = descending ? "descending" : "ascending";
  const onclick = () => go({ sort: column.name, descending: isSorted ? !descending : column.isMoreBetter === true, page: null });
  return make(
    "th",
    { scope: "col", className: column.isText ? "text" : "", ariaSort: isSorted ? direction : null },
    make("button", { id: `sort-${column.name}`, onclick }, titleOf(column)),
  );
}

/**
 * @param {Outline} study
 * @param {Column[]} columns
 * @param {Row} row
 */
const tableRow = (study, columns, row) =>
  make(
    "tr",
    { className: row.status === "ok" ? "" : "failed" },
    ...columns.map((column) =>
      make(
        "td",
        { className: column.isText ? "text" : "", title: String(row[column.name] ?? "") },
        column.role === "identity"
          ? make("a", { id: `point-${row.point}`, href: pointAddress(study, Number(row.point)) }, String(row.point))
          : formatCell(row[column.name], column, row.status === "ok"),
      ),
    ),
  );

/**
 * Shows a page of the rows, and offers all of them for download.
 * @param {Outline} study
 * @param {AbortSignal} signal
 */
export async function drawTable(study, signal) {
  const selection = readSelection(study);
  const page = Math.max(1, Number.parseInt(stateOf("page") ?? "") || 1);
  const offset = (page - 1) * pageSize;
  const { rows: shown, total } = await getRows(study, { ...selection, offset, limit: pageSize }, signal);
  const columns = study.columns
    .filter((column) => !column.isRemark || shown.some((row) => row[column.name]))
    .sort((one, other) => rankOf(study, one) - rankOf(study, other));
  keepingFocus(() =>
    find("rows").replaceChildren(
      make("thead", {}, make("tr", {}, ...columns.map((column) => heading(column, selection)))),
      make("tbody", {}, ...shown.map((row) => tableRow(study, columns, row))),
    ),
  );
  refill(
    find("range"),
    shown.length === 0
      ? "No rows"
      : `Rows ${formatCount(offset + 1)} to ${formatCount(offset + shown.length)} of ${formatCount(total)}`,
  );
  Object.assign(findAs("previous", HTMLButtonElement), { disabled: page === 1, onclick: () => go({ page: page - 1 }) });
  Object.assign(findAs("next", HTMLButtonElement), {
    disabled: offset + pageSize >= total,
    onclick: () => go({ page: page + 1 }),
  });
  refill(
    find("downloads"),
    make("span", { className: "muted" }, selection.where ? "Download the filtered rows" : "Download all rows"),
    ...Object.entries(formats).map(([format, label]) =>
      make("a", { id: `download-${format}`, href: exportAddress(study, { ...selection, format }), download: "" }, label),
    ),
  );
}

export function clearTable() {
  for (const id of ["rows", "downloads", "range"]) refill(find(id));
  for (const id of ["previous", "next"]) findAs(id, HTMLButtonElement).disabled = true;
}
