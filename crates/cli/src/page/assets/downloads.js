// The plan's files, and the command line that gives them.

import { address } from "./api.js";
import { byId, element, fill, find } from "./dom.js";
import { store } from "./store.js";

/** @type {[RegExp, string][]} */
const PURPOSES = [
  [/^report\.pdf/, "Everything, to print"],
  [/^labels/, "A label for each piece"],
  [/-laser\.svg/, "For the laser"],
  [/^sheet.*\.dxf/, "For the machine"],
  [/^remnant/, "What is left of a sheet, as stock for the next job"],
  [/^offcuts/, "What is left, as stock for the next job"],
  [/^pieces/, "A row for each piece"],
  [/^plan/, "To open this plan again"],
  [/\.svg/, "One page, to print"],
  [/\.html/, "Everything, for a browser"],
];

/** @param {string} path @param {string} name */
const link = (path, name) =>
  element("a", { href: address(`${path}/${encodeURIComponent(name)}`), download: name }, name);

/** A command, with the files that it needs and that exist only here. @param {string} command */
export function commandLine(command) {
  const own = store.reading.files.filter(
    ({ name }) => /^(typed|pasted|example)-/.test(name) && command.includes(name),
  );
  const links = own.flatMap(({ name }) => [" ", link("input", name)]);
  return element(
    "div",
    {},
    element("code", {}, command),
    own.length > 0 && element("p", { className: "hint" }, "It needs", ...links),
  );
}

/** @param {string[]} files @param {string} command */
export function showDownloads(files, command) {
  const rank = (/** @type {string} */ name) =>
    PURPOSES.findIndex(([pattern]) => pattern.test(name));
  const items = [...files]
    .sort((first, second) => rank(first) - rank(second))
    .map((name) =>
      element(
        "li",
        {},
        link("output", name),
        element("span", { className: "hint" }, ` ${PURPOSES[rank(name)]?.[1] ?? ""}`),
      ),
    );
  fill(
    byId("downloads"),
    element(
      "a",
      { className: "button primary", href: address("cut-maps.zip"), download: "cut-maps.zip" },
      `All ${files.length} files as a ZIP`,
    ),
    element("ul", { className: "download-list" }, ...items),
    element(
      "details",
      {},
      element("summary", {}, "The same on the command line"),
      commandLine(command),
    ),
  );
  find("download-dialog", HTMLDialogElement).showModal();
}
