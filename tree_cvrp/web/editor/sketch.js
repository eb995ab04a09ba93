// The tree being drawn. Every edit returns a new sketch or throws a Refusal, so a sketch is always
// a tree.

/**
 * @typedef {{name: string, parent: number, length: string, demand: string, position?: number[]}}
 *   SketchNode The depot's parent is -1.
 */
/** @typedef {{capacity: string, nodes: Map<number, SketchNode>, units: Units, map?: SketchMap}} Sketch */
/**
 * @typedef {Omit<SceneMap, "points" | "bends"> & {bends: Map<string, number[][]>}} SketchMap Bends
 *   go by the ids of a road's ends, as in "3 7".
 */
/** @typedef {"name" | "parent" | "length" | "demand"} Field */
/** @typedef {[node: string, parent: string, length: string, demand: string]} TextRow */

export class Refusal extends Error {}

// The grammar of `core/units.py`. A test holds the two together.
const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?$/;
const MAX_DIGITS = 40;
const UNIT_NAME = /^([\p{L}\p{N}][\p{L}\p{N} /-]{0,19})?$/u;

/**
 * @param {TextRow[]} rows
 * @param {Omit<Sketch, "nodes" | "map"> & {map?: SceneMap | null}} rest
 * @returns {Sketch}
 */
export function fromRows(rows, { capacity, units, map }) {
  const ids = new Map(rows.map(([name], id) => [name, id]));
  const nodes = new Map(
    rows.map(([name, parent, length, demand], id) => [
      id,
      { name, parent: ids.get(parent) ?? -1, length, demand, position: map?.points[id] },
    ]),
  );
  const sketch = { capacity, units, nodes };
  if (!map) return sketch;
  const bends = new Map(map.bends.map(([id, via]) => [`${nodeOf(sketch, id).parent} ${id}`, via]));
  const { stretch, unit, lonlat, crs, leftOut } = map;
  return { ...sketch, map: { stretch, unit, lonlat, crs, leftOut, bends } };
}

/**
 * The map, with its nodes in this order.
 * @param {Sketch} sketch
 * @param {number[]} ids
 * @returns {SceneMap | undefined}
 */
export function mapOf({ map, nodes }, ids) {
  if (!map) return undefined;
  /** @type {SceneMap["bends"]} */
  const bends = [];
  ids.forEach((id, index) => {
    const parent = nodes.get(id)?.parent;
    const via = map.bends.get(`${parent} ${id}`) ?? map.bends.get(`${id} ${parent}`)?.toReversed();
    if (via) bends.push([index, via]);
  });
  return { ...map, points: ids.map((id) => nodes.get(id)?.position ?? [0, 0]), bends };
}

/** @param {Sketch} sketch @returns {TextRow[]} */
export function toRows({ nodes }) {
  return [...nodes.values()].map(({ name, parent, length, demand }) => [
    name,
    nodes.get(parent)?.name ?? "",
    length,
    demand,
  ]);
}

/** @param {Sketch} sketch @param {number} id */
export function nodeOf(sketch, id) {
  return /** @type {SketchNode} */ (sketch.nodes.get(id));
}

/** @param {Sketch} sketch */
export function depotOf(sketch) {
  return [...sketch.nodes.keys()].find((id) => nodeOf(sketch, id).parent < 0) ?? 0;
}

/** @param {Sketch} sketch @param {[number, Partial<SketchNode>][]} changes @returns {Sketch} */
function changed(sketch, changes) {
  const nodes = new Map(sketch.nodes);
  for (const [id, fields] of changes) nodes.set(id, { ...nodeOf(sketch, id), ...fields });
  return { ...sketch, nodes };
}

/** The node, its parent, and so on up to the depot. @param {Sketch} sketch @param {number} id */
function lineage(sketch, id) {
  const line = [];
  for (let at = id; at >= 0; at = nodeOf(sketch, at).parent) line.push(at);
  return line;
}

/** The number as a plain decimal, or null if Python would refuse it. @param {string} text */
export function plainNumber(text) {
  const [, sign, whole = "", fraction = "", exponent = "0"] = NUMBER.exec(text.trim()) ?? [];
  if (!whole && !fraction) return null;
  const padded = (whole + fraction).replace(/^0+/, "");
  const digits = padded.replace(/0+$/, "");
  if (!digits) return "0";
  const places = fraction.length - Number(exponent) - (padded.length - digits.length);
  if (sign === "-" || Math.max(digits.length, places, digits.length - places) > MAX_DIGITS)
    return null;
  if (places <= 0) return digits + "0".repeat(-places);
  const all = digits.padStart(places + 1, "0");
  return `${all.slice(0, -places)}.${all.slice(-places)}`;
}

