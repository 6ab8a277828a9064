// The second step: following the search, and looking at and changing its plan.

import { address, call } from "./api.js";
import { Board, sheetTitle } from "./board.js";
import { button, byId, element, fill, find, refill } from "./dom.js";
import { showDownloads } from "./downloads.js";
import { showPiece, showRefusal } from "./piece.js";
import { showReport } from "./report.js";
import { inTurn, reloadJob, store } from "./store.js";

/** Milliseconds between two questions to the server. */
const WHILE_SEARCHING = 200;
const WHILE_IDLE = 3000;
const MOST_LISTED = 200;

const board = new Board(find("board", HTMLCanvasElement), {
  select,
  drop: (toSheet, x, y) => void change({ toSheet, x, y }),
  open: openSheet,
});
const sheetChoice = find("sheet-choice", HTMLSelectElement);

/** @type {ProgressView} */
let progress = {
  version: Number.MAX_SAFE_INTEGER,
  revision: 0,
  failure: null,
  canUndo: false,
  canRedo: false,
  isStale: false,
  command: null,
  search: null,
  picture: null,
};
let timer = 0;
let filter = "";

export const hasPlan = () => progress.command !== null || progress.search !== null;

/** Asks the server what is new, now and from then on. */
export async function follow() {
  clearTimeout(timer);
  try {
    await inTurn(async () => {
      progress = await call("GET", `progress/${progress.version}`);
      if (progress.picture) showPicture(progress.picture);
      showStatus();
      // Another tab has changed the job.
      if (progress.revision !== store.job.revision) void reloadJob();
    });
  } finally {
    clearTimeout(timer);
    timer = window.setTimeout(follow, progress.search ? WHILE_SEARCHING : WHILE_IDLE);
  }
}

/** @param {"improve" | "stop"} action */
async function act(action) {
  await inTurn(() => call("POST", action));
  select(null);
  await follow();
}

/** Ends the search, if one is running, and waits for its plan. */
export async function stopSearch() {
  if (progress.search) await act("stop");
  while (progress.search) await follow();
}

/** Packs the job anew. */
export async function startSearch() {
  await stopSearch();
  await inTurn(() =>
    call("POST", "pack", /** @satisfies {StepRequest} */ ({ revision: store.job.revision })),
  );
  board.fitted = board.picture = null;
  board.repaint();
  for (const id of ["report", "finder"]) fill(byId(id));
  select(null);
  await follow();
}

/** @param {PlanPicture} picture */
function showPicture(picture) {
  Object.assign(board.marks, { part: null, selected: null, ghost: null, cut: null });
  fill(byId("piece"));
  board.show(picture);
  if (!picture.shapes.some(({ name }) => name.toLowerCase().includes(filter.toLowerCase())))
    filter = "";
  const titles = ["All sheets", ...picture.sheets.map(sheetTitle)];
  fill(
    sheetChoice,
    ...titles.map((title, index) =>
      element("option", { selected: index === (board.fitted ?? -1) + 1 }, title),
    ),
  );
  showReport(picture.report);
  showFinder();
  showCuts();
}

function showStatus() {
  const { search, failure, canUndo, canRedo, isStale } = progress;
  const report = board.picture?.report;
  const isEmpty = !search && board.picture?.sheets.length === 0;
  const result = failure ? `Error: ${failure}` : (report?.headline ?? "");
  const status = search ? `Searching… ${search.best ?? ""}` : result;
  if (byId("status").textContent !== status) byId("status").textContent = status;
  const bar = Object.assign(find("spent", HTMLProgressElement), { hidden: !search });
  if (search?.seconds) bar.value = search.elapsed / search.seconds;
  else bar.removeAttribute("value");
  board.isEditable = !search && Boolean(report);
  byId("stop").hidden = !search;
  for (const id of ["print", "download", "improve"])
    byId(id).hidden = !board.isEditable || isEmpty || !hasPlan();
  byId("back-to-job").hidden = !isEmpty;
  byId("stale").hidden = !isStale || Boolean(search);
  find("undo", HTMLButtonElement).disabled = !canUndo || Boolean(search);
  find("redo", HTMLButtonElement).disabled = !canRedo || Boolean(search);
  find("to-plan", HTMLButtonElement).disabled = !hasPlan();
  const hasPins = board.picture?.sheets.some((sheet) =>
    sheet.pieces.some((piece) => piece.isPinned),
  );
  byId("improve").textContent = hasPins ? "Pack the rest around the pins" : "Keep improving";
  byId("board-hint").textContent =
    `Scroll to zoom, and drag the background (or with Shift) to pan. ${search ? "" : "Click a piece to turn or pin it, or drag it to another place."}`;
}

