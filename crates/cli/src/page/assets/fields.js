// The field for a flag, which is a setting of the job or an option of one of its files.

import { element } from "./dom.js";
import { followSettings } from "./shop.js";
import { editFrom, store, valueOf } from "./store.js";

/** @param {string} flag @param {SourceView} [source] */
export const fieldId = (flag, source) => (source ? `option-${source.id}-${flag}` : `flag-${flag}`);

/**
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {string} name
 * @param {string[]} values
 * @param {SourceView} [source]
 */
export function setFlag(control, name, values, source) {
  if (source) return editFrom(control, { kind: "setOption", source: source.id, name, values });
  followSettings(true);
  return editFrom(control, { kind: "setSetting", name, values });
}

/** @param {Field} field @param {SourceView} [source] */
function select({ flag, options = [] }, source) {
  const value = !source && flag === "unit" ? store.job.unit : valueOf(flag, source?.options);
  const own = options.filter(([option]) => option !== "");
  const offered = source ? [["", "as for the job"], ...own] : options;
  const all = offered.some(([option]) => option === value) ? offered : [...offered, [value, value]];
  const choices = all.map(([option, label]) =>
    element("option", { value: option, selected: option === value }, label),
  );
  const control = element("select", { id: fieldId(flag, source) }, ...choices);
  control.onchange = () => setFlag(control, flag, [control.value], source);
  return control;
}

/** @param {Field} field @param {SourceView} [source] */
function checkbox({ flag }, source) {
  const ofJob = valueOf(flag) === "true";
  const own = source && valueOf(flag, source.options);
  const checked = own ? own === "true" : ofJob;
  const control = element("input", { id: fieldId(flag, source), type: "checkbox", checked });
  control.onchange = () => {
    const isUsual = control.checked === (source ? ofJob : false);
    return setFlag(control, flag, isUsual ? [] : [String(control.checked)], source);
  };
  return control;
}

/** @param {Field} field @param {SourceView} [source] */
function textInput({ flag, kind, placeholder = "" }, source) {
  const control = element("input", {
    id: fieldId(flag, source),
    value: valueOf(flag, source?.options),
    placeholder: (source && valueOf(flag)) || placeholder,
  });
  control.onchange = () => {
    const values = kind === "list" ? control.value.split(";") : [control.value];
    return setFlag(control, flag, values, source);
  };
  return control;
}

/** A field with its label. @param {Field} field @param {SourceView} [source] */
export function fieldRow(field, source) {
  const control = field.options ? select : field.kind === "switch" ? checkbox : textInput;
  const hint = field.hint && element("span", { className: "hint" }, field.hint);
  const label = element("span", {}, field.label, hint);
  return element("label", { className: "field" }, label, control(field, source));
}
