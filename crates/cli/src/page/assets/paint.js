// Paints one sheet. Its context is set up in millimetres, with Y up and the sheet's corner as the origin.

import { bandPath } from "./parts.js";

const INK = "#1c2530";
const LINE = "#4d5a68";
const ACCENT = "#1d5c8c";
const BAD = "#a3211a";
const TINTS = [
  "#dbe8f4",
  "#e2eedb",
  "#f5e9d3",
  "#e9e0f0",
  "#d8eeec",
  "#f4dfdc",
  "#e6e8d2",
  "#e0e3ee",
];
export const FONT =
  '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", sans-serif';

/** @type {WeakMap<object, { outline: Path2D, markings: Path2D }>} */
const paths = new WeakMap();

/** @param {ShapeView} shape */
export function pathsOf(shape) {
  const outline = () => new Path2D(shape.outline ?? `M0 0H${shape.length}V${-shape.width}H0Z`);
  const known = paths.get(shape) ?? {
    outline: outline(),
    markings: new Path2D(shape.markings ?? ""),
  };
  paths.set(shape, known);
  return known;
}

/** The words in lines that fit, filled from the last one back. @param {string} text @param {(line: string) => boolean} fits */
function wrapped(text, fits) {
  const lines = [""];
  for (const word of text.split(" ").reverse()) {
    if (!lines[0] || fits(`${word} ${lines[0]}`)) lines[0] = `${word} ${lines[0]}`.trim();
    else lines.unshift(word);
  }
  return lines;
}

export class Painter {
  /** @param {CanvasRenderingContext2D} context @param {ShapeView[]} shapes @param {number} pixel The millimetres in one. */
  constructor(context, shapes, pixel) {
    this.context = context;
    this.shapes = shapes;
    this.pixel = pixel;
  }