/** The list of parts. Pointing at one shows its pieces, and each click selects the next of them. */
function showFinder() {
  const { picture, marks } = board;
  if (!picture?.report) return fill(byId("finder"));
  /** @type {PieceIndex[][]} */
  const places = picture.shapes.map(() => []);
  picture.sheets.forEach(({ pieces }, sheet) =>
    pieces.forEach(({ part }, piece) => places[part].push({ sheet, piece })),
  );
  const point = (/** @type {number | null} */ part) => () => {
    marks.part = part;
    board.repaint();
  };
  const parts = [...picture.shapes.entries()].filter(
    ([part, { name }]) =>
      places[part].length > 0 && name.toLowerCase().includes(filter.toLowerCase()),
  );
  const rows = parts.slice(0, MOST_LISTED).map(([part, { name, size }]) => {
    const next = () => {
      const current = places[part].findIndex(
        ({ sheet, piece }) => sheet === marks.selected?.sheet && piece === marks.selected.piece,
      );
      const place = places[part][(current + 1) % places[part].length];
      select(place);
      board.bringIntoSight(place);
    };
    const count = places[part].reduce((sum, { sheet }) => sum + picture.sheets[sheet].count, 0);
    const events = {
      onclick: next,
      onpointermove: point(part),
      onfocus: point(part),
      onpointerleave: point(null),
      onblur: point(null),
    };
    return element(
      "button",
      { className: "found", ...events },
      element("span", {}, `${count} × ${name}`),
      element("span", { className: "hint" }, size),
    );
  });
  const search = element("input", {
    id: "piece-filter",
    value: filter,
    placeholder: "Find a part",
    ariaLabel: "Find a part",
  });
  search.oninput = () => {
    filter = search.value;
    showFinder();
  };
  const more =
    parts.length > MOST_LISTED &&
    element(
      "p",
      { className: "hint" },
      `And ${parts.length - MOST_LISTED} more; type a name to find them.`,
    );
  refill(
    byId("finder"),
    element("h3", {}, "Parts: point at one to see its pieces"),
    (picture.shapes.length > 12 || filter) && search,
    ...rows,
    more,
  );
}

/** @param {number | null} sheet */
function openSheet(sheet) {
  sheetChoice.selectedIndex = sheet === null ? 0 : sheet + 1;
  board.marks.cut = null;
  board.fit(sheet);
  showCuts();
}

