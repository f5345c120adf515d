import { go, pointAddress, stateOf, studyAddress, wholeState } from "../common/address.js";
import { getNamedStudy, getPlate, getRows } from "../common/api.js";
import { tabs } from "../common/controls.js";
import { find, keepingFocus, make, refill, say } from "../common/dom.js";
import { show, showInstead } from "../common/plot.js";
import { latestOnly } from "../common/turns.js";
import { plyTable, rowTable, stiffnessTables } from "./tables.js";
import { readView } from "./views.js";

/** @import { Outline } from "../common/types.js" */

/**
 * @param {string} id
 * @param {Node[]} children
 */
function reveal(id, children) {
  refill(find(id), ...children);
  find(id).hidden = false;
}

/**
 * Links that keep the view, for stepping through the designs.
 * @param {Outline} study
 * @param {number} point
 */
function linkNeighbours(study, point) {
  const state = wholeState();
  const link = (/** @type {number} */ other, /** @type {string} */ text) =>
    other >= 0 && other < study.points && make("a", { href: pointAddress(study, other, { ...state, point: other }) }, text);
  refill(find("neighbours"), link(point - 1, "Previous point"), link(point + 1, "Next point"));
}

/**
 * @param {Outline} study
 * @param {number} point
 */
async function showRow(study, point) {
  const { rows } = await getRows(study, { where: `point == ${point}` });
  const row = rows[0];
  reveal(
    "row",
    row ? rowTable(study.columns, row) : [make("p", { className: "muted" }, "The run has not stored this point's row yet.")],
  );
}

/**
 * @param {Outline} study
 * @param {number} point
 */
async function showPlate(study, point) {
  const plate = await getPlate(study, point);
  reveal("plies", plyTable(plate));
  reveal("stiffness", stiffnessTables(plate));
  const draw = latestOnly(async (signal) => {
    const view = readView(plate, study);
    keepingFocus(() => {
      find("tabs").replaceChildren(...tabs(view.options, view.name, (name) => go({ view: name })));
      find("controls").replaceChildren(...view.menus);
    });
    linkNeighbours(study, point);
    find("chart").ariaBusy = "true";
    await show(await view.draw(signal), "plate", signal);
  }, showInstead);
  addEventListener("popstate", draw);
  await draw();
}

try {
  const study = await getNamedStudy();
  const point = Number(stateOf("point") || NaN);
  refill(find("title"), make("a", { href: studyAddress(study) }, study.name), Number.isInteger(point) && ` · point ${point}`);
  if (!Number.isInteger(point) || point < 0 || point >= study.points) {
    throw new Error(`There is no such point. The study's points run from 0 to ${study.points - 1}.`);
  }

  document.title = `${study.name}, point ${point} · PlateSweep`;
  linkNeighbours(study, point);
  await Promise.all([
    showRow(study, point).catch((fault) => say("fault", fault)),
    showPlate(study, point).catch((fault) => showInstead(`This point cannot be drawn.\n${fault.message}`)),
  ]);
} catch (fault) {
  find("plate").hidden = true;
  say("fault", fault);
}
