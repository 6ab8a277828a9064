// Warnings and errors, each with its remedies as buttons. A remedy changes only its own file.

import { button, capitalised, element } from "./dom.js";
import { FIELDS } from "./settings-fields.js";
import { revealSetting } from "./settings.js";
import { optionFields, revealOption } from "./source-options.js";
import { edit, sourceWith } from "./store.js";

/** @param {string | null} flag */
const fieldOf = (flag) => FIELDS.find((field) => field.flag === flag);

/** @param {SourceId | null} source @param {string} name @param {string} value */
const apply = (source, name, value) => () =>
  edit({ kind: "applyRemedy", source, flag: { name, value } });

/** @param {SourceId | null} source */
function openColumns(source) {
  const fold = document.getElementById(`details-${source}`);
  fold?.toggleAttribute("open", true);
  fold?.querySelector("select, input")?.scrollIntoView({ block: "center" });
}

/** @param {string | null} value Such as `material=3`. @param {SourceId | null} source */
function columnButton(value, source) {
  if (!value) return button("Choose the columns…", () => openColumns(source));
  const field = value.slice(0, value.indexOf("=")).replaceAll("_", " ");
  const header = value.slice(value.indexOf("=") + 1);
  const numbered = sourceWith(source)?.columns?.find(({ number }) => String(number) === header);
  const label = header
    ? `“${numbered?.header || header}” is the ${field}`
    : `Do not read the ${field}`;
  return button(label, apply(source, "column", value));
}

/** @param {RemedyView} remedy @param {SourceId | null} id The source that it is for. */
function remedyButton({ flag, value, text }, id) {
  if (!flag) return null;
  if (flag === "column") return columnButton(value, id);
  const source = sourceWith(id);
  const own = source && optionFields(source).find((field) => field.flag === flag);
  const field = own ?? fieldOf(flag);
  const label = field?.label ?? flag;
  const title = `This ${text}`;
  if (!value) {
    const reveal = () => (source && own ? revealOption(source, flag) : revealSetting(flag));
    return button(`${label}…`, reveal, { title });
  }
  const named = field?.options?.find(([option]) => option === value)?.[1] ?? value;
  const caption = field?.kind === "switch" ? label : `${label}: ${named}`;
  return button(caption, apply(id, flag, value), { title });
}

/** A problem that the script has found by itself. @param {string} text @returns {ProblemView} */
export const plainProblem = (text) => ({
  text,
  cause: text,
  file: null,
  source: null,
  line: null,
  column: null,
  flag: null,
  remedies: [],
});

/**
 * @param {ProblemView} problem
 * @param {{ isError?: boolean, namesFile?: boolean, buttons?: HTMLElement[] }} [how]
 */
export function notice(problem, { isError = false, namesFile = false, buttons = [] } = {}) {
  const { flag, file, source, text, remedies } = problem;
  const advice = remedies
    .filter((remedy) => !remedy.flag)
    .map((remedy) => ` ${capitalised(remedy.text)}.`);
  const all = [
    ...remedies.flatMap((remedy) => remedyButton(remedy, source) ?? []),
    ...(flag && fieldOf(flag) && buttons.length === 0
      ? [button("Show the setting", () => revealSetting(flag))]
      : []),
    ...buttons,
  ];
  const setting = flag === "sheet" || flag === "roll" ? "Stock" : fieldOf(flag)?.label;
  const place = setting ?? (namesFile ? file : null);
  return element(
    "div",
    { className: isError ? "notice error" : "notice" },
    element("strong", {}, isError ? "Error. " : "Check this. "),
    `${place ? `${place}: ${text}` : capitalised(text)}.${advice.join("")}`,
    all.length > 0 && element("div", { className: "row" }, ...all),
  );
}
