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
 * @param {Option[]} options
 * @param {string[]} chosen
 * @param {(values: string[]) => void} choose
 */
export function checklist(label, options, chosen, choose) {
  // The boxes are asked, since a second may be ticked before the list is drawn again.
  const onchange = () => choose(boxes.filter((box) => box.checked).map((box) => box.value));

  /** @type {HTMLInputElement[]} */
  const boxes = options.map(([value]) =>
    make("input", { id: `check-${value}`, type: "checkbox", value, checked: chosen.includes(value), onchange }),
  );
  const entries = options.map(([, text], at) => make("label", {}, boxes[at] ?? false, text));
  return make("fieldset", {}, make("legend", {}, label), ...entries);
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
