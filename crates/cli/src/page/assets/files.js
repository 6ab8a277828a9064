// A card for each file: how it was read, and what is doubtful or wrong in it.

import { button, byId, element, refill } from "./dom.js";
import { notice } from "./problems.js";
import { details } from "./source-details.js";
import { optionsButton, optionsPanel } from "./source-options.js";
import { typedStock } from "./stock.js";
import { edit, store } from "./store.js";
import { editText } from "./text-editor.js";
import { typedParts } from "./typed.js";

const MOST_NOTICES = 30;
const MOST_SETS = 1_000_000;

/** @param {SourceView} source */
function setsField({ id, sets }) {
  const input = element("input", {
    id: `sets-${id}`,
    type: "number",
    min: "1",
    value: String(sets),
  });
  input.onchange = () => {
    const wanted = Math.min(Math.max(Math.round(Number(input.value)) || 1, 1), MOST_SETS);
    return edit({ kind: "setSets", source: id, sets: wanted });
  };
  return element("label", { className: "sets" }, "Sets ", input);
}

/** @param {SourceView} source */
function notices(source) {
  const grid = source.table && { parts: typedParts, stock: typedStock }[source.table];
  const own = (/** @type {ProblemView[]} */ problems, /** @type {boolean} */ isError) => {
    const found = problems.filter((problem) => problem.source === source.id);
    const located = grid ? grid.located(found, isError) : found;
    return located.map((problem) => notice(problem, { isError }));
  };
  const all = [...own(store.job.errors, true), ...own(store.job.warnings, false)];
  const shown = all.slice(0, MOST_NOTICES);
  if (all.length > MOST_NOTICES) {
    shown.push(element("div", { className: "hint" }, `And ${all.length - MOST_NOTICES} more.`));
  }
  if (source.hasLostChanges) {
    const forget = () => edit({ kind: "forgetLostChanges", source: source.id });
    shown.push(element("div", { className: "row" }, button("Forget those changes", forget)));
  }
  return shown;
}

/** @param {SourceView} source */
function head(source) {
  const { id, path, role, summary } = source;
  const hasErrors = store.job.errors.some((error) => error.source === id);
  const remove = () => edit({ kind: "removeSource", source: id });
  return element(
    "div",
    { className: "row" },
    element("span", { className: "file-name" }, path),
    element("span", { className: "hint gap" }, summary),
    source.isText &&
      button("Edit", () => editText(source), {
        className: hasErrors ? "" : "quiet",
        ariaLabel: `Edit ${path}`,
      }),
    source.hasOptions && optionsButton(source),
    role === "parts" && setsField(source),
    button("Remove", remove, { className: "quiet", ariaLabel: `Remove ${path}` }),
  );
}

/** A typed table has its own place on the page, and needs only its notices. @param {SourceView} source */
function card(source) {
  const shown = notices(source);
  if (source.table) return element("div", {}, ...shown, optionsPanel(source));
  return element(
    "div",
    { className: "card", role: "group", ariaLabel: source.path },
    head(source),
    ...shown,
    optionsPanel(source),
    details(source, shown.length > 0),
  );
}

export function showFiles() {
  const { sources, warnings } = store.job;
  const general = warnings.filter(({ flag, source }) => flag !== "sheet" && source === null);
  refill(
    byId("files"),
    ...sources.filter(({ role }) => role !== "stock").map(card),
    ...general.map((problem) => notice(problem, { namesFile: true })),
  );
  refill(byId("stock-files"), ...sources.filter(({ role }) => role === "stock").map(card));
}
