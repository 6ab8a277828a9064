// The user's choices and what the server has read from them. Each change goes to the server, in order.

import { call } from "./api.js";

const MEMORY = "cutmap-shop";

export const store = {
  /** @type {Choices} */
  choices: { flags: [], sets: {}, form: { machine: "saw", stock: [], typed: [] } },
  /** @type {Reading} */
  reading: { files: [], sources: [], parts: [], warnings: [], errors: [], lapsed: [] },
  /** The flags that suit only one job. @type {string[]} */
  jobFlags: [],
  /** Called when a new reading is in. */
  onRead: () => {},
};

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waitingSaves = 0;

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

/** @param {string} name */
export const valuesOf = (name) =>
  store.choices.flags.filter((flag) => flag.name === name).map((flag) => flag.value);

/** @param {string} name */
export const valueOf = (name) => valuesOf(name).join("; ");

/** Empty values take the flag away. A flag keeps its place among the others. @param {string} name @param {string[]} values */
export function setFlag(name, ...values) {
  const place = store.choices.flags.findIndex((flag) => flag.name === name);
  const others = store.choices.flags.filter((flag) => flag.name !== name);
  const own = values.filter((value) => value.trim()).map((value) => ({ name, value }));
  others.splice(place < 0 ? others.length : place, 0, ...own);
  store.choices.flags = others;
}

/** Replaces the one value of a repeatable flag that starts so. @param {string} name @param {string} start @param {string} rest */
export function setEntry(name, start, rest) {
  setFlag(name, ...valuesOf(name).filter((value) => !value.startsWith(start)), start + rest);
}

/** Sends the choices, and reads the files with them. Of several that wait, only the last does the work. */
export function save() {
  waitingSaves += 1;
  remember();
  return inTurn(async () => {
    if (--waitingSaves > 0) return;
    await call("PUT", "choices", store.choices);
    store.reading = await call("GET", "reading");
    if (store.reading.lapsed.length > 0) {
      setFlag("set", ...valuesOf("set").filter((change) => !store.reading.lapsed.includes(change)));
      await call("PUT", "choices", store.choices);
    }
    if (waitingSaves === 0) store.onRead();
  });
}

/** @param {"parts" | "stock"} role @param {string} name @param {Blob} content */
export const upload = (role, name, content) =>
  inTurn(() => call("PUT", `upload/${role}/${encodeURIComponent(name)}`, content));

/** @param {string} name */
export const removeFile = (name) =>
  inTurn(() => call("DELETE", `input/${encodeURIComponent(name)}`));

/** The choices without what suits only this job. @returns {Choices} */
export function shopChoices() {
  const { flags, form } = store.choices;
  return {
    flags: flags.filter((flag) => !store.jobFlags.includes(flag.name)),
    sets: {},
    form: { ...form, typed: [] },
  };
}

function remember() {
  try {
    localStorage.setItem(MEMORY, JSON.stringify(shopChoices()));
  } catch {
    // A browser that keeps nothing only starts from the defaults next time.
  }
}

/** @returns {Choices | null} */
export function remembered() {
  try {
    const choices = JSON.parse(localStorage.getItem(MEMORY) ?? "null");
    return Array.isArray(choices?.flags) && Array.isArray(choices.form?.stock) ? choices : null;
  } catch {
    return null;
  }
}
