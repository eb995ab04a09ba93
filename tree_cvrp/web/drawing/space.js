// The room that is taken in a picture, so that labels never overlap.

const CELL = 40;

export class Space {
  /** @param {Frame} frame */
  constructor(frame) {
    this.frame = frame;
    /** @type {Map<number, number[][]>} */
    this.cells = new Map();
  }

  /** @param {number[]} box Left, top, right and bottom. */
  *cellsUnder([left, top, right, bottom]) {
    for (let row = Math.floor(top / CELL); row <= bottom / CELL; row++) {
      for (let column = Math.floor(left / CELL); column <= right / CELL; column++) yield row * 4096 + column;
    }
  }

  /** @param {number[]} box */
  take(box) {
    for (const cell of this.cellsUnder(box)) {
      const boxes = this.cells.get(cell);
      if (boxes) boxes.push(box);
      else this.cells.set(cell, [box]);
    }
  }

  /** @param {number[]} box */
  isFree(box) {
    const [left, top, right, bottom] = box;
    if (left < 0 || top < 0 || right > this.frame.width || bottom > this.frame.height) return false;
    for (const cell of this.cellsUnder(box)) {
      for (const other of this.cells.get(cell) ?? []) {
        if (left < other[2] && right > other[0] && top < other[3] && bottom > other[1]) return false;
      }
    }
    return true;
  }
}

/** @param {Point} centre @param {number} width @param {number} height */
export function boxAround({ x, y }, width, height) {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

/** The box for a minimap, in the corner where it hides the fewest nodes. @param {Point[]} nodes @param {Frame} frame */
export function emptiestCorner(nodes, frame) {
  const [width, height, inset, slack] = [104, 72, 6, 18];
  const corners = [inset, frame.height - height - inset].flatMap((top) =>
    [frame.width - width - inset, inset].map((left) => [left, top, left + width, top + height]),
  );
  const hidden = corners.map(
    ([left, top, right, bottom]) =>
      nodes.filter(({ x, y }) => x > left - slack && x < right + slack && y > top - slack && y < bottom + slack).length,
  );
  return corners[hidden.indexOf(Math.min(...hidden))];
}
