// What stands above "Make the plan": whatever keeps the job from being packed, or from being cut
// as the user expects.

import { button, byId, element, fill, find } from "./dom.js";
import { fieldId } from "./fields.js";
import { notice } from "./problems.js";
import { chooseMachine } from "./settings.js";
import { store } from "./store.js";

/** @param {string} text */
const hint = (text) => element("p", { className: "hint" }, text);

/** Puts each refused text back into its field, and returns the notices for them. */
function refusals() {
  const notices = [];
  for (const [id, { value, problems }] of store.refused) {
    const field = document.getElementById(id);
    if (!(field instanceof HTMLInputElement)) {
      store.refused.delete(id);
      continue;
    }
    if (!field.dataset.isTyping) field.value = value;
    field.ariaInvalid = "true";
    const takeBack = () => {
      store.refused.delete(id);
      store.onChange();
    };
    const buttons = [button("Keep what it was", takeBack)];
    notices.push(...problems.map((problem) => notice(problem, { isError: true, buttons })));
  }
  return notices;
}

function drawnPartsOnSaw() {
  const { machine, parts } = store.job;
  if (machine !== "saw" || !parts.some((part) => part.shape.outline)) return null;
  return element(
    "div",
    { className: "notice" },
    "A saw cuts only a rectangle around each drawn part. To cut the shapes, choose:",
    element(
      "div",
      { className: "row" },
      button("Laser", () => chooseMachine("laser")),
      button("Router", () => chooseMachine("router")),
    ),
  );
}

export function showBlockers() {
  const { parts, errors, warnings } = store.job;
  const general = errors.filter(({ source }) => source === null);
  const ofStock = warnings.filter(({ flag }) => flag === "sheet");
  fill(
    byId("blockers"),
    ...refusals(),
    ...general.map((problem) => notice(problem, { isError: true, namesFile: true })),
    ...ofStock.map((problem) => notice(problem, { namesFile: true })),
    errors.length > general.length && hint("First mend what is marked as an error."),
    errors.length === 0 && parts.length === 0 && hint("Add some parts first."),
    drawnPartsOnSaw(),
  );
  for (const { flag } of general) {
    document.getElementById(fieldId(flag ?? ""))?.setAttribute("aria-invalid", "true");
  }
  // A row that is still being typed is sent on the way to this button.
  find("pack", HTMLButtonElement).disabled = parts.length === 0 && byId("typed").hidden === true;
}