/** @param {string} text @param {string} what */
export function checkedNumber(text, what) {
  // A decimal comma is welcome, but 1,234 could be two numbers.
  const plain = plainNumber(/^[1-9]\d{0,2},\d{3}$/.test(text) ? text : text.replace(",", "."));
  if (plain === null)
    throw new Refusal(`"${text}" cannot be ${what}. Type a number of 0 or more, like 12 or 2.5.`);
  return plain;
}

/**
 * Numbers stay as they are: a unit is only named.
 * @param {Sketch} sketch
 * @param {keyof Units} kind
 * @param {string} typed
 * @returns {Sketch}
 */
export function withUnit(sketch, kind, typed) {
  const unit = typed.trim().replace(/\s+/g, " ");
  if (!UNIT_NAME.test(unit))
    throw new Refusal(
      `"${unit}" cannot be a unit. Use up to 20 letters and digits, such as km or kg.`,
    );
  const { map, units } = sketch;
  const followsLengths = kind === "length" && map && !map.lonlat && map.unit === units.length;
  return {
    ...sketch,
    units: { ...units, [kind]: unit },
    map: followsLengths ? { ...map, unit } : map,
  };
}

/** @param {Sketch} sketch @param {number} id @param {Field} field @param {string} typed */
export function withField(sketch, id, field, typed) {
  const [text, { name }] = [typed.trim(), nodeOf(sketch, id)];
  const named = [...sketch.nodes.keys()].find((other) => nodeOf(sketch, other).name === text);
  if (field === "parent") {
    if (named !== undefined) return withParent(sketch, id, named);
    throw new Refusal(
      text
        ? `No node is called "${text}". Type the name of "${name}"'s parent.`
        : `"${name}" needs a parent. To hang the tree from it, use Make depot.`,
    );
  }
  if (field !== "name")
    return changed(sketch, [
      [
        id,
        {
          [field]: checkedNumber(
            text || (field === "demand" ? "0" : ""),
            `the ${field} of "${name}"`,
          ),
        },
      ],
    ]);
  if (!text) throw new Refusal(`"${name}" needs a name.`);
  if (named !== undefined && named !== id)
    throw new Refusal(`Another node is already called "${text}". Choose a different name.`);
  return changed(sketch, [[id, { name: text }]]);
}

/** @param {Sketch} sketch @param {number} id @param {number} parent */
export function withParent(sketch, id, parent) {
  if (lineage(sketch, parent).includes(id)) {
    const [name, other] = [
      nodeOf(sketch, id).name,
      id === parent ? "itself" : `"${nodeOf(sketch, parent).name}", which lies below it`,
    ];
    throw new Refusal(`"${name}" cannot hang from ${other}: that would make a cycle.`);
  }
  return changed(sketch, [[id, { parent }]]);
}

/** @param {Sketch} sketch @param {number} parent @returns {[Sketch, number]} */
export function withChild(sketch, parent) {
  const taken = new Set([...sketch.nodes.values()].map(({ name }) => name));
  let name = "";
  for (let count = 0; !name || taken.has(name); count++)
    name = String.fromCharCode(65 + (count % 26)) + (count < 26 ? "" : Math.floor(count / 26) + 1);
  const id = Math.max(...sketch.nodes.keys()) + 1;
  return [changed(sketch, [[id, { name, parent, length: "1", demand: "0" }]]), id];
}

/**
 * Without `branch`, the node's children move up to its parent.
 * @param {Sketch} sketch
 * @param {number} id
 * @param {boolean} branch
 */
export function without(sketch, id, branch) {
  const { parent } = nodeOf(sketch, id);
  if (parent < 0)
    throw new Refusal(
      "The depot cannot be deleted. Make another node the depot first, or start blank.",
    );
  const ids = [...sketch.nodes.keys()];
  const result = changed(
    sketch,
    ids.filter((other) => nodeOf(sketch, other).parent === id).map((child) => [child, { parent }]),
  );
  for (const gone of branch ? ids.filter((other) => lineage(sketch, other).includes(id)) : [id])
    result.nodes.delete(gone);
  // A later node may get a deleted one's id, and must not inherit its roads' bends.
  const { map } = result;
  const isLeft = (/** @type {string} */ road) =>
    road.split(" ").every((end) => result.nodes.has(Number(end)));
  return {
    ...result,
    map: map && { ...map, bends: new Map([...map.bends].filter(([road]) => isLeft(road))) },
  };
}

/** Turns the edges up to the old depot round. @param {Sketch} sketch @param {number} id */
export function withDepot(sketch, id) {
  const line = lineage(sketch, id);
  return changed(
    sketch,
    line.map((node, at) => [
      node,
      at
        ? { parent: line[at - 1], length: nodeOf(sketch, line[at - 1]).length }
        : { parent: -1, length: "0" },
    ]),
  );
}