/** Steps through the saw's cuts, from each sheet on to the next. */
function showCuts() {
  const [sheets, { cut }] = [board.picture?.sheets ?? [], board.marks];
  const sawn = [...sheets.keys()].filter((index) => sheets[index].cuts.length > 0);
  byId("cuts").hidden = sawn.length === 0;
  const goTo = (/** @type {number | undefined} */ sheet, /** @type {number} */ index) => {
    if (sheet === undefined) return;
    if (sheet !== cut?.sheet) openSheet(sheet);
    select(null);
    board.marks.cut = { sheet, index: Math.min(index, sheets[sheet].cuts.length - 1) };
    showCuts();
  };
  if (!cut) {
    const start = () =>
      goTo(sawn.find((sheet) => sheet >= sheetChoice.selectedIndex - 1) ?? sawn[0], 0);
    return refill(byId("cuts"), button("Step through the cuts", start, { id: "next-cut" }));
  }
  const { cuts } = sheets[cut.sheet];
  const [before, after] = [
    sawn.findLast((sheet) => sheet < cut.sheet),
    sawn.find((sheet) => sheet > cut.sheet),
  ];
  const [isFirst, isLast] = [cut.index === 0, cut.index === cuts.length - 1];
  refill(
    byId("cuts"),
    button("Back", () => (isFirst ? goTo(before, Infinity) : goTo(cut.sheet, cut.index - 1)), {
      id: "last-cut",
      disabled: isFirst && before === undefined,
    }),
    button("Next cut", () => (isLast ? goTo(after, 0) : goTo(cut.sheet, cut.index + 1)), {
      id: "next-cut",
      className: "primary",
      disabled: isLast && after === undefined,
    }),
    element(
      "span",
      { className: "gap", role: "status" },
      element("strong", {}, `Cut ${cut.index + 1} of ${cuts.length} on sheet ${cut.sheet + 1}. `),
      cuts[cut.index].text,
    ),
    button("Done", () => openSheet(null)),
  );
}

/** @param {PieceIndex | null} selected */
function select(selected) {
  Object.assign(board.marks, { selected, ghost: null });
  if (selected && board.picture) showPiece(board.picture, selected, change);
  else fill(byId("piece"));
  board.repaint();
}

/** Proposes a change to the selected piece. What is moved by hand is pinned. @param {Partial<Move>} wanted */
async function change(wanted) {
  const { picture, marks } = board;
  const { selected } = marks;
  if (!picture || !selected) return;
  const {
    box: [x, y],
    angle,
  } = picture.sheets[selected.sheet].pieces[selected.piece];
  /** @type {MoveRequest} */
  const request = {
    ...selected,
    toSheet: selected.sheet,
    x,
    y,
    angle,
    isPinned: true,
    displaces: false,
    ...wanted,
    version: progress.version,
  };
  const focused = document.activeElement?.id;
  /** @type {MoveReply} */
  const reply = await inTurn(() => call("POST", "move", request)).catch((error) => {
    select(selected);
    throw error;
  });
  if (reply.outcome === "refused") {
    marks.ghost = { sheet: request.toSheet, piece: reply.piece, isRefused: true };
    const displace = () => change({ ...request, isPinned: true, displaces: true });
    showRefusal(reply.cause, reply.canDisplace ? displace : null, () => select(selected));
    return board.repaint();
  }
  await follow();
  select(reply.outcome === "moved" ? { sheet: reply.sheet, piece: reply.piece } : null);
  if (focused) document.getElementById(focused)?.focus();
}

sheetChoice.onchange = () =>
  openSheet(sheetChoice.selectedIndex > 0 ? sheetChoice.selectedIndex - 1 : null);
byId("fit").onclick = () =>
  board.fit(sheetChoice.selectedIndex > 0 ? sheetChoice.selectedIndex - 1 : null);
byId("zoom-in").onclick = () => board.zoom(1.4);
byId("zoom-out").onclick = () => board.zoom(1 / 1.4);
byId("download").onclick = () =>
  showDownloads(board.picture?.report?.files ?? [], progress.command);
for (const action of /** @type {const} */ (["improve", "stop"]))
  byId(action).onclick = () => act(action);
find("print", HTMLAnchorElement).href = address("print");
document.addEventListener("keydown", (event) => {
  if (byId("plan").hidden || event.target instanceof HTMLInputElement) return;
  if (event.key === "Escape") select(null);
  const step = { ArrowLeft: "last-cut", ArrowRight: "next-cut" }[event.key];
  if (step && board.marks.cut && !(event.target instanceof HTMLSelectElement)) byId(step).click();
});
