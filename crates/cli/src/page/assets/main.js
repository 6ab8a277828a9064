// Starts the page, takes files in, and moves between its two steps.

import { Refusal, Unreachable, address, call } from "./api.js";
import { button, byId, element, fill, find } from "./dom.js";
import { commandLine } from "./downloads.js";
import { isIn, showFiles } from "./files.js";
import { showParts } from "./parts.js";
import { act, follow, hasPlan, isSearching } from "./plan.js";
import { notice } from "./problems.js";
import { adoptFlags, chooseMachine, onChooseStockFiles, showSettings } from "./settings.js";
import { applyStock } from "./stock.js";
import { inTurn, remembered, save, shopChoices, store, upload } from "./store.js";
import { addToTyped, showTyped } from "./typed.js";

/** The server's limit. It would hang up on more, which looks as if it had stopped. */
const MOST_BYTES = 200_000_000;

/** @param {"job" | "plan"} step */
function showStep(step) {
  for (const other of ["job", "plan"]) {
    byId(other).hidden = other !== step;
    byId(`to-${other}`).ariaCurrent = other === step ? "step" : null;
  }
  history.replaceState(null, "", `#${step}`);
}

/** @param {unknown} error */
function showFailure(error) {
  if (error instanceof Unreachable) return;
  const problems =
    error instanceof Refusal
      ? error.problems
      : [{ text: error instanceof Error ? error.message : String(error), remedies: [] }];
  const notices = problems.slice(0, 3).map((problem) => notice(problem, true, true));
  notices[0]?.append(
    " ",
    button("Close", () => fill(byId("failure"))),
  );
  byId("failure").append(...notices);
}

function showReading() {
  const { files, parts, errors, warnings, command } = store.reading;
  byId("drop").classList.toggle(
    "small",
    files.some((file) => !file.isStock) || !byId("typed").hidden,
  );
  showFiles();
  showParts();
  const general = errors.filter((problem) => !files.some(({ name }) => isIn(problem, name)));
  const hint = (/** @type {string} */ text) => element("p", { className: "hint" }, text);
  const isDrawnOnSaw =
    store.choices.form.machine === "saw" && parts.some((part) => part.shape.outline);
  const machines = element(
    "div",
    { className: "row" },
    button("Laser", () => chooseMachine("laser")),
    button("Router", () => chooseMachine("router")),
  );
  fill(
    byId("blockers"),
    ...general.map((problem) => notice(problem, true, true)),
    ...warnings
      .filter((problem) => problem.flag === "sheet")
      .map((problem) => notice(problem, false, true)),
    errors.length > general.length && hint("First mend what is marked as an error."),
    errors.length === 0 && parts.length === 0 && hint("Add some parts first."),
    isDrawnOnSaw &&
      element(
        "div",
        { className: "notice" },
        "A saw cuts only a rectangle around each drawn part. To cut the shapes, choose:",
        machines,
      ),
  );
  for (const input of document.querySelectorAll("[id^='flag-']"))
    input.ariaInvalid = String(errors.some(({ flag }) => input.id === `flag-${flag}`));
  // A row that is still being typed is sent on the way to this button.
  find("pack", HTMLButtonElement).disabled = parts.length === 0 && byId("typed").hidden === true;
  byId("job-command").hidden = !command;
  byId("job-command").lastElementChild?.replaceWith(commandLine(command ?? ""));
}

/** Takes the server's choices, or else those that this browser remembers. */
async function loadChoices() {
  const { choices, jobFlags } = await call("GET", "choices");
  const isFresh = !choices.form && choices.flags.length === 0;
  const earlier = isFresh ? remembered() : null;
  store.jobFlags = jobFlags;
  store.choices = earlier
    ? { ...earlier, sets: choices.sets }
    : { ...choices, form: { typed: [], ...choices.form } };
  if (!store.choices.form.stock) adoptFlags();
  if (!choices.form?.stock) await applyStock();
  showSettings();
  showTyped();
}

