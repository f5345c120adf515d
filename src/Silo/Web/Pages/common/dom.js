// Elements are made here and nowhere from markup, so that users' text stays text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {(Node | string | false)[]} children Those that are false are left out.
 * @returns {HTMLElementTagNameMap[NoInfer<Tag>]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child !== false));
  return element;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function findAs(id, kind) {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`The page has no ${kind.name} '${id}'.`);
}

/** @param {string} id */
export const find = (id) => findAs(id, HTMLElement);

/**
 * Replaces an element's children if they differ, and hands the focus on to the new child with the same id.
 * @param {HTMLElement} parent
 * @param {(Node | string | false)[]} children
 */
export function refill(parent, ...children) {
  const fresh = [...make("div", {}, ...children).childNodes];
  const current = parent.childNodes;
  const isSame = fresh.length === current.length && fresh.every((node, at) => node.isEqualNode(current.item(at)));
  if (!isSame) keepingFocus(() => parent.replaceChildren(...fresh));
}

/** @param {() => void} change */
export function keepingFocus(change) {
  const focused = document.activeElement?.id;
  change();
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/**
 * Shows a message or an error in an element, or hides it if there is none.
 * @param {string} id
 * @param {unknown} [message]
 */
export function say(id, message = "") {
  const text = message instanceof Error ? message.message : String(message);
  refill(find(id), text !== "" && text);
  find(id).hidden = text === "";
}
