// The sheets or the roll.

import { button, byId, element, find, refill } from "./dom.js";
import { fieldId, fieldRow } from "./fields.js";
import { followSettings } from "./shop.js";
import { edit, valueOf } from "./store.js";
import { TypedGrid } from "./typed-table.js";

const COLUMNS = [
  { label: "Length" },
  { label: "Width" },
  { label: "How many", placeholder: "any" },
  { label: "Material", placeholder: "any", isWide: true },
  { label: "Price" },
];

export const typedStock = new TypedGrid("stock", COLUMNS, 0);
byId("sheets").prepend(typedStock.frame);

/** An empty width goes back to sheets. @param {string} width */
function setRoll(width) {
  followSettings(true);
  return edit({ kind: "setSetting", name: "roll", values: [width] });
}

export async function useRoll() {
  await setRoll(typedStock.rows[0]?.[1] || "1000mm");
  find(fieldId("roll"), HTMLInputElement).select();
}

export function showStock() {
  typedStock.update();
  const isRoll = Boolean(valueOf("roll"));
  byId("sheets").hidden = isRoll;
  byId("stock-files").hidden = isRoll;
  refill(
    byId("roll"),
    isRoll && fieldRow({ flag: "roll", label: "Width of the roll" }),
    isRoll &&
      element(
        "div",
        { className: "row" },
        button("Use sheets", () => setRoll("")),
      ),
  );
}
