// The options with which one file is read, which win over the job's settings.

import { button, element } from "./dom.js";
import { fieldId, fieldRow } from "./fields.js";
import { DRAWING_OPTIONS, LIST_OPTIONS } from "./settings-fields.js";
import { edit, store } from "./store.js";

/** The sources whose cards show all their options. @type {Set<SourceId>} */
const opened = new Set();

/** @param {SourceView} source */
export const optionFields = (source) => (source.isDrawing ? DRAWING_OPTIONS : LIST_OPTIONS);

/** @param {SourceView} source @param {string} flag */
export function revealOption(source, flag) {
  opened.add(source.id);
  store.onChange();
  const control = document.getElementById(fieldId(flag, source));
  control?.scrollIntoView({ block: "center" });
  control?.focus();
}

/** @param {SourceView} source */
export function optionsButton({ id, path }) {
  const toggle = () => {
    if (!opened.delete(id)) opened.add(id);
    store.onChange();
  };
  return button("Options", toggle, {
    id: `options-${id}`,
    className: "quiet",
    ariaLabel: `Options of ${path}`,
    ariaExpanded: String(opened.has(id)),
  });
}

/** An option without a field, such as a choice of columns. @param {SourceView} source @param {string} name */
function otherOption(source, name) {
  const values = source.options.filter((flag) => flag.name === name).map((flag) => flag.value);
  const remove = () => edit({ kind: "setOption", source: source.id, name, values: [] });
  return element(
    "div",
    { className: "field" },
    `${name}: ${values.join("; ")}`,
    button("Take back", remove, { ariaLabel: `Take back ${name} of ${source.path}` }),
  );
}

/** The options that are set always show, since they change what is cut. @param {SourceView} source */
export function optionsPanel(source) {
  const chosen = new Set(source.options.map((flag) => flag.name));
  const fields = optionFields(source);
  const shown = fields.filter(({ flag }) => opened.has(source.id) || chosen.has(flag));
  const others = [...chosen].filter((name) => !fields.some(({ flag }) => flag === name));
  if (shown.length + others.length === 0) return null;
  return element(
    "div",
    { className: "options", role: "group", ariaLabel: `For ${source.path} alone` },
    element("p", { className: "hint" }, "For this file alone"),
    ...shown.map((field) => fieldRow(field, source)),
    ...others.map((name) => otherOption(source, name)),
  );
}
