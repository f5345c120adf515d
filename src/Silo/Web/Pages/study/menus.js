import { go } from "../common/address.js";
import { getView } from "../common/api.js";
import { checklist, menu, tabs } from "../common/controls.js";
import { find, keepingFocus, refill } from "../common/dom.js";
import { chartState, clearedChartState } from "./state.js";

/** @import { Control, Outline } from "../common/types.js" */

/** @type {(options: Control["options"]) => import("../common/controls.js").Option[]} */
const pairs = (options) => options.map(({ value, label }) => [value, label]);

/** @param {Control} control */
function elementOf({ key, label, options, chosen, isChecklist, resets }) {
  if (isChecklist) return checklist(label, pairs(options), chosen, (values) => go({ [key]: values.join() }));
  const lapsed = resets === null ? {} : { [resets]: null };
  return menu(label, pairs(options), chosen[0] ?? "", (value) => go({ [key]: value, ...lapsed }));
}

/**
 * Shows a tab for each kind of chart, and the menus of the one that the address asks for.
 * @param {Outline} study
 * @param {AbortSignal} signal
 */
export async function drawMenus(study, signal) {
  const panel = find("controls");
  panel.ariaBusy = "true";
  const { kinds, kind, controls } = await getView("menus", study, chartState(), signal);
  refill(find("tabs"), ...tabs(pairs(kinds), kind, (view) => go({ ...clearedChartState(), view })));
  keepingFocus(() => panel.replaceChildren(...controls.filter((control) => control.options.length > 0).map(elementOf)));
  panel.ariaBusy = "false";
}
