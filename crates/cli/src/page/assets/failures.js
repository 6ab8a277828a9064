// The bar at the top, which says what could not be done.

import { Refusal, Unreachable } from "./api.js";
import { button, byId, fill } from "./dom.js";
import { notice, plainProblem } from "./problems.js";

const MOST_SHOWN = 3;

export const clearFailures = () => fill(byId("failure"));

/** @param {ProblemView[]} problems @param {boolean} isError */
export function showProblems(problems, isError) {
  const shown = problems.slice(0, MOST_SHOWN);
  const notices = shown.map((problem) => notice(problem, { isError, namesFile: true }));
  notices[0]?.append(" ", button("Close", clearFailures));
  byId("failure").append(...notices);
}

/** @param {unknown} error */
export function showFailure(error) {
  if (error instanceof Unreachable) return;
  if (error instanceof Refusal && error.problems.length > 0) {
    return showProblems(error.problems, true);
  }
  showProblems([plainProblem(error instanceof Error ? error.message : String(error))], true);
}
