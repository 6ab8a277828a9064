// Parts that are typed in. They reach the server as a list like any other.

import { byId, fill } from "./dom.js";
import { csv, grid, isBlank } from "./grid.js";
import { removeFile, save, store, upload } from "./store.js";

export const TYPED_PARTS = "typed-parts.csv";

const HEADERS = ["name", "length", "width", "quantity", "material", "grain", "banding"];
const COLUMNS = [
  { label: "Name", isWide: true },
  { label: "Length" },
  { label: "Width" },
  { label: "Quantity", placeholder: "1" },
  { label: "Material" },
  { label: "Along the grain", placeholder: "yes or no" },
  { label: "Edge bands" },
];

/** A row whose sizes are still being typed is no fault yet. @param {string[]} [unfinished] */
function send(unfinished) {
  const rows = store.choices.form.typed.filter(
    (row) => !isBlank(row) && (row !== unfinished || (row[1] && row[2])),
  );
  const withQuantities = rows.map((row) =>
    row.map((cell, column) => cell || (column === 3 ? "1" : "")),
  );
  void (rows.length > 0
    ? upload("parts", TYPED_PARTS, csv([HEADERS, ...withQuantities]))
    : removeFile(TYPED_PARTS));
  void save();
}

export function showTyped(isAskedFor = false) {
  const rows = store.choices.form.typed;
  byId("typed").hidden = !isAskedFor && rows.every(isBlank);
  fill(byId("typed-grid"), grid("typed", COLUMNS, rows, send));
  if (isAskedFor) byId(`typed-${rows.length - 1}-0`).focus();
}

/** Takes rows without headings into the table, where it shows what each column means. False for other text. @param {string} text */
export function addToTyped(text) {
  const isNumber = (/** @type {string | undefined} */ cell) =>
    /^\s*\d[\d.,/ ]*("|mm|cm|in)?\s*$/.test(cell ?? "");
  const lines = text
    .split(/\r?\n/)
    .map((line) => line.split("\t"))
    .filter((line) => !isBlank(line));
  const named = isNumber(lines[0]?.[0]) ? lines.map((line) => ["", ...line]) : lines;
  if (
    !named.every((line) => line.length <= COLUMNS.length && isNumber(line[1]) && isNumber(line[2]))
  )
    return false;
  const { form } = store.choices;
  form.typed = [
    ...form.typed.filter((row) => !isBlank(row)),
    ...named.map((line) => COLUMNS.map((_, column) => line[column] ?? "")),
  ];
  showTyped();
  send();
  return true;
}
