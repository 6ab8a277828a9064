// The job as the server last showed it. Each change goes to the server, in order.

import { Outdated, Refusal, call } from "./api.js";
import { rememberShop } from "./shop.js";

export const store = {
  /** It is loaded before anything is drawn. */
  job: /** @type {JobView} */ (await call("GET", "job")),
  /**
   * The texts that the server has refused, by the ids of their fields. Each stays in its field to
   * be mended, and until then no plan is made.
   * @type {Map<string, { value: string, problems: ProblemView[] }>}
   */
  refused: new Map(),
  /** Called when the job is to be drawn again. */
  onChange: () => {},
};

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waitingChanges = 0;

/**
 * Runs a task once all earlier ones have ended.
 * @template Result
 * @param {() => Promise<Result>} task
 */
export function inTurn(task) {
  const result = queue.then(task);
  queue = result.catch(() => {});
  return result;
}

/** Waits until the server has every change that was made so far. */
export const settled = () => inTurn(async () => {});

/** @param {string} name @param {Flag[]} [flags] Those of a source, in place of the job's. */
export const valuesOf = (name, flags = store.job.flags) =>
  flags.filter((flag) => flag.name === name).map((flag) => flag.value);

/** @param {string} name @param {Flag[]} [flags] */
export const valueOf = (name, flags) => valuesOf(name, flags).join("; ");

/** @param {SourceId | null} id */
export const sourceWith = (id) => store.job.sources.find((source) => source.id === id);

/**
 * Sends a request in its turn, and draws the job that comes back. Of several that wait, only the
 * last one draws.
 * @param {(revision: number) => Promise<JobView>} send
 */
export function changeJob(send) {
  waitingChanges += 1;
  return inTurn(async () => {
    try {
      store.job = await send(store.job.revision);
      rememberShop(store.job.shop);
    } catch (error) {
      if (error instanceof Outdated) store.job = await call("GET", "job");
      throw error;
    } finally {
      waitingChanges -= 1;
      if (waitingChanges === 0) store.onChange();
    }
  });
}

export const reloadJob = () => changeJob(() => call("GET", "job"));

/** @param {number} revision @param {Edit[]} edits @returns {Promise<JobView>} */
export const sendEdits = (revision, edits) =>
  call("POST", "edit", /** @satisfies {EditRequest} */ ({ revision, edits }));

/** Makes the edits as one step that can be undone. @param {Edit[]} edits */
export const edit = (...edits) => changeJob((revision) => sendEdits(revision, edits));

/**
 * Makes the edit that a field asks for. If it is refused, the field keeps its text.
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @param {Edit} wanted
 */
export function editFrom(field, wanted) {
  const { id, value } = field;
  if (field.type !== "text") return edit(wanted);
  return changeJob(async (revision) => {
    store.refused.delete(id);
    try {
      return await sendEdits(revision, [wanted]);
    } catch (error) {
      if (!(error instanceof Refusal) || error instanceof Outdated) throw error;
      store.refused.set(id, { value, problems: error.problems });
      return store.job;
    }
  });
}
