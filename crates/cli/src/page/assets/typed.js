// Parts that are typed in.

import { byId } from "./dom.js";
import { store } from "./store.js";
import { TypedGrid } from "./typed-table.js";

const COLUMNS = [
  { label: "Name", isWide: true },
  { label: "Length" },
  { label: "Width" },
  { label: "Quantity", placeholder: "1" },
  { label: "Material" },
  { label: "Along the grain", placeholder: "yes or no" },
  { label: "Edge bands" },
];

export const typedParts = new TypedGrid("parts", COLUMNS, 1);
byId("typed-grid").append(typedParts.frame);

export function showTyped() {
  typedParts.update();
  if (store.job.typedParts.length > 0) byId("typed").hidden = false;
}

export function startTyping() {
  byId("typed").hidden = false;
  byId(`typed-${typedParts.rows.length - 1}-0`).focus();
}
