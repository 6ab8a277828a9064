const highlight = document.head.appendChild(document.createElement("style"));
highlight.media = "screen";
document.addEventListener("pointerover", (event) => {
  const part =
    event.target instanceof Element &&
    event.target.closest("[data-part]")?.getAttribute("data-part");
  const rule = part ? `[data-part="${Number(part)}"] { fill: #ffd84d; background: #ffd84d; }` : "";
  if (highlight.textContent !== rule) highlight.textContent = rule;
});
