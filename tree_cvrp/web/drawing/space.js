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