/** A config file comes last, since it may name one of the others. @param {File[]} files @param {"parts" | "stock"} role */
async function addFiles(files, role) {
  fill(byId("failure"));
  const isOf = (/** @type {File} */ file, /** @type {string} */ ending) =>
    file.name.toLowerCase().endsWith(ending);
  let hasOpenedPlan = false;
  for (const file of files.sort(
    (first, second) => Number(isOf(first, ".toml")) - Number(isOf(second, ".toml")),
  )) {
    try {
      const refusal = (/** @type {string} */ text) =>
        new Refusal([{ file: file.name, text, remedies: [] }]);
      if (file.size > MOST_BYTES) throw refusal("it is over the limit of 200 MB; split the job");
      const bytes = await file
        .arrayBuffer()
        .catch(() =>
          Promise.reject(refusal("it cannot be read; of a folder, drop the files inside")),
        );
      await upload(role, file.name, new Blob([bytes]));
      if (isOf(file, ".toml")) await loadChoices();
      hasOpenedPlan ||= isOf(file, ".json");
    } catch (error) {
      showFailure(error);
    }
  }
  await save();
  await follow();
  showStep(hasOpenedPlan ? "plan" : "job");
}

/** @param {string} text */
function addPasted(text) {
  if (text.trim() && addToTyped(text)) return showStep("job");
  const isFree = (/** @type {string} */ name) =>
    !store.reading.files.some((file) => file.name === name);
  const name = Array.from(
    { length: store.reading.files.length + 1 },
    (_, index) => `pasted-rows-${index + 1}.txt`,
  ).find(isFree);
  return text.trim() && name ? addFiles([new File([text], name)], "parts") : undefined;
}

/** @param {"parts" | "stock"} role @param {string} [accept] */
function chooseFiles(role, accept = "") {
  const input = Object.assign(find("file-input", HTMLInputElement), { accept, value: "" });
  input.onchange = () => addFiles([...(input.files ?? [])], role);
  input.click();
}

async function pack() {
  fill(byId("failure"));
  await save();
  if (store.reading.errors.length > 0 || store.reading.parts.length === 0) {
    showStep("job");
    return document.querySelector("#job .notice.error")?.scrollIntoView({ block: "center" });
  }
  if (isSearching()) await act("stop");
  while (isSearching()) await follow();
  await act("pack");
  showStep("plan");
}

async function startNewJob() {
  find("new-dialog", HTMLDialogElement).close();
  if (isSearching()) await act("stop");
  while (isSearching()) await follow();
  await inTurn(() => call("DELETE", "job"));
  store.choices = shopChoices();
  showSettings();
  showTyped();
  await addFiles([], "parts");
}

/** @type {Record<string, () => unknown>} */
const ACTIONS = {
  "to-job": () => showStep("job"),
  "back-to-job": () => showStep("job"),
  "to-plan": () => follow().then(() => showStep("plan")),
  "choose-files": () => chooseFiles("parts"),
  "open-plan": () => chooseFiles("parts", ".json"),
  "paste-rows": () => find("paste-dialog", HTMLDialogElement).showModal(),
  "add-pasted": () => {
    const area = find("pasted", HTMLTextAreaElement);
    find("paste-dialog", HTMLDialogElement).close();
    void addPasted(area.value);
    area.value = "";
  },
  "type-parts": () => {
    showTyped(true);
    showReading();
  },
  example: () => inTurn(() => call("POST", "example")).then(save),
  pack,
  "pack-again": pack,
  "new-job": () => find("new-dialog", HTMLDialogElement).showModal(),
  "confirm-new": startNewJob,
};

for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;
for (const close of document.querySelectorAll("dialog .close"))
  close.addEventListener("click", () => close.closest("dialog")?.close());
find("save-config", HTMLAnchorElement).href = address("cutmap.toml");
onChooseStockFiles(() => chooseFiles("stock"));
store.onRead = showReading;
window.onunhandledrejection = (event) => {
  event.preventDefault();
  showFailure(event.reason);
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  const isOnStock = event.target instanceof Element && event.target.closest("#stock, #stock-files");
  void addFiles([...(event.dataTransfer?.files ?? [])], isOnStock ? "stock" : "parts");
};
document.onpaste = (event) => {
  const [text, { target }] = [event.clipboardData?.getData("text") ?? "", event];
  const isInField =
    target instanceof Element && target.closest("input, textarea") && !target.closest("#typed");
  if (event.defaultPrevented || isInField || !/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  void addPasted(text);
};

try {
  await loadChoices();
  await save();
  await follow();
  showStep(hasPlan() && location.hash !== "#job" ? "plan" : "job");
} catch (error) {
  showFailure(error);
}
