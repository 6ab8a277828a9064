// Runs after a report: notes where Chromium sets each text, and what pointing at a part does.
const piecesIn = (/** @type {Element | null | undefined} */ parent) =>
  /** @type {SVGPathElement[]} */ ([...(parent?.querySelectorAll(".pieces > path") ?? [])]);
const pages = /** @type {SVGSVGElement[]} */ ([...document.querySelectorAll(".page > svg")]).map(
  (page) => {
    const toPage = page.getScreenCTM()?.inverse();
    return [...page.querySelectorAll("text")]
      .filter((text) => !text.closest(".markings"))
      .map((text) => {
        // A text's own box also holds the font's line spacing, and is rounded out to whole pixels.
        const letters = Array.from({ length: text.getNumberOfChars() }, (_, index) =>
          text.getExtentOfChar(index),
        );
        const x = letters.length
          ? Math.min(...letters.map((letter) => letter.x))
          : text.x.baseVal[0].value;
        const width = Math.max(0, ...letters.map((letter) => letter.x + letter.width - x));
        const [baseline, em] = [
          text.y.baseVal[0].value,
          parseFloat(getComputedStyle(text).fontSize),
        ];
        const [top, bottom, matrix] = [
          baseline - 0.72 * em,
          baseline + 0.05 * em,
          toPage?.multiply(text.getScreenCTM() ?? undefined),
        ];
        const box = [
          [x, top],
          [x + width, top],
          [x + width, bottom],
          [x, bottom],
        ];
        const corners = box.map((corner) => new DOMPoint(...corner).matrixTransform(matrix));
        const holds = (/** @type {SVGPathElement} */ piece) =>
          corners.every((corner) => piece.isPointInFill(corner));
        const strays =
          text.parentElement?.matches(".labels") && !piecesIn(text.closest(".map")).some(holds);
        return {
          text: text.textContent,
          corners: corners.map((corner) => [corner.x, corner.y]),
          strays,
        };
      });
  },
);
const row = document.querySelector(".checklist [data-part]");
const pieces = piecesIn(row?.closest(".page"));
const fills = pieces.map((piece) => getComputedStyle(piece).fill);
row?.dispatchEvent(new PointerEvent("pointerover", { bubbles: true }));
const isLit = (/** @type {SVGPathElement} */ piece, /** @type {number} */ index) =>
  getComputedStyle(piece).fill !== fills[index];
const highlights =
  pieces.length > 0 &&
  pieces.every(
    (piece, index) =>
      isLit(piece, index) === (piece.dataset.part === row?.getAttribute("data-part")),
  );
document.documentElement.textContent = JSON.stringify({
  pages,
  highlights,
  scripts: document.scripts.length,
});
