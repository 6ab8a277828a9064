// The parts as they were understood. A change to one is kept by its id.

import { button, byId, counted, element, graphic, refill } from "./dom.js";
import { editFrom, store } from "./store.js";

/** Rows at a time. Thousands of fields would make the page slow. */
const PAGE = 100;
/** @type {EdgeChoice[]} */
const EDGES = ["front", "back", "left", "right"];
const GRAINS = [
  ["unstated", "not stated"],
  ["length", "along the length"],
  ["width", "along the width"],
  ["any", "any way"],
];

let shownRows = PAGE;
let filter = "";

/** A part's banded edges as a path with Y negated, this far inside it. @param {ShapeView} shape @param {number} inset */
export function bandPath({ length, width, bands }, inset) {
  const [left, right, front, back] = [inset, length - inset, -inset, inset - width];
  /** @type {Record<string, string>} */
  const lines = {
    front: `M${left} ${front}H${right}`,
    back: `M${left} ${back}H${right}`,
    left: `M${left} ${front}V${back}`,
    right: `M${right} ${front}V${back}`,
  };
  return bands.map((edge) => lines[edge]).join("");
}

/** @param {ShapeView} shape */
function thumbnail(shape) {
  const { length, width, outline, markings } = shape;
  const paths = [
    ["solid", outline ?? `M0 0H${length}V${-width}H0Z`],
    ["", markings ?? ""],
    ["band", bandPath(shape, 0)],
  ];
  const drawn = paths.map(([kind, d]) => graphic("path", { class: kind, d }));
  return graphic(
    "svg",
    { class: "thumbnail", viewBox: `0 ${-width} ${length} ${width}`, "aria-hidden": "true" },
    ...drawn,
  );
}

/**
 * Makes a control send a change to a part.
 * @template {HTMLInputElement | HTMLSelectElement} Control
 * @param {PartView} part
 * @param {string} label
 * @param {Control} control
 * @param {(text: string) => PartChange} change
 */
function bound(part, label, control, change) {
  control.id = `part-${part.id}-${label.replaceAll(" ", "-")}`;
  control.ariaLabel = `${label} of ${part.key}`;
  control.onchange = () =>
    control.reportValidity() &&
    editFrom(control, { kind: "changePart", part: part.id, change: change(control.value.trim()) });
  return control;
}

/** @param {PartView} part */
function quantityField(part) {
  const input = element("input", {
    className: "quantity",
    inputMode: "numeric",
    pattern: " *[0-9]{1,9} *",
    required: true,
    title: "A whole number; 0 leaves the part out",
    value: String(part.quantity),
  });
  return bound(part, "quantity", input, (text) => ({ field: "quantity", quantity: Number(text) }));
}

/** @param {PartView} part */
function materialField(part) {
  const input = element("input", { className: "material", value: part.material ?? "" });
  return bound(part, "material", input, (name) => ({ field: "material", name }));
}

/** @param {PartView} part */
function grainField(part) {
  const options = GRAINS.map(([value, label]) =>
    element("option", { value, selected: value === part.grain }, label),
  );
  return bound(part, "grain", element("select", {}, ...options), (grain) => ({
    field: "grain",
    grain: /** @type {GrainChoice} */ (grain),
  }));
}

/** @param {PartView} part */
function bandFields(part) {
  const fields = EDGES.map((edge, index) => {
    const value = part.edges[index] ?? "";
    const input = element("input", { className: "edge", value, title: value, placeholder: edge });
    return bound(part, `band at the ${edge}`, input, (text) => ({ field: "band", edge, text }));
  });
  return element("div", { className: "edges" }, ...fields);
}

/** @param {PartView} part @param {boolean} hasBands */
function row(part, hasBands) {
  const { shape, finished, thickness } = part;
  const hint = (/** @type {string} */ text) => element("div", { className: "hint" }, text);
  return element(
    "tr",
    { className: part.quantity === 0 ? "left-out" : "" },
    element("td", {}, thumbnail(shape)),
    element("td", { className: "name" }, shape.name),
    element("td", { className: "size" }, shape.size, finished && hint(`finished ${finished}`)),
    element("td", {}, quantityField(part)),
    element("td", {}, materialField(part), thickness && hint(thickness)),
    element("td", {}, grainField(part)),
    hasBands && element("td", {}, bandFields(part)),
  );
}

export function showParts() {
  const { parts } = store.job;
  if (parts.length === 0) filter = "";
  if (parts.length === 0) return refill(byId("parts"));
  const hasBands =
    store.job.machine !== "laser" || parts.some((part) => part.shape.bands.length > 0);
  const pieces = parts.reduce((sum, part) => sum + part.quantity, 0);
  const found = parts.filter((part) =>
    part.shape.name.toLowerCase().includes(filter.toLowerCase()),
  );
  const search = element("input", {
    id: "part-filter",
    value: filter,
    placeholder: "Find a part",
    ariaLabel: "Find a part",
  });
  search.oninput = () => {
    filter = search.value;
    showParts();
  };
  const headers = [
    "",
    "Part",
    `Cut size (${store.job.unit})`,
    "Quantity",
    "Material",
    "Grain",
    hasBands && "Edge bands",
  ];
  const head = element(
    "tr",
    {},
    ...headers.map((header) => header !== false && element("th", {}, header)),
  );
  const rows = found.slice(0, shownRows).map((part) => row(part, hasBands));
  const showMore = () => {
    shownRows += PAGE;
    showParts();
  };
  const title = element(
    "h2",
    { className: "gap" },
    `${counted(parts.length, "part")}, ${counted(pieces, "piece")}`,
  );
  refill(
    byId("parts"),
    element(
      "div",
      { className: "card" },
      element("div", { className: "row" }, title, (parts.length > 20 || filter) && search),
      element(
        "table",
        { className: "parts" },
        element("thead", {}, head),
        element("tbody", {}, ...rows),
      ),
      found.length > shownRows &&
        button(`Show more (${found.length - shownRows} left)`, showMore, { id: "more-parts" }),
    ),
  );
}
