// A tidy tree, after Reingold and Tilford: subtrees sit as close as their outlines allow. No
// recursion.

/**
 * @typedef {{left: number[], right: number[], shift: number}} Outline Its levels, deepest first.
 */

/**
 * @param {number[]} parent -1 for the root, and for nodes that are not in the tree.
 * @param {Iterable<number>} [leftToRight] The order of siblings.
 * @param {number} [root]
 * @returns {Layout}
 */
export function layOut(parent, leftToRight = parent.keys(), root = 0) {
  /** @type {number[][]} */
  const children = parent.map(() => []);
  for (const node of leftToRight) if (parent[node] >= 0) children[parent[node]].push(node);
  const order = [root];
  for (const node of order) for (const child of children[node]) order.push(child);

  const x = new Float64Array(parent.length);
  /** @type {Outline[]} */
  const outlines = new Array(parent.length);
  for (let index = order.length - 1; index >= 0; index--) {
    outlines[order[index]] = placeChildren(children[order[index]], outlines, x);
    spreadLeaves(children[order[index]], children, x);
  }

  const y = levelsOf(order, parent, x);
  let least = 0;
  let most = 0;
  for (const node of order.slice(1)) {
    x[node] += x[parent[node]];
    least = Math.min(least, x[node]);
    most = Math.max(most, x[node]);
  }
  for (const node of order) x[node] -= least;
  return {
    order,
    parent: [...parent],
    children,
    x,
    y,
    width: most - least,
    height: y[order[order.length - 1]],
  };
}

/**
 * Edges that reach far sideways lie close together, so their level gets up to twice the height.
 * @param {number[]} order
 * @param {number[]} parent
 * @param {Float64Array} offset Each node's x from its parent.
 */
function levelsOf(order, parent, offset) {
  const depth = new Int32Array(parent.length);
  const tops = [0];
  for (const node of order.slice(1)) {
    const level = depth[parent[node]] + 1;
    depth[node] = level;
    const height = Math.max(1, Math.min(2, Math.abs(offset[node]) / 3));
    tops[level] = Math.max(tops[level] ?? 0, tops[level - 1] + height);
  }
  return Float64Array.from(depth, (level) => tops[level]);
}

/**
 * Sets each child's x from its parent.
 * @param {number[]} children
 * @param {Outline[]} outlines
 * @param {Float64Array} x
 */
function placeChildren(children, outlines, x) {
  if (!children.length) return { left: [0], right: [0], shift: 0 };
  let outline = outlines[children[0]];
  for (let index = 1; index < children.length; index++) {
    const next = outlines[children[index]];
    x[children[index]] = clearance(outline, next);
    next.shift += x[children[index]];
    outline = join(outline, next);
  }
  const middle = x[children[children.length - 1]] / 2;
  for (const child of children) x[child] -= middle;
  outline.shift -= middle;
  outline.left.push(-outline.shift);
  outline.right.push(-outline.shift);
  return outline;
}

/**
 * Leaves between two subtrees share the gap evenly, instead of hugging the left one.
 * @param {number[]} row
 * @param {number[][]} children
 * @param {Float64Array} x
 */
function spreadLeaves(row, children, x) {
  let left = 0;
  row.forEach((node, right) => {
    if (!children[node].length) return;
    const pitch = (x[node] - x[row[left]]) / (right - left);
    for (let index = left + 1; index < right; index++) x[row[index]] = x[row[index - 1]] + pitch;
    left = right;
  });
}

/** @param {Outline} first @param {Outline} second */
function clearance(first, second) {
  let gap = Number.NEGATIVE_INFINITY;
  for (let level = Math.min(first.right.length, second.left.length); level > 0; level--) {
    gap = Math.max(
      gap,
      first.right[first.right.length - level] - second.left[second.left.length - level],
    );
  }
  return gap + first.shift - second.shift + 1;
}

/**
 * Writes the shallower outline into the deeper, which keeps the whole layout linear.
 * @param {Outline} first
 * @param {Outline} second
 */
function join(first, second) {
  const [deep, shallow] =
    first.left.length >= second.left.length ? [first, second] : [second, first];
  const side = shallow === first ? "left" : "right";
  const offset = deep[side].length - shallow[side].length;
  shallow[side].forEach((edge, level) => {
    deep[side][offset + level] = edge + shallow.shift - deep.shift;
  });
  return deep;
}
