// A page's state is its address, so that any view can be linked to, reloaded and gone back to.

/** @typedef {Record<string, string | number | boolean | null | undefined>} Query */

/**
 * @param {string} path
 * @param {Query} query Entries with no value are left out.
 */
export function addressOf(path, query) {
  const given = Object.entries(query).filter(([, value]) => value !== null && value !== undefined);
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}`;
}

export const wholeState = () => Object.fromEntries(new URLSearchParams(location.search));

/** @param {string} key */
export const stateOf = (key) => new URLSearchParams(location.search).get(key);

/**
 * Changes the state, and tells the listeners of 'popstate' as the back button would.
 * @param {Query} changes
 */
export function go(changes) {
  history.pushState(null, "", addressOf(location.pathname, { ...wholeState(), ...changes }));
  dispatchEvent(new PopStateEvent("popstate"));
}

/**
 * @param {import("./types.js").StudyKey} study
 * @param {Query} [state]
 */
export const studyAddress = ({ name, revision }, state) => addressOf("/study", { name, revision, ...state });

/**
 * @param {import("./types.js").StudyKey} study
 * @param {number} point
 * @param {Query} [state]
 */
export const pointAddress = ({ name, revision }, point, state) => addressOf("/point", { name, revision, point, ...state });
