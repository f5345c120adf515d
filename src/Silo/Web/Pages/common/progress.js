import { make } from "./dom.js";
import { counted, formatCount, formatDuration, formatNumber } from "./format.js";

/** @import { Summary } from "./types.js" */

/** @param {Summary} study */
export const badge = ({ state }) => make("span", { className: `badge ${state}` }, state);

/** @param {Summary} study */
export const progressBar = ({ done, points }) => make("progress", { max: points, value: done, ariaLabel: "Points done" });

/** @param {number} rate In points a second. */
const formatRate = (rate) => (rate >= 0.5 ? `${formatNumber(rate, 3)} a second` : `one in ${formatDuration(1 / rate)}`);

/** @param {Summary} study */
export const progressText = ({ done, points, failed, reused, rate, secondsLeft }) =>
  [
    done === points ? counted(points, "point") : `${formatCount(done)} of ${counted(points, "point")}`,
    failed > 0 && `${formatCount(failed)} failed`,
    reused > 0 && `${formatCount(reused)} reused`,
    rate !== null && rate > 0 && formatRate(rate),
    secondsLeft !== null && `${formatDuration(secondsLeft)} left`,
  ]
    .filter(Boolean)
    .join(" · ");
