// Warnings and errors, each with its remedies as buttons.

import { button, capitalised, element } from "./dom.js";
import { FIELDS } from "./settings-fields.js";
import { choose, reveal } from "./settings.js";
import { save, setEntry, setFlag, store, valuesOf } from "./store.js";

/** @param {string} flag */
const fieldOf = (flag) => FIELDS.find((field) => field.flag === flag);

/** @param {Remedy} remedy @param {Problem} problem */
function remedyButton({ flag = "", value, text }, { file }) {
  const field = fieldOf(flag);
  if (flag === "column") {
    if (!value || !store.reading.sources.some((source) => source.name === file))
      return button("Choose the columns…", () => openColumns(file ?? ""));
    const [name, header] = [
      value.slice(0, value.indexOf("=")),
      value.slice(value.indexOf("=") + 1),
    ];
    const meaning = name.replaceAll("_", " ");
    const columns = store.reading.sources.find((source) => source.name === file)?.columns;
    const shown = columns?.find((column) => String(column.number) === header)?.header || header;
    return button(header ? `“${shown}” is the ${meaning}` : `Do not read the ${meaning}`, () => {
      setEntry("column", `${name}=`, header);
      return save();
    });
  }
  const label = field?.label ?? flag;
  if (!value) return button(`${label}…`, () => reveal(flag), { title: `This ${text}` });
  const shown =
    field?.kind === "switch"
      ? ""
      : `: ${field?.options?.find(([option]) => option === value)?.[1] ?? value}`;
  return button(
    `${label}${shown}`,
    () => choose(flag, ...(field?.kind === "list" ? valuesOf(flag) : []), value),
    { title: `This ${text}` },
  );
}

/** @param {string} file */
function openColumns(file) {
  const fold = document.getElementById(`details-${file}`);
  fold?.toggleAttribute("open", true);
  fold?.querySelector("select, input")?.scrollIntoView({ block: "center" });
}

/** @param {Problem} problem @param {boolean} isError @param {boolean} [namesFile] */
export function notice(problem, isError, namesFile = false) {
  const { flag, file, remedies } = problem;
  const advice = remedies
    .filter((remedy) => !remedy.flag)
    .map((remedy) => ` ${capitalised(remedy.text)}.`);
  const buttons = remedies
    .filter((remedy) => remedy.flag)
    .map((remedy) => remedyButton(remedy, problem));
  const label = flag === "sheet" || flag === "roll" ? "Stock" : fieldOf(flag ?? "")?.label;
  if (flag && fieldOf(flag)) buttons.push(button("Show the setting", () => reveal(flag)));
  if (flag === "set" || (isError && file && !problem.line && valuesOf("column").length > 0)) {
    const [name, what] =
      flag === "set" ? ["set", "change to a part"] : ["column", "choice of a column"];
    buttons.push(
      button(`Take back the last ${what}`, () => {
        setFlag(name, ...valuesOf(name).slice(0, -1));
        return save();
      }),
    );
  }
  const text = problem.text.startsWith("no stock is given")
    ? "there is no stock yet; type a sheet’s length and width"
    : problem.text;
  const place = label ?? (namesFile ? file : null);
  const sentence = `${place ? `${place}: ${text}` : capitalised(text)}.${advice.join("")}`;
  const row = buttons.length > 0 && element("div", { className: "row" }, ...buttons);
  return element(
    "div",
    { className: isError ? "notice error" : "notice" },
    element("strong", {}, isError ? "Error. " : "Check this. "),
    sentence,
    row,
  );
}