  /** @param {string} colour @param {number} pixels @param {number[]} [dashes] */
  pen(colour, pixels, dashes = []) {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: pixels * this.pixel });
    this.context.setLineDash(dashes.map((dash) => dash * this.pixel));
  }

  /** @param {SheetView} sheet @param {number} index @param {Marks} marks @param {Box} view What is in sight of it. */
  sheet(sheet, index, marks, view) {
    this.stock(sheet);
    const cuts = marks.cut?.sheet === index ? sheet.cuts.slice(0, marks.cut.index + 1) : null;
    const freed = new Set(cuts?.flatMap((cut) => cut.freed));
    const isInSight = (/** @type {Box} */ [x, y, length, width]) =>
      x < view[0] + view[2] && x + length > view[0] && y < view[1] + view[3] && y + width > view[1];
    const [pointed, selected] = [
      /** @type {PieceView[]} */ ([]),
      marks.selected?.sheet === index ? sheet.pieces[marks.selected.piece] : null,
    ];
    sheet.pieces.forEach((piece, number) => {
      if (!isInSight(piece.box)) return;
      const isFaint =
        (marks.part !== null && marks.part !== piece.part) ||
        (cuts && !freed.has(number)) ||
        (piece === selected && marks.ghost);
      this.context.globalAlpha = isFaint ? 0.35 : 1;
      this.piece(piece, TINTS[piece.part % TINTS.length], LINE, 1);
      if (marks.part === piece.part) pointed.push(piece);
    });
    this.context.globalAlpha = 1;
    for (const piece of pointed) this.piece(piece, "#ffd84d", INK, 2.5);
    if (selected && !marks.ghost) this.piece(selected, "#bcd9f0", ACCENT, 3);
    if (cuts) this.cuts(cuts);
    if (marks.ghost?.sheet === index) this.ghost(marks.ghost.piece, marks.ghost.isRefused);
  }

  /** @param {SheetView} sheet */
  stock({ size, outline, offcuts, defects, keepOuts }) {
    const { context } = this;
    const shape = new Path2D();
    if (outline) shape.addPath(new Path2D(outline), new DOMMatrix([1, 0, 0, -1, 0, 0]));
    else shape.rect(0, 0, ...size);
    context.fillStyle = "#d9dde2";
    context.fill(shape, "evenodd");
    this.pen(LINE, 1, [5, 4]);
    for (const { box, size: text } of offcuts) {
      context.fillStyle = "#fff";
      context.fillRect(...box);
      context.strokeRect(...box);
      this.label(box, ["Offcut", text], "#55616e");
    }
    this.pen(INK, 1.5);
    context.stroke(shape);
    context.fillStyle = INK;
    for (const defect of defects) context.fillRect(...defect);
    for (const keepOut of keepOuts) this.cross(keepOut);
  }

  /** @param {Box} box */
  cross([x, y, length, width]) {
    this.context.stroke(
      new Path2D(
        `M${x} ${y}h${length}v${width}h${-length}Zl${length} ${width}m0 ${-width}l${-length} ${width}`,
      ),
    );
  }

  /** @param {PieceView} piece @param {string} fill @param {string} line @param {number} pixels */
  piece(piece, fill, line, pixels) {
    const { context, pixel } = this;
    const [shape, [x, y, length, width]] = [this.shapes[piece.part], piece.box];
    const side = Math.min(length, width) / pixel;
    context.fillStyle = fill;
    this.pen(line, pixels * Math.min(1, side / 8));
    if (side < 2 || (!shape.outline && shape.bands.length === 0 && piece.angle % 90 === 0)) {
      context.fillRect(x, y, length, width);
      context.strokeRect(x, y, length, width);
    } else {
      const { outline, markings } = pathsOf(shape);
      context.save();
      context.transform(...piece.matrix);
      context.fill(outline, "evenodd");
      context.stroke(outline);
      this.pen("#7b5aa6", 0.8);
      if (side > 14) context.stroke(markings);
      this.pen(INK, Math.min(2, side / 14));
      if (shape.bands.length > 0)
        context.stroke(new Path2D(bandPath(shape, Math.min(3, side / 6) * pixel)));
      context.restore();
    }
    // The middle of a drawn part may be a hole with other pieces in it.
    if (!shape.outline || pixels > 1)
      this.label(piece.box, [shape.name + (piece.isMirrored ? " (flipped)" : ""), shape.size], INK);
    if (piece.isPinned)
      this.pin(x + Math.min(9 * pixel, length / 2), y + width - Math.min(8 * pixel, width / 2));
  }

  /** @param {number} x @param {number} y */
  pin(x, y) {
    const { context, pixel } = this;
    this.pen(INK, 1.5);
    context.stroke(new Path2D(`M${x} ${y}v${-11 * pixel}`));
    context.fillStyle = BAD;
    context.beginPath();
    context.arc(x, y, 4 * pixel, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }

  /** As many of the lines as fit into a box, turned if it is tall. @param {Box} box @param {string[]} lines @param {string} colour */
  label([x, y, length, width], lines, colour) {
    const { context, pixel } = this;
    if (Math.min(length, width) / pixel < 12 || Math.max(length, width) / pixel < 34) return;
    const size = Math.min(length, width) / pixel > 70 ? 13 : 10.5;
    context.save();
    Object.assign(context, {
      font: `${size}px ${FONT}`,
      fillStyle: colour,
      textAlign: "center",
      textBaseline: "middle",
    });
    const isTurned =
      width > 1.3 * length && context.measureText(lines[0]).width > length / pixel - 8;
    const [along, across] = (isTurned ? [width, length] : [length, width]).map(
      (side) => side / pixel,
    );
    context.translate(x + length / 2, y + width / 2);
    context.scale(pixel, -pixel);
    context.rotate(isTurned ? -Math.PI / 2 : 0);
    const fits = (/** @type {string} */ line) => context.measureText(line).width <= along - 10;
    const [name, room] = [
      wrapped(lines[0], fits),
      Math.max(Math.floor((across - 6) / (1.2 * size)), 1),
    ];
    // A name loses its start, since names tend to differ at their ends.
    const shown =
      name.length > room
        ? name.slice(-room).map((line, index) => (index === 0 ? `…${line}` : line))
        : [...name, ...lines.slice(1).filter(fits)].slice(0, room);
    if (shown.every((line) => context.measureText(line).width <= 1.4 * (along - 10))) {
      shown.forEach((line, index) =>
        context.fillText(line, 0, (index - (shown.length - 1) / 2) * size * 1.2, along - 10),
      );
    }
    context.restore();
  }

  /** The last cut is the one to make now. @param {CutView[]} cuts */
  cuts(cuts) {
    cuts.forEach(({ line: [x1, y1, x2, y2], panel, panelNumber }, index) => {
      const isCurrent = index === cuts.length - 1;
      this.pen(ACCENT, 2, [7, 4]);
      if (isCurrent) this.context.strokeRect(...panel);
      this.pen(isCurrent ? BAD : INK, isCurrent ? 5 : 1.5);
      this.context.stroke(new Path2D(`M${x1} ${y1}L${x2} ${y2}`));
      if (isCurrent) this.badge(`P${panelNumber}`, panel[0], panel[1] + panel[3]);
    });
  }

  /** A tag that hangs from a corner. @param {string} text @param {number} x @param {number} y */
  badge(text, x, y) {
    const { context, pixel } = this;
    context.save();
    context.transform(pixel, 0, 0, -pixel, x, y);
    Object.assign(context, { font: `600 12px ${FONT}`, fillStyle: ACCENT });
    context.fillRect(0, 0, context.measureText(text).width + 8, 17);
    context.fillStyle = "#fff";
    context.fillText(text, 4, 13);
    context.restore();
  }

  /** @param {PieceView} piece @param {boolean} isRefused */
  ghost(piece, isRefused) {
    this.context.globalAlpha = 0.85;
    this.piece(piece, isRefused ? "#f8c9c4" : "#bcd9f0", isRefused ? BAD : ACCENT, 3);
    this.context.globalAlpha = 1;
    this.pen(BAD, 2);
    if (isRefused) this.cross(piece.box);
  }
}
