// Helps the hand: a dragged piece jumps to a margin, or to a kerf from a neighbour. The server decides if it may lie there.

/**
 * The corner nearest to a box's own at which it lines up with something.
 * @param {Box} box
 * @param {SheetView} sheet
 * @param {PieceView} own The piece that is dragged, which is no neighbour.
 * @param {number} kerf
 * @param {number} reach How far it may jump.
 */
export function snapped(box, sheet, own, kerf, reach) {
  return [0, 1].map((axis) => {
    const [start, size] = [box[axis], box[axis + 2]];
    const across = 1 - axis;
    const isBeside = (/** @type {Box} */ other) =>
      other[across] < box[across] + box[across + 2] + 2 * reach &&
      box[across] < other[across] + other[across + 2] + 2 * reach;
    const stops = [sheet.usable[axis], sheet.usable[axis] + sheet.usable[axis + 2] - size];
    for (const { box: other } of sheet.pieces.filter(
      (piece) => piece !== own && isBeside(piece.box),
    )) {
      stops.push(other[axis], other[axis] + other[axis + 2] + kerf, other[axis] - kerf - size);
    }
    for (const other of [...sheet.defects, ...sheet.keepOuts].filter(isBeside))
      stops.push(other[axis] + other[axis + 2], other[axis] - size);
    const nearest = stops.reduce((best, stop) =>
      Math.abs(stop - start) < Math.abs(best - start) ? stop : best,
    );
    return Math.abs(nearest - start) <= reach ? nearest : Math.round(start);
  });
}
