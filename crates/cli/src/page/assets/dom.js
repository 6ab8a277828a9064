// Builds elements. Text only ever becomes text nodes, so no name can become markup.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} [properties]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  fill(made, ...children);
  return made;
}

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {Element[]} children */
export function graphic(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page has no ${id}`);
}

/** @param {string} id */
export const byId = (id) => find(id, HTMLElement);

/** @param {string} text @param {() => unknown} action @param {Record<string, unknown>} [properties] */
export const button = (text, action, properties = {}) =>
  element("button", { onclick: action, ...properties }, text);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * Fills a part of the page anew, and keeps the focus, half-typed text and open folds, all by their ids.
 * @param {HTMLElement} parent
 * @param {Child[]} children
 */
export function refill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const folds = [...parent.querySelectorAll("details[id]")].map((fold) => ({
    id: fold.id,
    open: fold.hasAttribute("open"),
  }));
  // Taking a changed field away would report its half-typed text.
  const isTyping = focused instanceof HTMLInputElement && Boolean(focused.dataset.isTyping);
  if (focused instanceof HTMLInputElement) focused.onchange = null;
  fill(parent, ...children);
  for (const { id, open } of folds) document.getElementById(id)?.toggleAttribute("open", open);
  const successor = focused?.id ? document.getElementById(focused.id) : null;
  if (
    focused instanceof HTMLInputElement &&
    successor instanceof HTMLInputElement &&
    focused.type === "text"
  ) {
    if (isTyping) {
      Object.assign(successor, { value: focused.value }).dataset.isTyping = "yes";
      // A value that a script has set raises no change of its own.
      successor.onblur = () =>
        successor.dataset.isTyping &&
        successor.dispatchEvent(new Event("change", { bubbles: true }));
    }
    successor.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  }
  successor?.focus({ preventScroll: true });
}

document.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement) target.dataset.isTyping = "yes";
});
document.addEventListener(
  "change",
  ({ target }) => target instanceof HTMLInputElement && delete target.dataset.isTyping,
  { capture: true },
);

let isPressed = false;
document.addEventListener("pointerdown", () => (isPressed = true), { capture: true });
// A list that opens under the pointer can swallow the release, but ends in one of the others.
for (const kind of ["pointerup", "pointercancel", "input", "keydown", "pointermove"]) {
  const release = (/** @type {Event} */ event) =>
    (isPressed &&= event instanceof PointerEvent && event.buttons !== 0);
  document.addEventListener(kind, release, { capture: true });
}

/**
 * Draws once no button is held and no list is open. Leaving a field by a click sends its change,
 * and drawing the answer at once would take away the very control that is being clicked.
 * @param {() => void} draw
 */
export function drawBetweenClicks(draw) {
  const hasOpenList = CSS.supports("selector(:open)") && document.querySelector("select:open");
  if (isPressed || hasOpenList) setTimeout(() => drawBetweenClicks(draw), 50);
  else draw();
}
