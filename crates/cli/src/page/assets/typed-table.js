// A table of the job that is typed in: its parts or its sheets.

import { refill } from "./dom.js";
import { grid, isBlank } from "./grid.js";
import { followSettings } from "./shop.js";
import { changeJob, sendEdits, store } from "./store.js";

/** @param {string[][]} first @param {string[][]} second */
const areEqual = (first, second) => JSON.stringify(first) === JSON.stringify(second);

export class TypedGrid {
  /** As they stand in the fields, with those that are blank or unfinished. @type {string[][]} */
  rows = [];
  /** The rows that the server was last known to have. @type {string[][]} */
  known = [];
  /** For each of those, the one among `rows` that shows it. @type {string[][]} */
  shown = [];
  waitingSends = 0;

  /**
   * @param {TypedTable} table
   * @param {GridColumn[]} columns
   * @param {number} lengthColumn The width follows it.
   */
  constructor(table, columns, lengthColumn) {
    this.table = table;
    this.columns = columns;
    this.lengthColumn = lengthColumn;
    this.id = table === "parts" ? "typed" : "stock";
    this.frame = document.createElement("div");
  }

  /**
   * Takes in what something else has changed, as a choice of machine changes the usual sheet. A
   * cell that is typed but not yet sent stays as it is.
   */
  update() {
    const current = this.table === "parts" ? store.job.typedParts : store.job.shop.stock;
    if (areEqual(current, this.known) && this.frame.hasChildNodes()) return;
    const added = this.rows.filter((row) => !this.shown.includes(row) && !isBlank(row));
    this.shown = current.map((cells, index) => {
      const row = this.shown[index] ?? [];
      cells.forEach((cell, column) => {
        if (row[column] === this.known[index]?.[column]) row[column] = cell;
      });
      return row;
    });
    this.known = current;
    this.rows = [...this.shown, ...added];
    const send = (/** @type {string[] | undefined} */ unfinished) => void this.send(unfinished);
    refill(this.frame, grid(this.id, this.columns, this.rows, send));
  }

  /** A row whose sizes are still being typed is no fault yet. @param {string[]} [unfinished] */
  filledRows(unfinished) {
    const hasSizes = (/** @type {string[]} */ row) =>
      row[this.lengthColumn] && row[this.lengthColumn + 1];
    return this.rows.filter((row) => !isBlank(row) && (row !== unfinished || hasSizes(row)));
  }

  /** @param {string[]} [unfinished] The row that the user is still in. */
  async send(unfinished) {
    if (this.waitingSends === 0 && areEqual(this.filledRows(unfinished), this.known)) return;
    if (this.table === "stock") followSettings(true);
    this.waitingSends += 1;
    await changeJob(async (revision) => {
      this.update();
      const shown = this.filledRows(unfinished);
      const rows = structuredClone(shown);
      if (areEqual(rows, this.known)) return store.job;
      const job = await sendEdits(revision, [{ kind: "typeRows", table: this.table, rows }]);
      this.shown = shown;
      this.known = rows;
      return job;
    }).finally(() => (this.waitingSends -= 1));
  }

  /**
   * Marks the cells that errors point to, and names each problem's place as the table shows it.
   * @param {ProblemView[]} problems
   * @param {boolean} areErrors
   * @returns {ProblemView[]}
   */
  located(problems, areErrors) {
    const filled = [...this.rows.keys()].filter((row) => !isBlank(this.rows[row]));
    return problems.map((problem) => {
      // The list that the server makes of the table has a header, and counts its lines from 1.
      const row = filled[(problem.line ?? 0) - 2];
      if (row === undefined) return problem;
      const cell = document.getElementById(`${this.id}-${row}-${(problem.column ?? 0) - 1}`);
      if (cell && areErrors) cell.ariaInvalid = "true";
      return { ...problem, text: `${cell?.ariaLabel ?? `Row ${row + 1}`}: ${problem.cause}` };
    });
  }
}
