import { pointAddress, studyAddress } from "../common/address.js";
import { cancel } from "../common/api.js";
import { make, refill, say } from "../common/dom.js";
import { counted, formatCount } from "../common/format.js";
import { badge, progressBar, progressText } from "../common/progress.js";

/** @import { Failure, Summary } from "../common/types.js" */

const mostReasons = 5;

/**
 * @param {Summary} study
 * @param {Failure[]} failures
 */
function reasons(study, failures) {
  const shown = failures.slice(0, mostReasons);
  const others = study.failed - shown.reduce((sum, failure) => sum + failure.count, 0);
  return make(
    "ul",
    { className: "reasons", ariaLabel: "Failures" },
    ...shown.map(({ count, firstPoint, message }) =>
      make(
        "li",
        {},
        make("a", { href: pointAddress(study, firstPoint) }, `Point ${firstPoint}`),
        count > 1 && ` and ${formatCount(count - 1)} more`,
        `: ${message}`,
      ),
    ),
    others > 0 &&
      make(
        "li",
        {},
        make(
          "a",
          { href: studyAddress(study, { where: "status == 'failed'" }) },
          `${counted(others, "point")} for other reasons`,
        ),
      ),
  );
}

/**
 * A study's card. Its parts change one by one, so that a link or a button stays put under the pointer.
 * @param {string} name
 */
export function makeCard(name) {
  const stop = make("button", { ariaLabel: `Cancel ${name}` }, "Cancel");
  stop.addEventListener("click", async () => {
    stop.disabled = true;
    try {
      await cancel(name);
      say("cancel-fault");
    } catch (fault) {
      say("cancel-fault", fault);
    }

    stop.disabled = false;
  });
  const state = make("span", { className: "row" });
  const progress = make("div", {});
  const failed = make("div", {});
  const element = make(
    "article",
    { className: "card stack" },
    make(
      "div",
      { className: "bar" },
      make("div", { className: "row" }, make("h2", {}, make("a", { href: studyAddress({ name }) }, name)), state),
      stop,
    ),
    progress,
    failed,
  );
  return {
    element,

    /** @type {(study: Summary, failures: Failure[]) => void} */
    update(study, failures) {
      const changed = new Date(study.updated).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      stop.hidden = study.state !== "running";
      refill(state, badge(study), study.revision > 1 && make("span", { className: "badge" }, `revision ${study.revision}`));
      refill(
        progress,
        study.state !== "finished" && progressBar(study),
        make(
          "p",
          { className: "bar" },
          progressText(study),
          study.state !== "running" && make("span", { className: "muted" }, changed),
        ),
        ...study.silos.map(({ silo, busy, workers, points }) =>
          make(
            "p",
            { className: "note" },
            `Silo ${silo}: ${busy} of ${counted(workers, "worker")} busy, ${counted(points, "point")}`,
          ),
        ),
        study.state === "stopped" && make("p", { className: "note" }, "Launch the same study again to carry on from its rows."),
        study.remark !== null && make("p", { className: "fault" }, study.remark),
      );
      failed.hidden = failures.length === 0;
      refill(failed, reasons(study, failures));
    },
  };
}
