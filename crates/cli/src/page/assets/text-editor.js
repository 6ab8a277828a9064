// Mends a list as text. Only the page's copy changes, never the file on the disk.

import { address } from "./api.js";
import { byId, find } from "./dom.js";
import { edit, store, valueOf } from "./store.js";

/** @param {Uint8Array} bytes */
function decoded(bytes) {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Opens at the first line with an error. @param {SourceView} source */
export async function editText({ id, path: name, options }) {
  const response = await fetch(address(`source/${id}`));
  const isUnicode = response.ok && !valueOf("encoding") && !valueOf("encoding", options);
  const text = isUnicode ? decoded(new Uint8Array(await response.arrayBuffer())) : null;
  if (text === null)
    throw new Error(
      `${name} is not saved as Unicode, so mend it in your spreadsheet and add it again`,
    );
  const dialog = find("edit-dialog", HTMLDialogElement);
  const area = find("edited", HTMLTextAreaElement);
  byId("edit-title").textContent = name;
  area.value = text;
  byId("save-edited").onclick = () => {
    dialog.close();
    return edit({ kind: "replaceText", source: id, text: area.value });
  };
  dialog.showModal();
  const lines = area.value.split("\n");
  const line = store.job.errors.find(({ source }) => source === id)?.line ?? 0;
  const end = lines.slice(0, line).join("\n").length;
  area.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
  area.scrollTop = ((line - 3) / lines.length) * area.scrollHeight;
}
