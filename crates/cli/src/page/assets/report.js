// The figures, the warnings and the supplies beside a plan.

import { byId, capitalised, element, fill } from "./dom.js";
import { notice } from "./problems.js";

/** @param {TableView} table */
function supplies({ heading, columns, rows }) {
  const line = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells) =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const table = element(
    "table",
    { className: "figures-table" },
    line("th", columns),
    ...rows.map((row) => line("td", row)),
  );
  return element("div", {}, element("h3", {}, heading), table);
}

/** @param {UnplacedView[]} groups */
function unplaced(groups) {
  const reasons = groups.map(({ reason, parts }) =>
    element("p", {}, `${capitalised(reason)}: ${parts.join(", ")}.`),
  );
  return element(
    "div",
    { className: "notice error" },
    element("strong", {}, "Not placed"),
    ...reasons,
  );
}

/** @param {ReportView | null} report */
export function showReport(report) {
  if (!report) return fill(byId("report"));
  const figures = report.figures.map(([name, value]) =>
    element("div", {}, element("dt", {}, name), element("dd", {}, value)),
  );
  fill(
    byId("report"),
    report.unplaced.length > 0 && unplaced(report.unplaced),
    ...report.warnings.map((warning) => notice(warning, { namesFile: true })),
    element("dl", { className: "figures" }, ...figures),
    ...report.remarks.map((remark) => element("p", { className: "hint" }, remark)),
    ...report.supplies.map(supplies),
  );
}
