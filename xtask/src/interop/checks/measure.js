// Runs after a report: notes where Chromium sets each text, and what pointing at a part does.
const pages = [...document.querySelectorAll(".page > svg")].map((page) => {
  const toPage = page.getScreenCTM().inverse();
  return [...page.querySelectorAll("text")].filter((text) => !text.closest(".markings")).map((text) => {
    // The ink's box: a text's own box also holds the font's line spacing.
    const { x, width } = text.getBBox();
    const [baseline, em] = [text.y.baseVal[0].value, parseFloat(getComputedStyle(text).fontSize)];
    const [top, bottom, matrix] = [baseline - 0.72 * em, baseline + 0.05 * em, toPage.multiply(text.getScreenCTM())];
    const box = [[x, top], [x + width, top], [x + width, bottom], [x, bottom]];
    const corners = box.map((corner) => new DOMPoint(...corner).matrixTransform(matrix));
    const holds = (piece) => corners.every((corner) => piece.isPointInFill(corner));
    const strays = text.parentNode.matches(".labels") && ![...text.closest(".map").querySelectorAll(".pieces > path")].some(holds);
    return { text: text.textContent, corners: corners.map((corner) => [corner.x, corner.y]), strays };
  });
});
const row = document.querySelector(".checklist [data-part]");
const pieces = [...row.closest(".page").querySelectorAll(".pieces > path")];
const fills = pieces.map((piece) => getComputedStyle(piece).fill);
row.dispatchEvent(new PointerEvent("pointerover", { bubbles: true }));
const highlights = pieces.every((piece, index) => (getComputedStyle(piece).fill !== fills[index]) === (piece.dataset.part === row.dataset.part));
document.documentElement.textContent = JSON.stringify({ pages, highlights, scripts: document.scripts.length });
