// Talks to the server, and says plainly when it is gone.

import { byId } from "./dom.js";

const token = new URLSearchParams(location.search).get("token") ?? "";

/** The server has understood a request, and refuses it. */
export class Refusal extends Error {
  /** @param {ProblemView[]} problems @param {string} text What it says if it names no problem. */
  constructor(problems, text) {
    super(text);
    this.problems = problems;
  }
}

/** The request was made to a job that has changed meanwhile. */
export class Outdated extends Refusal {}

/** The server cannot be used, which the page already says. */
export class Unreachable extends Error {}

/** The address of a download. @param {string} path */
export const address = (path) => `api/${path}?token=${encodeURIComponent(token)}`;

/** @param {string} message */
function unreachable(message) {
  Object.assign(byId("offline"), { hidden: false, textContent: message });
  return new Unreachable(message);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {Blob | object} [content]
 * @returns {Promise<any>}
 */
export async function call(method, path, content) {
  const isFile = content instanceof Blob;
  const headers = {
    "X-Token": token,
    "Content-Type": isFile ? "application/octet-stream" : "application/json",
  };
  let response, text;
  try {
    response = await fetch(`api/${path}`, {
      method,
      headers,
      body: isFile ? content : JSON.stringify(content),
    });
    text = await response.text();
  } catch {
    throw unreachable(
      "cutmap has stopped, so this page can do nothing more. Start cutmap again; it opens a new page.",
    );
  }
  if (response.status === 403) {
    throw unreachable(
      "This page belongs to an earlier start of cutmap. Open the address that cutmap shows in its window.",
    );
  }
  byId("offline").hidden = true;
  const isJson = response.headers.get("Content-Type") === "application/json";
  const reply = isJson ? JSON.parse(text) : null;
  if (response.ok) return reply;
  throw new (response.status === 409 ? Outdated : Refusal)(reply ?? [], text);
}
