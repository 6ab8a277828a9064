// The fold of a file's card: a list's columns, or a drawing as it was read.

import { button, capitalised, element, graphic } from "./dom.js";
import { edit, store, valuesOf } from "./store.js";

// prettier-ignore
const FIELDS = [
  "name", "length", "width", "quantity", "material", "thickness", "grain", "rotate", "size", "unit",
  "file", "banding", "edge_front", "edge_back", "edge_left", "edge_right", "band_thickness",
  "oversize", "match", "match_direction", "extra", "mirror", "enabled", "type",
];
/** The fields that can be named by hand for a list that is refused. */
const MAIN_FIELDS = ["length", "width", "quantity", "name"];

/** @param {string} field */
const meaning = (field) => field.replaceAll("_", " ");

/** An empty column means that the field is not read. @param {SourceView} source @param {string} field @param {string} column @returns {Edit} */
const columnEdit = (source, field, column) => ({
  kind: "applyRemedy",
  source: source.id,
  flag: { name: "column", value: `${field}=${column}` },
});

/** @param {SourceView} source @param {ColumnView} column */
function columnChoice(source, { number, header, field, example }) {
  const options = ["", ...FIELDS].map((name) =>
    element("option", { value: name, selected: name === field }, name ? meaning(name) : "not read"),
  );
  const select = element("select", { id: `column-${number}-${source.id}` }, ...options);
  select.onchange = () => {
    const edits = field ? [columnEdit(source, field, "")] : [];
    if (select.value) edits.push(columnEdit(source, select.value, header || String(number)));
    return edit(...edits);
  };
  const label = header || `Column ${number}${example ? ` (${example})` : ""}`;
  return element("label", {}, label, select);
}

/** A list that is refused shows no columns, so they are named by hand. @param {SourceView} source */
function columnNames(source) {
  const chosen = valuesOf("column", source.options);
  const inputs = MAIN_FIELDS.map((field) => {
    const choice = chosen.find((value) => value.startsWith(`${field}=`));
    return element("input", {
      id: `column-${field}-${source.id}`,
      value: choice?.slice(field.length + 1) ?? "",
      placeholder: "as recognised",
    });
  });
  const apply = () => {
    const others = chosen.filter((value) => !MAIN_FIELDS.includes(value.split("=")[0]));
    const named = MAIN_FIELDS.flatMap((field, index) =>
      inputs[index].value.trim() ? [`${field}=${inputs[index].value}`] : [],
    );
    const values = [...others, ...named];
    return edit({ kind: "setOption", source: source.id, name: "column", values });
  };
  const labels = MAIN_FIELDS.map((field, index) =>
    element("label", {}, `${capitalised(field)} is in`, inputs[index]),
  );
  return element(
    "div",
    {},
    element("p", { className: "hint" }, "Type a column’s heading, or its number from the left."),
    element("div", { className: "columns" }, ...labels),
    button("Use these columns", apply),
  );
}

/** @param {SketchView} sketch */
function drawing({ box: [x, y, length, width], pieces, markings, leftOut, faulty, faults }) {
  const air = Math.max(length, width) / 40;
  const viewBox = [x - air, y - air, length + 2 * air, width + 2 * air].join(" ");
  const picture = graphic(
    "svg",
    { class: "sketch", viewBox, role: "img", "aria-label": "The drawing as it was read" },
    graphic("path", { class: "solid", d: pieces }),
    graphic("path", { d: markings }),
    graphic("path", { class: "left-out", d: leftOut }),
    graphic("path", { class: "faulty", d: faulty }),
    ...faults.map(([cx, cy]) => graphic("circle", { class: "faulty", cx, cy, r: air / 1.5 })),
  );
  const key = "Filled: parts. Dashed: left out. Ringed: open ends and crossings.";
  return element("div", {}, picture, element("p", { className: "hint" }, key));
}

/** @param {ColumnView[]} columns */
function columnSummary(columns) {
  const read = columns.filter(({ field }) => field).map(({ field }) => meaning(field));
  const unread = columns
    .filter(({ field }) => !field)
    .map(({ header, number }) => header || `column ${number}`);
  const notRead = unread.length > 0 ? `. Not read: ${unread.join(", ")}` : "";
  return `Columns read: ${read.join(", ")}${notRead}`;
}

/** @param {SourceView} source @param {boolean} hasProblems */
export function details(source, hasProblems) {
  const { id, sketch, columns, skipped } = source;
  const fold = (/** @type {string} */ summary, /** @type {Node[]} */ ...content) =>
    element(
      "details",
      { id: `details-${id}`, open: hasProblems && !columns },
      element("summary", {}, summary),
      ...content,
    );
  if (sketch) return fold("The drawing as it was read", drawing(sketch));
  if (!columns) {
    const asksForColumns = store.job.errors.some(
      (error) => error.source === id && error.remedies.some(({ flag }) => flag === "column"),
    );
    return asksForColumns && fold("Columns", columnNames(source));
  }
  return fold(
    columnSummary(columns),
    element(
      "div",
      { className: "columns" },
      ...columns.map((column) => columnChoice(source, column)),
    ),
    ...skipped.map((line) => element("p", { className: "hint" }, `Skipped: ${line}`)),
  );
}
