// A card for each file: how it was read, and what is doubtful or wrong in it.

import { button, byId, capitalised, element, graphic, refill } from "./dom.js";
import { locate } from "./grid.js";
import { notice } from "./problems.js";
import { TYPED_STOCK } from "./stock.js";
import { removeFile, save, setEntry, setFlag, store, valuesOf } from "./store.js";
import { editText } from "./text-editor.js";
import { TYPED_PARTS } from "./typed.js";

const MOST_NOTICES = 30;
const MOST_SIZES = 3;
const FIELDS = [
  "name",
  "length",
  "width",
  "quantity",
  "material",
  "thickness",
  "grain",
  "rotate",
  "size",
  "unit",
  "file",
  "banding",
  "edge_front",
  "edge_back",
  "edge_left",
  "edge_right",
  "band_thickness",
  "oversize",
  "match",
  "match_direction",
  "extra",
  "mirror",
  "enabled",
  "type",
];

/** @param {string} field */
const meaning = (field) => field.replaceAll("_", " ");

/** @param {string} file @param {Column} column */
function columnChoice(file, { number, header, field, example }) {
  const options = ["", ...FIELDS].map((name) =>
    element("option", { value: name, selected: name === field }, name ? meaning(name) : "not read"),
  );
  const select = element("select", { id: `column-${number}-${file}` }, ...options);
  select.onchange = () => {
    if (field) setEntry("column", `${field}=`, "");
    if (select.value) setEntry("column", `${select.value}=`, header || String(number));
    void save();
  };
  return element(
    "label",
    {},
    header || `Column ${number}${example ? ` (${example})` : ""}`,
    select,
  );
}

/** A list that is refused shows no columns, so they are named by hand. @param {string} file */
function columnNames(file) {
  const fields = ["length", "width", "quantity", "name"];
  const inputs = fields.map((field) => {
    const value =
      valuesOf("column")
        .find((choice) => choice.startsWith(`${field}=`))
        ?.slice(field.length + 1) ?? "";
    return element("input", { id: `column-${field}-${file}`, value, placeholder: "as recognised" });
  });
  const apply = () => {
    const others = valuesOf("column").filter((value) => !fields.includes(value.split("=")[0]));
    setFlag(
      "column",
      ...others,
      ...fields.map(
        (field, index) => inputs[index].value.trim() && `${field}=${inputs[index].value}`,
      ),
    );
    return save();
  };
  const labels = fields.map((field, index) =>
    element("label", {}, `${capitalised(field)} is in`, inputs[index]),
  );
  const hint = element(
    "p",
    { className: "hint" },
    "Type a column’s heading, or its number from the left.",
  );
  return element(
    "div",
    {},
    hint,
    element("div", { className: "columns" }, ...labels),
    button("Use these columns", apply),
  );
}

/** @param {Sketch} sketch */
function drawing({ box: [x, y, length, width], pieces, markings, leftOut, faulty, faults }) {
  const air = Math.max(length, width) / 40;
  const paths = [
    ["solid", pieces],
    ["", markings],
    ["left-out", leftOut],
    ["faulty", faulty],
  ].map(([kind, d]) => graphic("path", { class: kind, d }));
  const rings = faults.map(([cx, cy]) =>
    graphic("circle", { class: "faulty", cx, cy, r: air / 1.5 }),
  );
  const viewBox = [x - air, y - air, length + 2 * air, width + 2 * air].join(" ");
  const picture = graphic(
    "svg",
    { class: "sketch", viewBox, role: "img", "aria-label": "The drawing as it was read" },
    ...paths,
    ...rings,
  );
  return element(
    "div",
    {},
    picture,
    element(
      "p",
      { className: "hint" },
      "Filled: parts. Dashed: left out. Ringed: open ends and crossings.",
    ),
  );
}

