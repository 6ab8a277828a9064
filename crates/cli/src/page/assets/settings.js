// The machine, the kerf and the folded settings.

import { button, byId, element, find, refill } from "./dom.js";
import { fieldId, fieldRow } from "./fields.js";
import { BASICS, FIELDS, GROUPS, MACHINES } from "./settings-fields.js";
import { followSettings } from "./shop.js";
import { edit, store, valueOf } from "./store.js";

/** These flags have controls of their own. */
const ELSEWHERE = ["sheet", "stock", "roll", "guillotine", "format"];

/** @param {Machine} machine */
export function chooseMachine(machine) {
  followSettings(true);
  return edit({ kind: "chooseMachine", machine });
}

/** Opens the folded settings at one of them. @param {string} flag */
export function revealSetting(flag) {
  const control = document.getElementById(fieldId(flag));
  if (control?.closest("#more")) find("more", HTMLDetailsElement).open = true;
  control?.scrollIntoView({ block: "center" });
  control?.focus();
}

/** The fields that mean something on this machine, or that have a value. @param {Field[]} fields */
function rows(fields) {
  const offered = fields.filter(({ flag }) => !store.job.idleFlags.includes(flag) || valueOf(flag));
  return offered.map((field) => fieldRow(field));
}

/** @param {[Machine, string]} choice */
function machineChoice([machine, label]) {
  const radio = element("input", {
    id: `machine-${machine}`,
    type: "radio",
    name: "machine",
    checked: machine === store.job.machine,
    onchange: () => chooseMachine(machine),
  });
  return element("label", {}, radio, label);
}

/** A flag from a config file or a saved job, for which the page has no field. @param {Flag} flag */
function otherFlag({ name, value }) {
  const remove = () => edit({ kind: "setSetting", name, values: [] });
  return element(
    "div",
    { className: "field" },
    `${name} = ${value}`,
    button("Remove", remove, { ariaLabel: `Remove ${name}` }),
  );
}

export function showSettings() {
  const machines = element("div", { className: "row" }, ...MACHINES.map(machineChoice));
  refill(byId("machines"), element("legend", {}, "Machine"), machines);
  refill(byId("basics"), ...rows(BASICS));
  const others = store.job.flags.filter(
    ({ name }) => !ELSEWHERE.includes(name) && !FIELDS.some((field) => field.flag === name),
  );
  refill(
    byId("more-fields"),
    ...GROUPS.flatMap(([heading, fields]) => [element("h3", {}, heading), ...rows(fields)]),
    others.length > 0 && element("h3", {}, "Other settings"),
    ...others.map(otherFlag),
  );
}
