// The bar for the selected piece: moving, turning and pinning it, and why a place is refused.

import { sheetTitle } from "./board.js";
import { button, byId, element, refill } from "./dom.js";

/** @typedef {(change: Partial<Move>) => unknown} Change */

/** A quarter turn about the piece's middle, kept on its sheet. @param {SheetView} sheet @param {PieceView} piece */
export function turned({ usable, isRoll }, { box: [x, y, length, width], angle }) {
  const within = (
    /** @type {number} */ start,
    /** @type {number} */ size,
    /** @type {number} */ axis,
  ) =>
    Math.max(
      usable[axis],
      Math.min(
        Math.round(start),
        isRoll && axis === 0 ? Infinity : usable[axis] + usable[axis + 2] - size,
      ),
    );
  return {
    x: within(x + (length - width) / 2, width, 0),
    y: within(y + (width - length) / 2, length, 1),
    angle: angle + 90,
  };
}

/** @param {PlanPicture} picture @param {PieceIndex} selected @param {Change} change */
export function showPiece(picture, selected, change) {
  const sheet = picture.sheets[selected.sheet];
  const piece = sheet.pieces[selected.piece];
  const { name, size } = picture.shapes[piece.part];
  const distance = (/** @type {"x" | "y"} */ axis, /** @type {string} */ label) => {
    const value = String(Number((piece.box[axis === "x" ? 0 : 1] / picture.unitLength).toFixed(3)));
    const input = element("input", { id: `piece-${axis}`, type: "number", step: "any", value });
    input.onchange = () =>
      input.value && change({ [axis]: Number(input.value) * picture.unitLength });
    return element("label", {}, `${label} `, input);
  };
  const titles = picture.sheets
    .map((other, index) => sheetTitle(other, index).split(/[:,]/)[0])
    .concat(sheet.isRoll ? [] : ["A new sheet"]);
  const options = titles.map((title, index) =>
    element("option", { selected: index === selected.sheet }, title),
  );
  const sheets = element(
    "select",
    {
      id: "piece-sheet",
      ariaLabel: "The sheet that it lies on",
      onchange: () => change({ toSheet: sheets.selectedIndex }),
    },
    ...options,
  );
  refill(
    byId("piece"),
    element(
      "div",
      { className: "row" },
      element(
        "span",
        { className: "gap" },
        element("strong", {}, name),
        ` ${size} ${picture.unit}${piece.isPinned ? ", pinned" : ""}`,
      ),
      sheets,
      distance("x", "From left"),
      distance("y", "From below"),
      button("Turn", () => change(turned(sheet, piece)), { id: "turn" }),
      button(piece.isPinned ? "Unpin" : "Pin", () => change({ isPinned: !piece.isPinned }), {
        id: "pin",
        title: "A pinned piece stays when the rest is packed again",
      }),
    ),
  );
}

/** @param {string} cause @param {(() => unknown) | null} displace @param {() => unknown} putBack */
export function showRefusal(cause, displace, putBack) {
  const buttons = [
    displace &&
      button("Pin it here and pack the rest around it", displace, { className: "primary" }),
    button("Put it back", putBack),
  ];
  const text = [element("strong", {}, "It cannot be cut there, so this is not saved. "), cause];
  refill(
    byId("piece"),
    element(
      "div",
      { className: "notice error" },
      ...text,
      element("div", { className: "row" }, ...buttons),
    ),
  );
}
