import { go, stateOf } from "../common/address.js";
import { getField } from "../common/api.js";
import { menu } from "../common/controls.js";
import { counted, formatNumber, titleOf } from "../common/format.js";
import { distinct } from "../common/palette.js";
import { colours, curves, innerEdges, onPlate } from "./plate.js";
import { extent } from "./raster.js";

/** @import { Option } from "../common/controls.js" */
/** @import { Figure } from "../common/plot.js" */
/** @import { Plate, StudyKey } from "../common/types.js" */

/** @typedef {{menus: HTMLElement[], draw: (signal: AbortSignal) => Promise<Figure | string>}} View */

const faintMesh = "rgba(28,37,48,0.18)";

/**
 * A menu whose choice is kept in the address. The first option is the usual one.
 * @param {string} label
 * @param {string} key
 * @param {Option[]} options
 */
function choose(label, key, options) {
  const [value = ""] = options.find(([each]) => each === stateOf(key)) ?? options[0] ?? [];
  return { value, menu: menu(label, options, value, (chosen) => go({ [key]: chosen })) };
}

/** @param {number[]} plies */
function plyList(plies) {
  const noun = plies.length > 1 ? "plies" : "ply";
  const rest = plies.length > 4 ? ", …" : "";
  return `${noun} ${plies.slice(0, 4).join(", ")}${rest}`;
}

/** @type {(plate: Plate, study: StudyKey) => View} */
function modes(plate, study) {
  const labelOf = (/** @type {Plate["modes"][number]} */ mode) =>
    `${mode.name} = ${formatNumber(mode.value)} ${mode.unit}`.trim();
  const mode = choose(
    "Mode",
    "mode",
    plate.modes.map((each) => [each.name, labelOf(each)]),
  );
  const component = choose("Component", "component", [
    ["", "the largest"],
    ["w", "w"],
    ["u", "u"],
    ["v", "v"],
  ]);
  return {
    menus: [mode.menu, component.menu],
    async draw(signal) {
      const { values, u, v } = await getField(study, plate.point, mode.value, {}, signal);
      const shape = { w: values, u: u ?? [], v: v ?? [] };
      const names = /** @type {const} */ (["w", "u", "v"]);
      const largest = names.find((each) => extent(shape[each])[1] > 0.999) ?? "w";
      const name = names.find((each) => each === component.value) ?? largest;
      return {
        ...onPlate(plate, [colours(plate, shape[name], `${name}, scaled`), innerEdges(plate, faintMesh)]),
        summary: `Shape of the mode ${mode.value}`,
        note: ["The mode is scaled so that its largest displacement is 1."],
      };
    },
  };
}

/** @type {(plate: Plate, study: StudyKey) => View} */
function fields(plate, study) {
  const deflectionFirst = plate.fields.toSorted((one, other) => Number(other.name === "w") - Number(one.name === "w"));
  const name = choose(
    "Field",
    "field",
    deflectionFirst.map((field) => [field.name, titleOf(field)]),
  );
  const ply = choose(
    "Ply",
    "ply",
    plate.stack.plies.map((_, index) => [String(index + 1), String(index + 1)]),
  );
  const height = choose("Height in the ply", "height", [
    ["0.5", "middle"],
    ["0", "bottom"],
    ["1", "top"],
  ]);
  const field = plate.fields.find((each) => each.name === name.value);
  if (!field)
    return { menus: [], draw: async () => "This point has no static fields. Add 'static: {}' to the study's analyses." };
  return {
    menus: field.isOfPly ? [name.menu, ply.menu, height.menu] : [name.menu],
    async draw(signal) {
      const place = field.isOfPly ? { ply: ply.value, height: height.value } : {};
      const { values } = await getField(study, plate.point, field.name, place, signal);
      const [least, greatest] = extent(values).map((value) => formatNumber(value, 5));
      return {
        ...onPlate(plate, [colours(plate, values, titleOf(field)), innerEdges(plate, faintMesh)]),
        summary: `The field ${field.name}`,
        note: [
          `From ${least} to ${`${greatest} ${field.unit}`.trim()} at the drawn vertices. Values are not averaged between cells.`,
        ],
      };
    },
  };
}

/** @type {(plate: Plate) => View} */
function fibres(plate) {
  const families = plate.fibres.map((family, index) => ({ ...family, colour: distinct[index % distinct.length] ?? "" }));
  const options = families.map(({ plies }) => /** @type {Option} */ ([String(plies[0]), plyList(plies)]));
  const chosen = choose("Plies", "plies", families.length > 1 && families.length <= 4 ? [["all", "all"], ...options] : options);
  const shown = families.filter(({ plies }) => chosen.value === "all" || chosen.value === String(plies[0]));
  const missing = plate.stack.plies.length - families.flatMap(({ plies }) => plies).length;
  const { traces, layout } = onPlate(
    plate,
    shown.map(({ plies, paths, colour }) => ({ ...curves(paths, colour, 1.2), name: plyList(plies), showlegend: true })),
  );
  return {
    menus: [chosen.menu],
    draw: async () => ({
      traces,
      layout: { ...layout, showlegend: true, legend: { orientation: "h", x: 0.5, xanchor: "center", y: 1, yanchor: "bottom" } },
      summary: `Fibre paths of ${shown.map(({ plies }) => plyList(plies)).join(" and ")}`,
      note: [
        "Evenly spaced paths along the fibres, not the tows as laid. ",
        missing > 0 && `${missing} more plies are not listed.`,
      ],
    }),
  };
}

/** @type {(plate: Plate) => View} */
const mesh = (plate) => ({
  menus: [],
  draw: async () => ({
    ...onPlate(plate, [innerEdges(plate, "#235c85")]),
    summary: `Mesh of ${counted(plate.cells, "cell")}`,
    note: [`${counted(plate.cells, "cell")} of order ${plate.order}, with ${counted(plate.unknowns, "unknown")}.`],
  }),
});

/**
 * The views that a point offers, and the one that the address asks for.
 * @param {Plate} plate
 * @param {StudyKey} study
 */
export function readView(plate, study) {
  const all = [
    { name: "modes", label: "Modes", make: modes, hasContent: plate.modes.length > 0 },
    { name: "fields", label: "Fields", make: fields, hasContent: plate.fields.length > 0 },
    { name: "fibres", label: "Fibres", make: fibres, hasContent: true },
    { name: "mesh", label: "Mesh", make: mesh, hasContent: true },
  ].filter((view) => view.hasContent || view.name === "fields");
  const chosen = all.find((view) => view.name === stateOf("view")) ?? all.find((view) => view.hasContent);
  return {
    options: all.map((view) => /** @type {Option} */ ([view.name, view.label])),
    name: chosen?.name ?? "mesh",
    ...(chosen?.make ?? mesh)(plate, study),
  };
}
