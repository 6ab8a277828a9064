// The plan's files, and the command line that gives them.

import { address } from "./api.js";
import { byId, element, fill, find } from "./dom.js";

/** @param {string} path @param {string} name */
const link = (path, name) => element("a", { href: address(path), download: name }, name);

/** A command, with the files that it needs and that exist only here. @param {CommandView} command */
export function commandLine({ text, neededSources, needsJobFile }) {
  const links = neededSources.map(({ id, name }) => link(`source/${id}`, name));
  if (needsJobFile) links.push(link("job.cutmap", "job.cutmap"));
  const needs = links.flatMap((each) => [" ", each]);
  return element(
    "div",
    {},
    element("code", {}, text),
    links.length > 0 && element("p", { className: "hint" }, "It needs", ...needs),
  );
}

/** @param {FileView[]} files @param {CommandView | null} command */
export function showDownloads(files, command) {
  const items = files.map(({ name, purpose }) =>
    element(
      "li",
      {},
      link(`output/${encodeURIComponent(name)}`, name),
      element("span", { className: "hint" }, ` ${purpose}`),
    ),
  );
  const archive = {
    className: "button primary",
    href: address("cut-maps.zip"),
    download: "cut-maps.zip",
  };
  fill(
    byId("downloads"),
    element("a", archive, `All ${files.length} files as a ZIP`),
    element("ul", { className: "download-list" }, ...items),
    command &&
      element(
        "details",
        {},
        element("summary", {}, "The same on the command line"),
        commandLine(command),
      ),
  );
  find("download-dialog", HTMLDialogElement).showModal();
}
