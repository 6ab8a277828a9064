// The parts as they were understood. A change to one goes to the server as a `--set` flag.

import { button, byId, counted, element, graphic, refill } from "./dom.js";
import { save, setEntry, store, valueOf } from "./store.js";

/** Rows at a time. Thousands of fields would make the page slow. */
const PAGE = 100;
const EDGES = ["front", "back", "left", "right"];
const GRAINS = [
  ["", "not stated"],
  ["length", "along the length"],
  ["width", "along the width"],
  ["any", "any way"],
];

let [shownRows, filter] = [PAGE, ""];

/** A part's banded edges as a path with Y negated, this far inside it. @param {Shape} shape @param {number} inset */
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

/** @param {Shape} shape */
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

/** @param {Part} part @param {boolean} hasBands */
function row(part, hasBands) {
  const { key, shape } = part;
  /**
   * @template {HTMLInputElement | HTMLSelectElement} Control
   * @param {string} field
   * @param {Control} control
   */
  function bound(field, control) {
    control.onchange = () => {
      if (!control.reportValidity()) return;
      setEntry("set", `${key}:${field}=`, control.value.trim());
      void save();
    };
    return Object.assign(control, {
      id: `${field}-${key}`,
      ariaLabel: `${field.replace("edge_", "band at the ")} of ${key}`,
    });
  }
  const grains = GRAINS.map(([value, label]) =>
    element("option", { value, selected: value === part.grain }, label),
  );
  const edges = EDGES.map((edge, index) =>
    bound(
      `edge_${edge}`,
      element("input", {
        className: "edge",
        value: part.edges[index] ?? "",
        title: part.edges[index] ?? "",
        placeholder: edge,
      }),
    ),
  );
  return element(
    "tr",
    { className: part.quantity === 0 ? "left-out" : "" },
    element("td", {}, thumbnail(shape)),
    element("td", { className: "name" }, shape.name),
    element(
      "td",
      { className: "size" },
      shape.size,
      part.finished && element("div", { className: "hint" }, `finished ${part.finished}`),
    ),
    element(
      "td",
      {},
      bound(
        "quantity",
        element("input", {
          className: "quantity",
          inputMode: "numeric",
          pattern: " *[0-9]+ *",
          required: true,
          title: "A whole number; 0 leaves the part out",
          value: String(part.quantity),
        }),
      ),
    ),
    element(
      "td",
      {},
      bound("material", element("input", { className: "material", value: part.material ?? "" })),
      part.thickness && element("div", { className: "hint" }, part.thickness),
    ),
    element("td", {}, bound("grain", element("select", {}, ...grains))),
    hasBands && element("td", {}, element("div", { className: "edges" }, ...edges)),
  );
}

export function showParts() {
  const { parts } = store.reading;
  if (parts.length === 0) filter = "";
  if (parts.length === 0) return refill(byId("parts"));
  const hasBands =
    store.choices.form.machine !== "laser" || parts.some((part) => part.shape.bands.length > 0);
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
    `Cut size (${valueOf("unit") || "mm"})`,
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
