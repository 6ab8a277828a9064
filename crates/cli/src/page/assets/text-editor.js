// Mends a list as text. Only the page's copy changes, never the file on the disk.

import { address } from "./api.js";
import { byId, find } from "./dom.js";
import { save, store, upload, valueOf } from "./store.js";

/** @param {Uint8Array} bytes */
function decoded(bytes) {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Opens at the first line with an error. @param {string} name @param {boolean} isStock */
export async function editText(name, isStock) {
  const response = await fetch(address(`input/${encodeURIComponent(name)}`));
  const text =
    response.ok && !valueOf("encoding")
      ? decoded(new Uint8Array(await response.arrayBuffer()))
      : null;
  if (text === null)
    throw new Error(
      `${name} is not saved as Unicode, so mend it in your spreadsheet and add it again`,
    );
  const [dialog, area] = [
    find("edit-dialog", HTMLDialogElement),
    find("edited", HTMLTextAreaElement),
  ];
  byId("edit-title").textContent = name;
  area.value = text;
  byId("save-edited").onclick = () => {
    dialog.close();
    void upload(isStock ? "stock" : "parts", name, new Blob(["\ufeff", area.value]));
    return save();
  };
  dialog.showModal();
  const [lines, line] = [
    area.value.split("\n"),
    store.reading.errors.find(({ file }) => file === name)?.line ?? 0,
  ];
  const end = lines.slice(0, line).join("\n").length;
  area.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
  area.scrollTop = ((line - 3) / lines.length) * area.scrollHeight;
}
