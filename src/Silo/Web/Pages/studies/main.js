import { getStatus, getStudies } from "../common/api.js";
import { find, say } from "../common/dom.js";
import { repeat } from "../common/turns.js";
import { makeCard } from "./card.js";
import { offerLaunch } from "./launch.js";

/** @import { Failure, Summary } from "../common/types.js" */

/** @type {Map<string, {card: ReturnType<typeof makeCard>, failures: Failure[], askedAt: string}>} */
const known = new Map();

/** @param {Summary} study */
async function cardOf(study) {
  const entry = known.get(study.name) ?? { card: makeCard(study.name), failures: [], askedAt: "" };
  known.set(study.name, entry);

  // Reasons cost a query, so they are asked for only when there are new ones.
  const moment = `${study.created} ${study.failed}`;
  if (entry.askedAt !== moment) {
    entry.failures = study.failed === 0 ? [] : (await getStatus(study)).failures;
    entry.askedAt = moment;
  }

  entry.card.update(study, entry.failures);
  return entry.card.element;
}

async function refresh() {
  const studies = (await getStudies()).sort((one, other) => Date.parse(other.created) - Date.parse(one.created));
  const cards = await Promise.all(studies.map(cardOf));
  const list = find("studies");
  const hasChanged = cards.length !== list.children.length || cards.some((card, at) => card !== list.children[at]);
  if (hasChanged) list.replaceChildren(...cards);
  find("empty").hidden = studies.length > 0;
  say("fault");
}

offerLaunch();
await repeat(
  () => refresh().catch((fault) => say("fault", fault)),
  () => 700,
);
