// Starts the page, takes files in, and moves between its two steps.

import { address, call } from "./api.js";
import { showBlockers } from "./blockers.js";
import { byId, drawBetweenClicks, element, fill, find } from "./dom.js";
import { commandLine } from "./downloads.js";
import { clearFailures, showFailure } from "./failures.js";
import { showFiles } from "./files.js";
import { showParts } from "./parts.js";
import { follow, hasPlan, startSearch, stopSearch } from "./plan.js";
import { showSettings } from "./settings.js";
import { rememberedShop } from "./shop.js";
import { showStock, useRoll } from "./stock.js";
import { changeJob, edit, settled, store } from "./store.js";
import { showTyped, startTyping } from "./typed.js";
import { addFiles, droppedFiles, isSaved } from "./uploads.js";

/** @param {"job" | "plan"} step */
function showStep(step) {
  for (const other of ["job", "plan"]) {
    byId(other).hidden = other !== step;
    byId(`to-${other}`).ariaCurrent = other === step ? "step" : null;
  }
  history.replaceState(null, "", `#${step}`);
}

function showJob() {
  const { sources, command } = store.job;
  for (const field of document.querySelectorAll("[aria-invalid]")) field.ariaInvalid = null;
  showSettings();
  showStock();
  showTyped();
  showFiles();
  showParts();
  showBlockers();
  const hasParts = sources.some(({ role }) => role !== "stock");
  byId("drop").classList.toggle("small", hasParts || !byId("typed").hidden);
  byId("save-job").hidden = !hasParts;
  byId("job-command").hidden = !command;
  fill(byId("job-command-text"), command && commandLine(command));
}

/** @param {{ path: string, file: File }[]} uploads @param {SourceRole} role */
async function takeFiles(uploads, role) {
  const opensSaved = uploads.some(({ path }) => isSaved(path));
  if (opensSaved) await stopSearch();
  if (!(await addFiles(uploads, role))) return;
  await follow();
  showStep(opensSaved && hasPlan() ? "plan" : "job");
}

/** @param {SourceRole} role @param {string} [accept] */
function chooseFiles(role, accept = "") {
  const input = Object.assign(find("file-input", HTMLInputElement), { accept, value: "" });
  input.onchange = () => {
    clearFailures();
    const uploads = [...(input.files ?? [])].map((file) => ({ path: file.name, file }));
    return takeFiles(uploads, role);
  };
  input.click();
}

/** @param {string} text */
async function paste(text) {
  if (!text.trim()) return;
  await edit({ kind: "paste", text });
  showStep("job");
}

async function pack() {
  await settled();
  if (store.job.errors.length > 0 || store.refused.size > 0 || store.job.parts.length === 0) {
    showStep("job");
    return document.querySelector("#job .notice.error")?.scrollIntoView({ block: "center" });
  }
  clearFailures();
  await startSearch();
  showStep("plan");
}

/** @param {"undo" | "redo"} direction */
async function stepThroughHistory(direction) {
  store.refused.clear();
  await changeJob((revision) =>
    call("POST", direction, /** @satisfies {StepRequest} */ ({ revision })),
  );
  await follow();
  if (!hasPlan()) showStep("job");
}

async function startNewJob() {
  find("new-dialog", HTMLDialogElement).close();
  clearFailures();
  await stopSearch();
  byId("typed").hidden = true;
  await edit({ kind: "startNewJob" });
  showStep("job");
}

/** The file must hold a change that was made on the way to this link. @param {Event} event */
async function saveJob(event) {
  event.preventDefault();
  await settled();
  element("a", { href: address("job.cutmap"), download: "job.cutmap" }).click();
}

/** @type {Record<string, (event: Event) => unknown>} */
const ACTIONS = {
  "to-job": () => showStep("job"),
  "back-to-job": () => showStep("job"),
  "to-plan": () => follow().then(() => showStep("plan")),
  "choose-files": () => chooseFiles("parts"),
  "choose-stock": () => chooseFiles("stock"),
  "use-roll": useRoll,
  "open-job": () => chooseFiles("parts", ".cutmap,.json"),
  "save-job": saveJob,
  "paste-rows": () => find("paste-dialog", HTMLDialogElement).showModal(),
  "add-pasted": async () => {
    const area = find("pasted", HTMLTextAreaElement);
    find("paste-dialog", HTMLDialogElement).close();
    await paste(area.value);
    area.value = "";
  },
  "type-parts": () => {
    startTyping();
    showJob();
  },
  example: () => edit({ kind: "addExample" }),
  pack,
  "pack-again": pack,
  undo: () => stepThroughHistory("undo"),
  redo: () => stepThroughHistory("redo"),
  "new-job": () => find("new-dialog", HTMLDialogElement).showModal(),
  "confirm-new": startNewJob,
};

for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;
for (const close of document.querySelectorAll("dialog .close")) {
  close.addEventListener("click", () =>
    close.closest("dialog")?.close(close.getAttribute("value") ?? ""),
  );
}
find("save-config", HTMLAnchorElement).href = address("cutmap.toml");
find("save-job", HTMLAnchorElement).href = address("job.cutmap");
store.onChange = () => {
  drawBetweenClicks(showJob);
  void follow();
};
window.onunhandledrejection = (event) => {
  event.preventDefault();
  showFailure(event.reason);
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = async (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  if (!event.dataTransfer) return;
  const isOnStock = event.target instanceof Element && event.target.closest("#stock, #stock-files");
  await takeFiles(await droppedFiles(event.dataTransfer), isOnStock ? "stock" : "parts");
};
document.onpaste = (event) => {
  const { target } = event;
  const text = event.clipboardData?.getData("text") ?? "";
  const isInField =
    target instanceof Element && target.closest("input, textarea") && !target.closest("#typed");
  if (event.defaultPrevented || isInField || !/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  // Leaving the table sends what was typed in it, which the pasted rows then join.
  if (target instanceof HTMLElement) target.blur();
  void paste(text);
};
document.onkeydown = (event) => {
  // A field for text has its own history.
  const isInField = event.target instanceof Element && event.target.matches("input, textarea");
  const isUndoKey = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z";
  if (isUndoKey && !isInField) byId(event.shiftKey ? "redo" : "undo").click();
};

const shop = store.job.isFresh ? rememberedShop() : null;
if (shop) await edit({ kind: "restoreShop", shop }).catch(showFailure);
showJob();
await follow();
showStep(hasPlan() && location.hash !== "#job" ? "plan" : "job");
