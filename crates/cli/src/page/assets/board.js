// The canvas with all sheets side by side: zooming, panning, pointing and dragging.

import { FONT, Painter, pathsOf } from "./paint.js";
import { snapped } from "./snap.js";

/** In pixels. */
const AIR = 14;
const CAPTION = 24;
const DRAG_START = 4;
const SNAP = 9;
const IN_SIGHT = 80;

/** @param {SheetView} sheet @param {number} index */
export function sheetTitle({ isRoll, isOffcut, count, material, extent }, index) {
  const caption = material ? `${material}, ${extent}` : extent;
  return `${isRoll ? "Roll" : "Sheet"} ${index + 1}${isOffcut ? " (offcut)" : ""}${count > 1 ? `, cut ${count} times` : ""}: ${caption}`;
}

export class Board {
  /** @type {PlanPicture | null} */
  picture = null;
  /** @type {Marks} */
  marks = { part: null, selected: null, ghost: null, cut: null };
  /** The upper left corner of each sheet, in millimetres with Y down. @type {[number, number][]} */
  corners = [];
  /** Where the origin of those lies on the canvas, and the pixels to a millimetre. */
  view = { x: 0, y: 0, scale: 1 };
  /** The sheet that is fitted into view, or null for all. Undefined once the user has zoomed or panned. @type {number | null | undefined} */
  fitted = null;
  isEditable = false;
  isPaintDue = false;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {{ select(piece: PieceIndex | null): void, drop(sheet: number, x: number, y: number): void, open(sheet: number): void }} actions
   */
  constructor(canvas, actions) {
    this.canvas = canvas;
    this.actions = actions;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    new ResizeObserver(() => this.refit()).observe(canvas);
    canvas.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        this.zoom(
          Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)),
          event.offsetX,
          event.offsetY,
        );
      },
      { passive: false },
    );
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onpointerdown = (event) => this.press(event);
    canvas.onpointermove = (event) => this.hover(event);
    canvas.ondblclick = (event) => {
      const found = this.locate(event);
      if (found) actions.open(found.sheet);
    };
    canvas.onkeydown = (event) => {
      const step = {
        ArrowLeft: [60, 0],
        ArrowRight: [-60, 0],
        ArrowUp: [0, 60],
        ArrowDown: [0, -60],
      }[event.key];
      const factor = { "+": 1.3, "=": 1.3, "-": 1 / 1.3 }[event.key];
      if (step && !this.marks.cut) this.pan(step[0], step[1]);
      if (factor && !event.ctrlKey) this.zoom(factor);
    };
  }

  /** @param {PlanPicture} picture */
  show(picture) {
    this.picture = picture;
    if (typeof this.fitted === "number" && this.fitted >= picture.sheets.length) this.fitted = null;
    this.refit();
  }

  /** Sets the sheets out in as many columns as show them largest. */
  arrange() {
    const sheets = this.picture?.sheets ?? [];
    const [length, width] = [0, 1].map((axis) =>
      sheets.reduce((most, sheet) => Math.max(most, sheet.size[axis]), 1),
    );
    const { clientWidth, clientHeight } = this.canvas;
    const scaleWith = (/** @type {number} */ columns) =>
      Math.min(
        (clientWidth - AIR) / columns - AIR,
        (((clientHeight - AIR) / Math.ceil(sheets.length / columns) - CAPTION) * length) / width,
      ) / length;
    const counts = sheets.slice(0, 200).map((_, index) => index + 1);
    let columns = counts.reduce(
      (best, count) => (scaleWith(count) > scaleWith(best) ? count : best),
      1,
    );
    if (scaleWith(columns) * length < 60)
      columns =
        Math.ceil(Math.sqrt((sheets.length * width * clientWidth) / (length * clientHeight))) || 1;
    const scale = Math.max(scaleWith(columns), 120 / length);
    this.corners = sheets.map((_, index) => [
      (index % columns) * (length + AIR / scale),
      Math.floor(index / columns) * (width + CAPTION / scale),
    ]);
  }

  /** @param {number | null} sheet */
  fit(sheet) {
    this.fitted = sheet;
    this.refit();
  }

  refit() {
    const { picture, fitted, canvas } = this;
    if (!picture || canvas.clientWidth === 0) return;
    this.arrange();
    const shown = picture.sheets
      .map((sheet, index) => ({ sheet, corner: this.corners[index] }))
      .filter((_, index) => fitted === null || fitted === index);
    if (shown.length > 0) {
      const [left, top] = shown[0].corner;
      const [right, bottom] = [0, 1].map((axis) =>
        shown.reduce(
          (most, { sheet, corner }) => Math.max(most, corner[axis] + sheet.size[axis]),
          0,
        ),
      );
      const scale = Math.min(
        (canvas.clientWidth - 2 * AIR) / (right - left),
        (canvas.clientHeight - CAPTION - AIR) / (bottom - top),
      );
      this.view = {
        scale,
        x: (canvas.clientWidth - (left + right) * scale) / 2,
        y: (canvas.clientHeight + CAPTION - AIR - (top + bottom) * scale) / 2,
      };
    }
    this.repaint();
  }

  /** @param {number} factor @param {number} [x] @param {number} [y] The point that stays. */
  zoom(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const { view } = this;
    const change = Math.min(Math.max(view.scale * factor, 1e-4), 200) / view.scale;
    view.scale *= change;
    this.pan((view.x - x) * (change - 1), (view.y - y) * (change - 1));
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    const { view, canvas, corners } = this;
    const [length, width] = [0, 1].map((axis) =>
      corners.reduce(
        (most, corner, index) =>
          Math.max(most, corner[axis] + (this.picture?.sheets[index]?.size[axis] ?? 0)),
        0,
      ),
    );
    view.x = Math.min(
      Math.max(view.x + right, IN_SIGHT - length * view.scale),
      canvas.clientWidth - IN_SIGHT,
    );
    view.y = Math.min(
      Math.max(view.y + down, IN_SIGHT - width * view.scale),
      canvas.clientHeight - IN_SIGHT,
    );
    this.fitted = undefined;
    this.repaint();
  }

  /** Brings a piece into sight, if it is out of it. @param {PieceIndex} index */
  bringIntoSight({ sheet, piece }) {
    const [x, y, length, width] = this.picture?.sheets[sheet].pieces[piece].box ?? [0, 0, 0, 0];
    const [left, bottom] = this.origin(sheet);
    const [across, down] = [
      left + (x + length / 2) * this.view.scale,
      bottom - (y + width / 2) * this.view.scale,
    ];
    const { clientWidth, clientHeight } = this.canvas;
    if (across < 0 || across > clientWidth || down < 0 || down > clientHeight)
      this.pan(clientWidth / 2 - across, clientHeight / 2 - down);
  }

  /** Where a sheet's lower left corner is on the canvas. @param {number} index */
  origin(index) {
    const [{ x, y, scale }, [left, top]] = [this.view, this.corners[index]];
    return [x + left * scale, y + (top + (this.picture?.sheets[index].size[1] ?? 0)) * scale];
  }

  /** The sheet under the pointer, and the place on it. @param {MouseEvent} event */
  locate({ offsetX, offsetY }) {
    for (const [sheet, { size }] of this.picture?.sheets.entries() ?? []) {
      const [left, bottom] = this.origin(sheet);
      const [x, y] = [(offsetX - left) / this.view.scale, (bottom - offsetY) / this.view.scale];
      if (x >= 0 && y >= 0 && x <= size[0] && y <= size[1]) return { sheet, x, y };
    }
    return null;
  }

  /** @param {MouseEvent} event */
  pieceAt(event) {
    const [found, { picture, context }] = [this.locate(event), this];
    if (!found || !picture) return null;
    context.resetTransform();
    const index = picture.sheets[found.sheet].pieces.findIndex(
      ({ part, box: [x, y, length, width], matrix }) => {
        if (found.x < x || found.y < y || found.x > x + length || found.y > y + width) return false;
        const own = new DOMMatrix(matrix).inverse().transformPoint(found);
        return context.isPointInPath(
          pathsOf(picture.shapes[part]).outline,
          own.x,
          own.y,
          "evenodd",
        );
      },
    );
    return index < 0 ? null : { ...found, index, piece: picture.sheets[found.sheet].pieces[index] };
  }

  /** @param {PointerEvent} event */
  hover(event) {
    const found = this.pieceAt(event);
    const shape = found && this.picture?.shapes[found.piece.part];
    this.canvas.title = shape ? `${shape.name}, ${shape.size}` : "";
    this.canvas.style.cursor = found && this.isEditable ? "move" : "grab";
  }

  /** A drag moves the piece under it, or else the view. @param {PointerEvent} start */
  press(start) {
    const { canvas, marks, picture } = this;
    const held =
      this.isEditable && start.button === 0 && !start.shiftKey ? this.pieceAt(start) : null;
    let [last, isDragged] = [start, false];
    if (held) this.actions.select({ sheet: held.sheet, piece: held.index });
    canvas.setPointerCapture(start.pointerId);
    canvas.onpointermove = (event) => {
      isDragged ||=
        Math.hypot(event.offsetX - start.offsetX, event.offsetY - start.offsetY) > DRAG_START;
      if (!isDragged) return;
      const over = this.locate(event);
      if (!held) this.pan(event.offsetX - last.offsetX, event.offsetY - last.offsetY);
      if (held && over && picture) {
        const { box, matrix } = held.piece;
        const loose = /** @type {Box} */ ([
          box[0] + over.x - held.x,
          box[1] + over.y - held.y,
          box[2],
          box[3],
        ]);
        const [x, y] = snapped(
          loose,
          picture.sheets[over.sheet],
          held.piece,
          picture.kerf,
          SNAP / this.view.scale,
        );
        const [a, b, c, d, e, f] = matrix;
        marks.ghost = {
          sheet: over.sheet,
          isRefused: false,
          piece: {
            ...held.piece,
            box: [x, y, box[2], box[3]],
            matrix: [a, b, c, d, e + x - box[0], f + y - box[1]],
          },
        };
        this.repaint();
      }
      last = event;
    };
    canvas.onlostpointercapture = () => {
      canvas.onpointermove = (event) => this.hover(event);
      if (held && marks.ghost)
        this.actions.drop(marks.ghost.sheet, marks.ghost.piece.box[0], marks.ghost.piece.box[1]);
      if (!held && !isDragged) this.actions.select(null);
    };
  }

  repaint() {
    if (this.isPaintDue) return;
    this.isPaintDue = true;
    requestAnimationFrame(() => {
      this.isPaintDue = false;
      this.paint();
    });
  }

  paint() {
    const {
      canvas,
      context,
      picture,
      view: { scale },
    } = this;
    const { clientWidth, clientHeight } = canvas;
    Object.assign(canvas, {
      width: clientWidth * devicePixelRatio,
      height: clientHeight * devicePixelRatio,
    });
    if (!picture || this.corners.length !== picture.sheets.length) return;
    const painter = new Painter(context, picture.shapes, 1 / scale);
    picture.sheets.forEach((sheet, index) => {
      const [[left, bottom], [length, width]] = [
        this.origin(index),
        sheet.size.map((side) => side * scale),
      ];
      if (
        left > clientWidth ||
        left + length < 0 ||
        bottom < 0 ||
        bottom - width - CAPTION > clientHeight
      )
        return;
      context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
      Object.assign(context, { font: `600 12px ${FONT}`, fillStyle: "#1c2530" });
      const title = sheetTitle(sheet, index);
      const wordings = [
        title,
        title.slice(0, title.lastIndexOf(", ")),
        title.split(":")[0],
        String(index + 1),
      ];
      const fitting = wordings.find((text) => context.measureText(text).width <= length + AIR - 4);
      if (fitting && width > 30) context.fillText(fitting, left, bottom - width - 5);
      context.transform(scale, 0, 0, -scale, left, bottom);
      painter.sheet(sheet, index, this.marks, [
        -left / scale,
        (bottom - clientHeight) / scale,
        clientWidth / scale,
        clientHeight / scale,
      ]);
    });
  }
}
