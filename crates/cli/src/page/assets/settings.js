// The machine, the kerf and the folded settings.

import { button, byId, element, find, refill } from "./dom.js";
import { BASICS, FIELDS, GROUPS, MACHINES } from "./settings-fields.js";
import { applyStock, rowsOf, showStock } from "./stock.js";
import { save, setFlag, store, valueOf, valuesOf } from "./store.js";

/** They have controls of their own. */
const ELSEWHERE = ["sheet", "roll", "guillotine", "format", "set", "column"];

let chooseStockFiles = () => {};

/** @param {() => void} action */
export function onChooseStockFiles(action) {
  chooseStockFiles = action;
}

const unit = () => valueOf("unit").toLowerCase() || "mm";

/** The machine's usual kerf, length and width. */
function preset() {
  const { metric, inches } = MACHINES[store.choices.form.machine];
  return unit() === "in"
    ? inches
    : metric.map((length) => (unit() === "mm" ? length : `${length}mm`));
}

/** Makes a change, after which a kerf or a sheet that the user has not touched is the usual one again. @param {() => void} change */
function keepingPreset(change) {
  const [kerf, length, width] = preset();
  const [first] = store.choices.form.stock;
  const [hadKerf, hadSheet] = [
    valueOf("kerf") === kerf,
    first?.[0] === length && first[1] === width && !first.slice(2).join(""),
  ];
  change();
  if (hadKerf) setFlag("kerf", preset()[0]);
  if (hadSheet) first.splice(0, 2, ...preset().slice(1));
}

/** @param {Machine} machine */
function setMachine(machine) {
  store.choices.form.machine = machine;
  for (const field of FIELDS) if (field.machines?.includes(machine) === false) setFlag(field.flag);
  setFlag("guillotine", machine === "saw" ? "true" : "");
  setFlag("format", MACHINES[machine].formats);
}

/** Numbers that were typed keep their meaning, by taking the old unit along. @param {string} next */
function setUnit(next) {
  const old = unit();
  const explicit = (/** @type {string} */ text) =>
    /\d$/.test(text.trim()) && !/[a-wyz"']/i.test(text)
      ? text.trim() + old
      : text.replace(new RegExp(`^([\\d.,/ ]+)${next}$`), "$1");
  const lengths = [
    ...FIELDS.filter((field) => field.kind?.startsWith("length")).map((field) => field.flag),
    "roll",
  ];
  for (const flag of lengths) setFlag(flag, ...valuesOf(flag).map(explicit));
  for (const row of store.choices.form.stock) row.splice(0, 2, ...row.slice(0, 2).map(explicit));
  setFlag("unit", next === "mm" ? "" : next);
}

/** Fills the form from flags alone, as a config file gives them, or from nothing. */
export function adoptFlags() {
  const { flags, form } = store.choices;
  const isSaw =
    flags.length === 0 ||
    valueOf("guillotine") === "true" ||
    Boolean(valueOf("stages") || valueOf("first-cut"));
  form.machine = isSaw ? "saw" : valueOf("format").includes("laser-svg") ? "laser" : "router";
  form.stock = rowsOf(valuesOf("sheet"));
  if (flags.length === 0) {
    setFlag("kerf", preset()[0]);
    form.stock = [[...preset().slice(1), "", "", ""]];
  }
  setFlag("guillotine", isSaw ? "true" : "");
  if (!valueOf("format")) setFlag("format", MACHINES[form.machine].formats);
}

/** @param {Machine} machine */
export function chooseMachine(machine) {
  keepingPreset(() => setMachine(machine));
  return commit();
}

/** @param {string} flag @param {string[]} values */
export function choose(flag, ...values) {
  if (flag === "unit") keepingPreset(() => setUnit(values[0] || "mm"));
  else setFlag(flag, ...values);
  return commit();
}

function commit() {
  void applyStock();
  showSettings();
  return save();
}

/** Opens the folded settings at one of them. @param {string} flag */
export function reveal(flag) {
  const control = document.getElementById(`flag-${flag}`);
  if (control?.closest("#more")) find("more", HTMLDetailsElement).open = true;
  control?.scrollIntoView({ block: "center" });
  control?.focus();
}

/** @param {Field} field */
function control({ flag, kind, options, placeholder = "" }) {
  const [id, value] = [`flag-${flag}`, valueOf(flag)];
  if (options) {
    const known = options.some(([option]) => option === value)
      ? options
      : [...options, [value, value]];
    const choices = known.map(([option, label]) =>
      element("option", { value: option, selected: option === value }, label),
    );
    const select = element(
      "select",
      { id, onchange: () => choose(flag, select.value) },
      ...choices,
    );
    return select;
  }
  const input = element(
    "input",
    kind === "switch"
      ? { id, type: "checkbox", checked: value === "true" }
      : { id, value, placeholder },
  );
  input.onchange = () => {
    const texts = kind === "list" || kind === "lengths" ? input.value.split(";") : [input.value];
    setFlag(
      flag,
      ...(kind === "switch" ? [input.checked ? "true" : ""] : texts.map((text) => text.trim())),
    );
    void save();
  };
  return input;
}

/** @param {Field[]} fields */
function rows(fields) {
  const offered = fields.filter(
    ({ flag, machines }) =>
      machines?.includes(store.choices.form.machine) !== false || valueOf(flag),
  );
  return offered.map((field) => {
    const label = element(
      "span",
      {},
      field.label,
      field.hint && element("span", { className: "hint" }, field.hint),
    );
    return element("label", { className: "field" }, label, control(field));
  });
}

export function showSettings() {
  const machines = /** @type {Machine[]} */ (Object.keys(MACHINES)).map((machine) => {
    const checked = machine === store.choices.form.machine;
    const radio = element("input", {
      id: `machine-${machine}`,
      type: "radio",
      name: "machine",
      checked,
      onchange: () => chooseMachine(machine),
    });
    return element("label", {}, radio, MACHINES[machine].label);
  });
  refill(
    byId("machines"),
    element("legend", {}, "Machine"),
    element("div", { className: "row" }, ...machines),
  );
  refill(byId("basics"), ...rows(BASICS));
  showStock(() => chooseStockFiles());
  const isOffered = (/** @type {string} */ name) =>
    ELSEWHERE.includes(name) || FIELDS.some((field) => field.flag === name);
  const others = store.choices.flags
    .filter((flag) => !isOffered(flag.name))
    .map(({ name, value }) =>
      element(
        "div",
        { className: "field" },
        `${name} = ${value}`,
        button("Remove", () => choose(name), { ariaLabel: `Remove ${name}` }),
      ),
    );
  const groups = GROUPS.flatMap(([heading, fields]) => [
    element("h3", {}, heading),
    ...rows(fields),
  ]);
  refill(
    byId("more-fields"),
    ...groups,
    others.length > 0 && element("h3", {}, "From cutmap.toml"),
    ...others,
  );
}
