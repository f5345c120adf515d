import { go, stateOf } from "../common/address.js";
import { getNamedStudy, getStatus, Refusal } from "../common/api.js";
import { tabs } from "../common/controls.js";
import { find, findAs, keepingFocus, make, refill, say } from "../common/dom.js";
import { showInstead } from "../common/plot.js";
import { badge, progressBar, progressText } from "../common/progress.js";
import { latestOnly, repeat } from "../common/turns.js";
import { drawChart } from "./chart.js";
import { drawable, freshView, readChoice, views } from "./choice.js";
import { menusOf } from "./menus.js";
import { clearTable, drawTable } from "./table.js";

/** @import { Outline } from "../common/types.js" */

/** Reading more than these takes long enough to notice. */
const manyRows = 200_000;

const where = findAs("where", HTMLInputElement);

/** @param {Outline} study */
function drawControls(study) {
  const choice = readChoice(study);
  keepingFocus(() => {
    find("tabs").replaceChildren(...tabs(views, choice.view, (view) => go({ ...freshView, view })));
    find("controls").replaceChildren(...menusOf(choice));
  });
}

/** @param {unknown} fault */
function blame(fault) {
  clearTable();
  say(fault instanceof Refusal && stateOf("where") ? "filter-fault" : "fault", fault);
}

/** @param {Outline} study */
async function watch(study) {
  const needsGlance = () => find("chart").ariaBusy === "true" && drawnRows > manyRows;
  const chart = latestOnly((signal) => drawChart(readChoice(study), needsGlance(), signal), showInstead);
  const table = latestOnly((signal) => drawTable(study, signal), blame);
  let [drawnChoice, drawnFilter, drawnRows, isRunning] = ["", stateOf("where"), -1, true];
  let drawing = Promise.resolve();

  const follow = () => {
    const choice = JSON.stringify(readChoice(study));
    if (drawnChoice === "" || drawnFilter !== stateOf("where")) where.value = stateOf("where") ?? "";
    if (drawnChoice !== choice) {
      drawControls(study);
      find("chart").ariaBusy = "true";
      drawing = chart();
    }

    [drawnChoice, drawnFilter] = [choice, stateOf("where")];
    say("filter-fault");
    void table();
  };
  addEventListener("popstate", follow);

  await repeat(
    async () => {
      try {
        const status = await getStatus(study);
        isRunning = status.state === "running";
        refill(
          find("progress"),
          make(
            "div",
            { className: "row" },
            isRunning && progressBar(status),
            make("span", { className: "muted" }, progressText(status)),
            badge(status),
          ),
        );
        say("fault", status.remark ?? "");
        const [isFirst, hasNews] = [drawnRows < 0, drawnRows !== status.done];
        drawnRows = status.done;
        if (isFirst) follow();
        else if (hasNews) await drawing.then(() => Promise.all([chart(), table()]));
      } catch (fault) {
        // Whatever failed to load meanwhile is drawn again when the silo is back.
        drawnRows = drawnRows < 0 ? drawnRows : NaN;
        say("fault", fault);
      }
    },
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
  const example = drawable(study).find((column) => column.role === "parameter" && !column.isText)?.name ?? "point";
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