/** @param {string} name @param {Source | undefined} source @param {boolean} hasProblems */
function details(name, source, hasProblems) {
  const fold = (/** @type {string} */ summary, /** @type {Node[]} */ ...content) =>
    element(
      "details",
      { id: `details-${name}`, open: hasProblems && !source?.columns },
      element("summary", {}, summary),
      ...content,
    );
  if (source?.sketch) return fold("The drawing as it was read", drawing(source.sketch));
  if (!source?.columns) {
    const asksForColumns = store.reading.errors.some(
      ({ file, remedies }) => file === name && remedies.some(({ flag }) => flag === "column"),
    );
    return asksForColumns && fold("Columns", columnNames(name));
  }
  const { columns, skipped = [] } = source;
  const [read, unread] = [
    columns.filter((column) => column.field),
    columns.filter((column) => !column.field),
  ];
  const notRead =
    unread.length > 0
      ? `. Not read: ${unread.map((column) => column.header || `column ${column.number}`).join(", ")}`
      : "";
  const choices = element(
    "div",
    { className: "columns" },
    ...columns.map((column) => columnChoice(name, column)),
  );
  const lines = skipped.map((line) => element("p", { className: "hint" }, `Skipped: ${line}`));
  return fold(
    `Columns read: ${read.map((column) => meaning(column.field)).join(", ")}${notRead}`,
    choices,
    ...lines,
  );
}

/** @param {string} name */
function sets(name) {
  const input = element("input", {
    id: `sets-${name}`,
    type: "number",
    min: "1",
    value: String(store.choices.sets[name] ?? 1),
  });
  input.onchange = () => {
    store.choices.sets = {
      ...store.choices.sets,
      [name]: Math.min(Math.max(Math.round(Number(input.value)) || 1, 1), 1e6),
    };
    void save();
  };
  return element("label", { className: "sets" }, "Sets ", input);
}

/** @param {Problem} problem @param {string} name */
export const isIn = ({ file }, name) => file?.split(/[/\\]/).at(-1) === name;

/** @param {Reading["files"][number]} file */
function card({ name, isStock, sizes }) {
  const source = store.reading.sources.find((other) => other.name === name);
  const own = [store.reading.errors, store.reading.warnings].map((problems) =>
    problems.filter((problem) => isIn(problem, name)),
  );
  const table = name === TYPED_PARTS ? "typed" : name === TYPED_STOCK ? "stock" : null;
  const [errors, warnings] = table ? locate(table, store.choices.form[table], own[0], own[1]) : own;
  const notices = [
    ...errors.map((problem) => notice(problem, true)),
    ...warnings.map((problem) => notice(problem, false)),
  ];
  const more =
    notices.length > MOST_NOTICES &&
    element("p", { className: "hint" }, `And ${notices.length - MOST_NOTICES} more.`);
  if (table) return element("div", {}, ...notices.slice(0, MOST_NOTICES), more);
  const stock = sizes.length > MOST_SIZES ? `${sizes.length} sizes` : sizes.join("; ");
  const remove = () => {
    delete store.choices.sets[name];
    void removeFile(name);
    return save();
  };
  const head = element(
    "div",
    { className: "row" },
    element("span", { className: "file-name" }, name),
    element("span", { className: "hint gap" }, isStock ? stock : source?.summary),
    /\.(csv|tsv|txt)$/i.test(name) &&
      button("Edit", () => editText(name, isStock), {
        className: errors.length > 0 ? "" : "quiet",
        ariaLabel: `Edit ${name}`,
      }),
    !isStock && sets(name),
    button("Remove", remove, { className: "quiet", ariaLabel: `Remove ${name}` }),
  );
  return element(
    "div",
    { className: "card" },
    head,
    ...notices.slice(0, MOST_NOTICES),
    more,
    details(name, source, notices.length > 0),
  );
}

export function showFiles() {
  const { files, warnings } = store.reading;
  const general = warnings.filter(
    (problem) => problem.flag !== "sheet" && !files.some(({ name }) => isIn(problem, name)),
  );
  refill(
    byId("files"),
    ...files.filter((file) => !file.isStock).map(card),
    ...general.map((problem) => notice(problem, false, true)),
  );
  refill(byId("stock-files"), ...files.filter((file) => file.isStock).map(card));
}
