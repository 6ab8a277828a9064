// Sends files and folders that are dropped or chosen to the server.

import { call } from "./api.js";
import { byId, find } from "./dom.js";
import { clearFailures, showProblems } from "./failures.js";
import { plainProblem } from "./problems.js";
import { followSettings } from "./shop.js";
import { changeJob, settled, store } from "./store.js";

/** The server's limit. It would hang up on more, which looks as if it had stopped. */
const MOST_BYTES = 200_000_000;
const MOST_NAMED = 5;
/** What is taken from a folder. A file that is dropped by itself is always tried. */
const IN_FOLDERS = /\.(csv|tsv|txt|xls[xmb]?|ods|dxf|svg|toml|cutmap)$/i;

/** @typedef {{ path: string, file: File }} Upload */

/** @param {string} path */
export const isSaved = (path) => /\.(cutmap|json)$/i.test(path);

/** @param {string[]} names */
function listed(names) {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + more;
}

/** The files in a folder, at any depth, but for hidden ones. @param {FileSystemEntry} entry @returns {Promise<Upload[]>} */
async function filesOf(entry) {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) {
    const fileEntry = /** @type {FileSystemFileEntry} */ (entry);
    const file = await new Promise((resolve, reject) => fileEntry.file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const found = [];
  // A reader gives a folder's entries in batches, and an empty one at the end.
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) break;
    for (const child of batch) found.push(...(await filesOf(child)));
  }
  return found.sort((first, second) => first.path.localeCompare(second.path));
}

/** The dropped files, each with its path from the dropped folder on. @param {DataTransfer} transfer */
export async function droppedFiles(transfer) {
  // The transfer is emptied as soon as this function first waits.
  const items = [...transfer.items].map((item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  /** @type {Upload[]} */
  const uploads = [];
  const others = [];
  for (const { entry, file } of items) {
    if (!entry?.isDirectory) {
      if (file) uploads.push({ path: file.name, file });
      continue;
    }
    for (const upload of await filesOf(entry)) {
      if (IN_FOLDERS.test(upload.path)) uploads.push(upload);
      else others.push(upload.path);
    }
  }
  clearFailures();
  if (others.length > 0) {
    const text = `these are no lists or drawings, and were not added: ${listed(others)}`;
    showProblems([plainProblem(text)], false);
  }
  return uploads;
}

/** @param {string[]} paths @returns {Promise<string>} "replace", "both", or nothing for neither. */
function askAboutNamesakes(paths) {
  const dialog = find("namesake-dialog", HTMLDialogElement);
  byId("namesakes").textContent = listed(paths);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue)));
}

/** @param {Upload} upload */
async function bytesOf({ path, file }) {
  try {
    return await file.arrayBuffer();
  } catch {
    throw new Error(`${path} cannot be read; close it in other programs, and add it again`);
  }
}

/** Adds the files as one step. False if there was nothing to add. @param {Upload[]} uploads @param {SourceRole} role */
export async function addFiles(uploads, role) {
  if (uploads.length === 0) return false;
  if (uploads.reduce((sum, { file }) => sum + file.size, 0) > MOST_BYTES) {
    throw new Error("together the files are over the limit of 200 MB; split the job");
  }
  const contents = await Promise.all(uploads.map(bytesOf));
  await settled();
  const paths = uploads.map(({ path }) => path);
  const known = paths.filter((path) => store.job.sources.some((source) => source.path === path));
  const answer = known.length > 0 ? await askAboutNamesakes(known) : "both";
  if (!answer) return false;
  if (paths.some(isSaved)) followSettings(false);
  else if (paths.some((path) => /\.toml$/i.test(path))) followSettings(true);
  const files = paths.map((path, index) => ({
    path,
    size: contents[index].byteLength,
    replaces: answer === "replace" && known.includes(path),
  }));
  await changeJob((revision) => {
    /** @type {FilesRequest} */
    const request = { revision, role, files };
    return call("POST", "files", new Blob([`${JSON.stringify(request)}\n`, ...contents]));
  });
  return true;
}
