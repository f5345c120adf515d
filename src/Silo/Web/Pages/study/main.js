import { go, stateOf } from "../common/address.js";
import { getNamedStudy, getStatus, Refusal } from "../common/api.js";
import { find, findAs, make, refill, say } from "../common/dom.js";
import { showInstead } from "../common/plot.js";
import { badge, progressBar, progressText } from "../common/progress.js";
import { latestOnly, repeat } from "../common/turns.js";
import { drawChart } from "./chart.js";
import { drawMenus } from "./menus.js";
import { chartState } from "./state.js";
import { clearTable, drawTable } from "./table.js";

/** @import { Detail, Outline } from "../common/types.js" */

/** Reading more rows than this takes long enough to notice. */
const manyRows = 200_000;

const where = findAs("where", HTMLInputElement);

/** @param {unknown} fault */
function showTableFault(fault) {
  clearTable();
  say(fault instanceof Refusal && stateOf("where") ? "filter-fault" : "fault", fault);
}

/** @param {Detail} status */
function showProgress(status) {
  const bar = status.state === "running" && progressBar(status);
  const text = make("span", { className: "muted" }, progressText(status));
  refill(find("progress"), make("div", { className: "row" }, bar, text, badge(status)));
  say("fault", status.remark ?? "");
}

/**
 * Keeps the menus, the chart and the table in step with the address and with the run.
 * @param {Outline} study
 */
async function watch(study) {
  /** @type {string | null | undefined} */
  let drawnFilter;
  let drawnChart = "";
  let drawnRows = 0;
  let drawing = Promise.resolve();
  let hasStarted = false;
  let isRunning = true;
  let hasLostTouch = false;

  const needsPreview = () => find("chart").ariaBusy === "true" && drawnRows > manyRows;
  const menus = latestOnly((signal) => drawMenus(study, signal), showInstead);
  const chart = latestOnly((signal) => drawChart(study, needsPreview(), signal), showInstead);
  const table = latestOnly((signal) => drawTable(study, signal), showTableFault);

  function followAddress() {
    const wantedChart = JSON.stringify(chartState());
    const wantedFilter = stateOf("where");
    if (drawnFilter !== wantedFilter) where.value = wantedFilter ?? "";
    if (drawnChart !== wantedChart) void menus();
    if (drawnChart !== wantedChart || drawnFilter !== wantedFilter) {
      find("chart").ariaBusy = "true";
      drawing = chart();
    }

    drawnChart = wantedChart;
    drawnFilter = wantedFilter;
    say("filter-fault");
    void table();
  }

  async function followRun() {
    const status = await getStatus(study);
    showProgress(status);
    isRunning = status.state === "running";
    const hasNewRows = drawnRows !== status.done;
    drawnRows = status.done;
    if (!hasStarted) {
      hasStarted = true;
      followAddress();
    } else if (hasNewRows || hasLostTouch) {
      await drawing;
      await Promise.all([chart(), table(), hasLostTouch && menus()]);
    }

    hasLostTouch = false;
  }

  /** @param {unknown} fault */
  function loseTouch(fault) {
    // Whatever failed to load meanwhile is drawn again when the silo is back.
    hasLostTouch = true;
    say("fault", fault);
  }

  addEventListener("popstate", followAddress);
  await repeat(
    () => followRun().catch(loseTouch),
    () => (isRunning ? 700 : 3000),
  );
}

find("filter").addEventListener("submit", (event) => {
  event.preventDefault();
  go({ where: where.value.trim() || null, page: null });
});
find("clear").addEventListener("click", () => {
  where.value = "";
  go({ where: null, page: null });
});

try {
  const study = await getNamedStudy();
  const example =
    study.columns.find((column) => column.role === "parameter" && !column.isText && !column.isFixed)?.name ?? "point";
  document.title = `${study.name} · PlateSweep`;
  refill(
    find("title"),
    study.name,
    " ",
    study.revision > 1 && make("span", { className: "badge" }, `revision ${study.revision}`),
  );
  where.placeholder = `For example: ${example} >= 10 and status == 'ok'`;
  find("content").hidden = false;
  await watch(study);
} catch (fault) {
  say("fault", fault);
}
