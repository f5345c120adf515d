import { addressOf, stateOf } from "./address.js";

/** @import { Query } from "./address.js" */
/** @import { Cell, Detail, FieldValues, Plate, Row, StudyKey, Summary, Views } from "./types.js" */

/** The silo found fault with what it was given. */
export class Refusal extends Error {}

/**
 * @param {string} address
 * @param {RequestInit} [request]
 */
async function call(address, request) {
  const response = await fetch(address, request).catch((cause) => {
    throw new Error("The silo does not answer. Check that it is still running.", { cause });
  });
  if (response.ok) return response.json();
  if (response.status === 401) throw new Error("The silo asks for its token. Reload the page to sign in.");
  const { detail = `The silo answered with status ${response.status}.` } = await response.json().catch(() => ({}));
  if (response.status === 400) throw new Refusal(detail.replace(/^where: /, "In the filter, "));
  throw new Error(detail);
}

/** @type {(study: StudyKey, path: string, query?: Query) => string} */
const within = ({ name, revision }, path, query) =>
  addressOf(`/api/studies/${encodeURIComponent(name)}${path}`, { revision, ...query });

/** @type {() => Promise<Summary[]>} */
export const getStudies = () => call("/api/studies");

/** @type {(study: StudyKey) => Promise<Detail>} */
export const getStatus = (study) => call(within(study, ""));

/** @type {(form: FormData) => Promise<Detail>} */
export const submit = (form) => call("/api/studies", { method: "POST", body: form });

/** @type {(name: string) => Promise<Summary>} */
export const cancel = (name) => call(within({ name }, "/cancel"), { method: "POST" });

/** @type {(study: StudyKey, query: Query) => string} */
export const exportAddress = (study, query) => within(study, "/export", query);

/** @type {(study: StudyKey, point: number) => Promise<Plate>} */
export const getPlate = (study, point) => call(within(study, `/points/${point}`));

/** @type {(study: StudyKey, point: number, field: string, query: Query, signal: AbortSignal) => Promise<FieldValues>} */
export const getField = (study, point, field, query, signal) =>
  call(within(study, `/points/${point}/fields/${field}`, query), { signal });

/** @type {<Part extends keyof Views>(part: Part, study: StudyKey, query: Query, signal?: AbortSignal) => Promise<Views[Part]>} */
export const getView = (part, { name, revision }, query, signal) =>
  call(addressOf(`/api/views/${encodeURIComponent(name)}/${part}`, { revision, ...query }), { signal });

/** @type {(study: StudyKey, query: Query, signal?: AbortSignal) => Promise<{rows: Row[], total: number}>} */
export async function getRows(study, query, signal) {
  /** @type {{columns: string[], rows: Cell[][], total: number}} */
  const { columns, rows, total } = await call(within(study, "/rows", query), { signal });
  return { total, rows: rows.map((cells) => Object.fromEntries(columns.map((name, at) => [name, cells[at] ?? null]))) };
}

/** The study that the page's address names. */
export async function getNamedStudy() {
  const name = stateOf("name");
  if (!name) throw new Error("This address names no study. Choose one under Studies.");
  return getView("outline", { name, revision: stateOf("revision") }, {});
}
