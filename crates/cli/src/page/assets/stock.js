// The sheets or the roll. Plain sizes become flags; with a material or a price they become a stock list.

import { button, byId, element, fill, find, refill } from "./dom.js";
import { csv, grid, isBlank } from "./grid.js";
import { removeFile, save, setFlag, store, upload, valueOf, valuesOf } from "./store.js";

export const TYPED_STOCK = "typed-stock.csv";

const HEADERS = ["length", "width", "quantity", "material", "cost"];
const COLUMNS = [
  { label: "Length" },
  { label: "Width" },
  { label: "How many", placeholder: "any" },
  { label: "Material", placeholder: "any", isWide: true },
  { label: "Price" },
];

/** The rows that some `--sheet` flags stand for. @param {string[]} sheets */
export function rowsOf(sheets) {
  return sheets.map((sheet) => {
    const [size, count = ""] = sheet.split(":");
    const [length = "", width = ""] = size.split(/\s*[x×*]\s*/i);
    return [length, width, count, "", ""];
  });
}

/** Turns the table into flags or a file. @param {string[]} [unfinished] */
export function applyStock(unfinished) {
  const isWanted = (/** @type {string[]} */ row) =>
    !isBlank(row) && (row !== unfinished || (row[0] && row[1]));
  const rows = valuesOf("roll").length > 0 ? [] : store.choices.form.stock.filter(isWanted);
  const isList = rows.some(([, , , material, cost]) => material || cost);
  setFlag(
    "sheet",
    ...(isList
      ? []
      : rows.map(
          ([length, width, count]) => `${length}x${width}${count.trim() ? `:${count}` : ""}`,
        )),
  );
  if (!isList) return removeFile(TYPED_STOCK);
  return upload("stock", TYPED_STOCK, csv([HEADERS, ...rows]));
}

/** @param {string[]} [unfinished] */
function send(unfinished) {
  void applyStock(unfinished);
  void save();
}

/** @param {() => void} chooseFiles */
export function showStock(chooseFiles) {
  /** @param {string} width */
  function setRoll(width) {
    setFlag("roll", width);
    send();
    showStock(chooseFiles);
  }
  const roll = element("input", {
    id: "flag-roll",
    value: valueOf("roll"),
    onchange: () => setRoll(roll.value),
  });
  if (valueOf("roll")) {
    const field = element("label", { className: "field" }, "Width of the roll", roll);
    return refill(
      byId("stock"),
      field,
      element(
        "div",
        { className: "row" },
        button("Use sheets", () => setRoll("")),
      ),
    );
  }
  const buttons = [
    button("Add offcuts or a stock list…", chooseFiles),
    button("Use a roll", () => {
      setRoll(store.choices.form.stock[0]?.[1] || "1000mm");
      find("flag-roll", HTMLInputElement).select();
    }),
  ];
  fill(
    byId("stock"),
    grid("stock", COLUMNS, store.choices.form.stock, send),
    element("div", { className: "row" }, ...buttons),
  );
}
