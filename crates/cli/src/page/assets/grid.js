// A table to type into, which works by keyboard and takes cells pasted from a spreadsheet.

import { element } from "./dom.js";

/** @param {string[]} row */
export const isBlank = (row) => row.every((cell) => !cell.trim());

/**
 * Edits `rows` in place, and always offers one blank row more.
 * @param {string} id
 * @param {GridColumn[]} columns
 * @param {string[][]} rows
 * @param {(unfinished?: string[]) => void} onLeave Called when a cell is left or pasted
 *   into, with the row that the user is still in.
 */
export function grid(id, columns, rows, onLeave) {
  const body = element("tbody");
  const input = (/** @type {number} */ row, /** @type {number} */ column) =>
    body.rows[row]?.querySelectorAll("input")[column];

  function grow() {
    if (!isBlank(rows.at(-1) ?? ["none"])) rows.push(columns.map(() => ""));
    while (body.rows.length < rows.length) {
      const row = body.rows.length;
      body.append(
        element("tr", {}, ...columns.map((_, column) => element("td", {}, cell(row, column)))),
      );
    }
  }

  /** @param {number} row @param {number} column @param {string} value */
  function write(row, column, value) {
    while (rows.length <= row) rows.push(columns.map(() => ""));
    rows[row][column] = value;
  }

  /** @param {number} row @param {number} column */
  function cell(row, column) {
    const { label, placeholder = "" } = columns[column];
    const field = element("input", {
      id: `${id}-${row}-${column}`,
      value: rows[row][column] ?? "",
      placeholder,
      ariaLabel: `${label}, row ${row + 1}`,
    });
    field.oninput = () => {
      write(row, column, field.value);
      grow();
    };
    field.onkeydown = (event) => {
      const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
      const isNewRow = event.key === "Enter" && isBlank(rows[row + 1] ?? ["none"]);
      const next = step ? input(row + step, isNewRow ? 0 : column) : undefined;
      if (!next) return;
      event.preventDefault();
      next.focus();
      next.select();
    };
    field.onpaste = (event) => {
      const block = (event.clipboardData?.getData("text") ?? "")
        .replace(/\r?\n$/, "")
        .split(/\r?\n/)
        .map((line) => line.split("\t"));
      // One cell is plain typing. Rows with headings, or too wide for the table, are a list of their own.
      const fits =
        block.every((line) => column + line.length <= columns.length) &&
        block[0].some((text) => /\d/.test(text));
      if (block.flat().length < 2 || !fits) return;
      event.preventDefault();
      block.forEach((line, down) =>
        line.forEach((text, right) => write(row + down, column + right, text)),
      );
      grow();
      block.forEach((line, down) =>
        line.forEach((text, right) =>
          Object.assign(input(row + down, column + right) ?? {}, { value: text }),
        ),
      );
      onLeave();
    };
    return field;
  }

  body.addEventListener("focusout", ({ relatedTarget }) => {
    const row =
      relatedTarget instanceof Element && body.contains(relatedTarget)
        ? relatedTarget.closest("tr")
        : null;
    onLeave(row ? rows[row.sectionRowIndex] : undefined);
  });
  grow();
  const headers = columns.map(({ label, isWide }) =>
    element("th", { className: isWide ? "wide" : "" }, label),
  );
  return element(
    "table",
    { className: "grid" },
    element("thead", {}, element("tr", {}, ...headers)),
    body,
  );
}
