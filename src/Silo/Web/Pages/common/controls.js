import { make } from "./dom.js";

/** @typedef {[value: string, label: string]} Option */

/**
 * @param {string} label
 * @param {Option[]} options
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function menu(label, options, chosen, choose) {
  const select = make(
    "select",
    { id: `menu-${label}`, ariaLabel: label, onchange: () => choose(select.value) },
    ...options.map(([value, text]) => make("option", { value, selected: value === chosen }, text)),
  );
  return make("label", {}, label, select);
}

/**
 * @param {string} label
 * @param {string[]} names
 * @param {string[]} chosen
 * @param {(names: string[]) => void} choose
 */
export function checklist(label, names, chosen, choose) {
  const toggle = (/** @type {string} */ name) => choose(names.filter((each) => chosen.includes(each) !== (each === name)));
  return make(
    "fieldset",
    {},
    make("legend", {}, label),
    ...names.map((name) =>
      make(
        "label",
        {},
        make("input", { id: `check-${name}`, type: "checkbox", checked: chosen.includes(name), onchange: () => toggle(name) }),
        name,
      ),
    ),
  );
}

/**
 * @param {Option[]} options
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export const tabs = (options, chosen, choose) =>
  options.map(([value, label]) =>
    make("button", { id: `tab-${value}`, ariaPressed: String(value === chosen), onclick: () => choose(value) }, label),
  );
