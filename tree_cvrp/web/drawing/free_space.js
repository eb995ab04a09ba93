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
      for (let column = Math.floor(left / CELL); column <= right / CELL; column++)
        yield row * 4096 + column;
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
        if (left < other[2] && right > other[0] && top < other[3] && bottom > other[1])
          return false;
      }
    }
    return true;
  }
}

/** Tells whether a label would be read as its own node's, or as another's. */
export class Claims {
  /** @type {Map<number, number[][]>} */
  #labels = new Map();
  #centres;
  #discs;

  /** @param {Frame} frame @param {Map<number, number>} radii @param {(node: number) => Point} at */
  constructor(frame, radii, at) {
    this.#centres = new Space(frame);
    this.#discs = new Map([...radii].map(([node, radius]) => [node, { ...at(node), radius }]));
    for (const [node, { x, y, radius }] of this.#discs)
      this.#centres.take([...boxAround({ x, y }, 2 * radius, 2 * radius), node]);
  }

  /** @param {number} node @param {number[]} box */
  add(node, box) {
    this.#labels.set(node, [...(this.#labels.get(node) ?? []), box]);
  }

  /**
   * Whether the box is nearer to this node, or to one of its labels, than to any other node.
   * @param {number} node
   * @param {number[]} box
   */
  isNearest(node, box) {
    if (!this.#discs.has(node)) return true;
    const toLabels = (this.#labels.get(node) ?? []).map((label) => gapBetween(box, label));
    return this.isClearOfOthers(node, box, Math.min(this.#gapTo(node, box), ...toLabels) + 2);
  }

  /** @param {number} node @param {number[]} box @param {number} reach */
  isClearOfOthers(node, box, reach) {
    for (const cell of this.#centres.cellsUnder(grown(box, reach))) {
      for (const [, , , , other] of this.#centres.cells.get(cell) ?? []) {
        if (other !== node && this.#gapTo(other, box) < reach) return false;
      }
    }
    return true;
  }

  /** @param {number} node @param {number[]} box */
  #gapTo(node, box) {
    const { x, y, radius } = /** @type {Point & {radius: number}} */ (this.#discs.get(node));
    return gapBetween(box, [x, y, x, y]) - radius;
  }
}

/** @param {number[]} one @param {number[]} other */
function gapBetween(one, other) {
  const [across, down] = [0, 1].map((low) =>
    Math.max(0, one[low] - other[low + 2], other[low] - one[low + 2]),
  );
  return Math.hypot(across, down);
}

/** @param {Point} point @param {Point} from @param {Point} to */
export function gapToSegment(point, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = Math.max(
    0,
    Math.min(1, ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy)),
  );
  return Math.hypot(from.x + along * dx - point.x, from.y + along * dy - point.y);
}

/** @typedef {[top: Point, bottom: Point, reach: number]} Way A road of a diagram. */

/**
 * Whether a line of text, `half` to each side of a point, comes within reach of a road.
 * @param {Way} way @param {number} x @param {number} y @param {number} half
 */
export function isAcross([top, bottom, reach], x, y, half) {
  if (y < top.y - reach || y > bottom.y + reach) return false;
  const share = Math.max(0, Math.min(1, (y - top.y) / (bottom.y - top.y)));
  const crossing = top.x + share * (bottom.x - top.x);
  const nearest = { x: Math.max(x - half, Math.min(x + half, crossing)), y };
  return gapToSegment(nearest, top, bottom) <= reach;
}

/** @param {number[]} box @param {number} margin */
export function grown(box, margin) {
  return box.map((edge, side) => edge + (side < 2 ? -margin : margin));
}

/** @param {Point} centre @param {number} width @param {number} height */
export function boxAround({ x, y }, width, height) {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

/**
 * The box for a minimap, in the corner where it hides the fewest nodes.
 * @param {Point[]} nodes
 * @param {Frame} frame
 * @param {boolean} onMap Its scale bar has the last corner.
 */
export function emptiestCorner(nodes, frame, onMap) {
  const [width, height, inset, slack] = [104, 72, 6, 18];
  const corners = [inset, frame.height - height - inset].flatMap((top) =>
    [frame.width - width - inset, inset].map((left) => [left, top, left + width, top + height]),
  );
  if (onMap) corners.pop();
  const hidden = corners.map(
    ([left, top, right, bottom]) =>
      nodes.filter(
        ({ x, y }) =>
          x > left - slack && x < right + slack && y > top - slack && y < bottom + slack,
      ).length,
  );
  return corners[hidden.indexOf(Math.min(...hidden))];
}
