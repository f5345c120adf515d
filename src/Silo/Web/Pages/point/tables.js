import { make } from "../common/dom.js";
import { formatCell, formatNumber, titleOf } from "../common/format.js";

/** @import { Column, Plate, Row } from "../common/types.js" */

/**
 * @param {Column[]} columns
 * @param {Row} row
 */
export const rowTable = (columns, row) => [
  make("h2", {}, "Row"),
  make(
    "table",
    {},
    make(
      "tbody",
      {},
      ...columns
        .map((column) => ({ column, text: formatCell(row[column.name], column, row.status === "ok") }))
        .filter(({ column, text }) => column.role !== "identity" && text !== "")
        .map(({ column, text }) =>
          make(
            "tr",
            {},
            make("th", { scope: "row", className: "text" }, titleOf(column)),
            make("td", { title: String(row[column.name] ?? "") }, text),
          ),
        ),
    ),
  ),
];

/** @param {Plate} plate */
const placeOf = ({ stack, units }) =>
  `x = ${formatNumber(stack.x, 4)}, y = ${`${formatNumber(stack.y, 4)} ${units.length}`.trim()}`;

/** @param {number} angle */
function direction(angle) {
  const stroke = make("span", { className: "direction" });
  stroke.style.rotate = `${-angle}deg`;
  return stroke;
}

/** @param {Plate} plate */
export function plyTable(plate) {
  const { stack, units } = plate;
  const headings = ["Ply", titleOf({ name: "Thickness", unit: units.length }), "Material", "Angle (°)"];
  const rows = stack.plies.map((ply, index) =>
    make(
      "tr",
      {},
      make("td", {}, String(index + 1)),
      make("td", {}, formatNumber(ply.thickness)),
      make("td", {}, String(ply.material)),
      make("td", {}, `${formatNumber(ply.angle, 4)}${ply.isSteered ? "*" : ""}`, direction(ply.angle)),
    ),
  );
  return [
    make("h2", {}, "Stack"),
    make(
      "div",
      { className: "scroll", tabIndex: 0 },
      make(
        "table",
        {},
        make("thead", {}, make("tr", {}, ...headings.map((text) => make("th", { scope: "col" }, text)))),
        make("tbody", {}, ...rows),
      ),
    ),
    make(
      "p",
      { className: "note" },
      `From the bottom, ${stack.plies.length} in all, ${formatNumber(stack.thickness)} ${units.length} thick. `,
      stack.plies.some((ply) => ply.isSteered) && `* Steered: the angle at ${placeOf(plate)}.`,
    ),
  ];
}

/** @param {Plate} plate */
export function stiffnessTables(plate) {
  const { stack, units } = plate;

  // An entry that should vanish is left with the round-off of its sum, which scales as A h^power.
  const roundOff = 1e-12 * Math.max(...stack.a.flat());

  /** @type {(name: string, unit: string, matrix: number[][], power: number) => HTMLElement} */
  const table = (name, unit, matrix, power) =>
    make(
      "div",
      {},
      make("h3", {}, titleOf({ name, unit })),
      make(
        "table",
        { ariaLabel: name },
        make(
          "tbody",
          {},
          ...matrix.map((row) =>
            make(
              "tr",
              {},
              ...row.map((value) =>
                make("td", {}, formatNumber(Math.abs(value) < roundOff * stack.thickness ** power ? 0 : value, 5)),
              ),
            ),
          ),
        ),
      ),
    );
  return [
    make("h2", {}, "Stiffness"),
    make(
      "div",
      { className: "matrices" },
      table("A", units.forcePerLength, stack.a, 0),
      table("B", units.force, stack.b, 1),
      table("D", units.work, stack.d, 2),
    ),
    make("p", { className: "note" }, `At ${placeOf(plate)}. Rows and columns run xx, yy, xy.`),
  ];
}
