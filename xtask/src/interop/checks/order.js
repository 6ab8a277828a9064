// Runs after a report: lists the letters of the chosen elements, a line for each, in the order in
// which Chromium sets them from the left.
const selector = document.querySelector("script[data-selector]")?.getAttribute("data-selector");

const lettersFromLeft = (/** @type {Element} */ element) => {
  const node = element.firstChild;
  if (!(node instanceof Text)) return "";
  const range = document.createRange();
  const letters = node.data.split("").map((letter, index) => {
    range.setStart(node, index);
    range.setEnd(node, index + 1);
    const box = range.getBoundingClientRect();
    return { letter, middle: box.x + box.width / 2 };
  });
  letters.sort((first, second) => first.middle - second.middle);
  return letters.map(({ letter }) => letter).join("");
};

// A turned text would have to be read upwards, so it is set level first.
for (const text of document.querySelectorAll("svg text")) text.removeAttribute("transform");
const lines = [...document.querySelectorAll(selector ?? "")].map(lettersFromLeft);
document.documentElement.textContent = lines.join("\n");
