// The few kinds of shape that pictures are made of.

/** @param {number} value */
export function short(value) {
  return Math.round(value * 10) / 10;
}

/** @param {Point} centre @param {number} radius @param {string} className @returns {Shape} */
export function circle({ x, y }, radius, className) {
  return {
    tag: "circle",
    attributes: { class: className, cx: short(x), cy: short(y), r: short(radius) },
  };
}

/** @param {Point} from @param {Point} to */
export function segment(from, to) {
  return `M${short(from.x)} ${short(from.y)}L${short(to.x)} ${short(to.y)}`;
}

/**
 * @param {Point} centre
 * @param {Record<string, string | number>} attributes
 * @param {Shape[]} parts
 * @returns {Shape}
 */
export function group({ x, y }, attributes, parts) {
  return {
    tag: "g",
    attributes: { ...attributes, transform: `translate(${short(x)} ${short(y)})` },
    parts,
  };
}
