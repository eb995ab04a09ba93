// A node with a long row of children slides along that row to stay in sight, like a sticky heading.
// From its own place, far off the screen, its edges would run flat and on top of each other.

const LEAST_CHILDREN = 8;

/** @typedef {{reach: number, least: number, most: number}} Fan */

/** @type {WeakMap<Layout, Map<number, Fan>>} */
const known = new WeakMap();

/**
 * A fan's only parent slides with it. None may pass a neighbour of its own depth.
 * @param {Layout} layout
 */
function fansOf(layout) {
  if (known.has(layout)) return /** @type {Map<number, Fan>} */ (known.get(layout));
  const { order, children, x, y } = layout;
  /** @type {Map<number, Fan>} */
  const fans = new Map();
  for (let index = order.length - 1; index >= 0; index--) {
    const [node, left, right] = [order[index], order[index - 1], order[index + 1]];
    const row = children[node];
    const below = row.length === 1 ? fans.get(row[0]) : undefined;
    if (!below && row.length < LEAST_CHILDREN) continue;
    fans.set(node, {
      reach: below?.reach ?? x[node] - x[row[0]],
      least: Math.max(below?.least ?? 0, y[left] === y[node] ? x[left] + 1 : 0),
      most: Math.min(
        below?.most ?? layout.width,
        y[right] === y[node] ? x[right] - 1 : layout.width,
      ),
    });
  }
  known.set(layout, fans);
  return fans;
}

/**
 * Where each fan stands, in the layout's units.
 * @param {Layout} layout
 * @param {View} view
 * @param {Frame} frame
 */
export function slidPlaces(layout, view, frame) {
  const half = frame.width / 2 / view.sx;
  const middle = half - view.ox / view.sx;
  /** @type {Map<number, number>} */
  const places = new Map();
  for (const [node, { reach, least, most }] of fansOf(layout)) {
    const [own, slack] = [layout.x[node], reach - half];
    if (slack > 0)
      places.set(node, Math.max(least, own - slack, Math.min(most, own + slack, middle)));
  }
  return places;
}

/**
 * Leaves out the fans that will come to the other nodes by themselves.
 * @param {Layout} layout
 * @param {number[]} nodes
 */
export function withoutFans(layout, nodes) {
  const { x } = layout;
  const fans = fansOf(layout);
  const fixed = nodes.filter((node) => !fans.has(node));
  return nodes.filter((node) => {
    const fan = fans.get(node);
    const near = (/** @type {number} */ other) =>
      fan &&
      x[other] >= fan.least &&
      x[other] <= fan.most &&
      Math.abs(x[other] - x[node]) <= fan.reach;
    return !fan || !fixed.some(near);
  });
}
