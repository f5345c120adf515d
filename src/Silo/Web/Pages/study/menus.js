import { go } from "../common/address.js";
import { checklist, menu } from "../common/controls.js";
import { drawable, isOutcome } from "./choice.js";

/** @import { Column } from "../common/types.js" */

const namesOf = (/** @type {Column[]} */ columns) => columns.map((column) => column.name);

/**
 * The controls of a view.
 * @param {import("./choice.js").Choice} choice
 */
export function menusOf(choice) {
  const all = drawable(choice.study);
  const numbers = all.filter((column) => !column.isText);

  /** @type {(label: string, key: "x" | "y" | "colour", among: Column[]) => HTMLElement} */
  const columns = (label, key, among) =>
    menu(
      label,
      [...new Set(namesOf([...among, choice[key]]))].map((name) => [name, name]),
      choice[key].name,
      (name) => go({ [key]: name, [`${key}goal`]: null }),
    );

  /** @type {(label: string, key: "x" | "y" | "colour") => HTMLElement} */
  const goal = (label, key) =>
    menu(
      label,
      [
        ["max", "largest"],
        ["min", "smallest"],
      ],
      choice.maximize[key] ? "max" : "min",
      (end) => go({ [`${key}goal`]: end }),
    );

  /** @type {(label: string, key: "series" | "axes", among: Column[]) => HTMLElement[]} */
  const several = (label, key, among) =>
    among.length === 0 ? [] : [checklist(label, namesOf(among), namesOf(choice[key]), (names) => go({ [key]: names.join() }))];

  switch (choice.view) {
    case "heatmap":
      return [
        columns("Across", "x", all),
        columns("Up", "y", all),
        columns("Colour", "colour", numbers),
        goal("Best is", "colour"),
      ];
    case "scatter":
      return [
        columns("Across", "x", all),
        columns("Up", "y", all),
        columns("Colour", "colour", all),
        ...(isOutcome(choice.x) && isOutcome(choice.y) ? [goal("Best across is", "x"), goal("Best up is", "y")] : []),
      ];
    case "parallel":
      return [columns("Colour", "colour", all), ...several("Axes", "axes", all)];
    default:
      return [
        columns("Across", "x", choice.view === "lines" ? all : numbers),
        columns("Up", "y", numbers),
        goal("Best is", "y"),
        ...several(
          "A line for each",
          "series",
          all.filter((column) => column.role === "parameter"),
        ),
      ];
  }
}
