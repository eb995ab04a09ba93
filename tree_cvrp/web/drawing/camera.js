// Which part of a tree shows. The axes scale apart, since trees are often very wide or very deep.
// A map has one scale for both.
// Only distances scale: nodes and type keep their size, so labels return as one zooms in.

import { slidPlaces, withoutFans } from "./fans.js";
import { PROJECTED } from "./text_size.js";

// Pixels between neighbours: the least that reads well, the usual, the most by itself, and the most
// by zooming.
const SPACING = { x: [34, 68, 120, 240], y: [44, 72, 112, 240] };
const MAP_SPACING = [20, 58, 170, 1500];

/**
 * @typedef {{extent: number, size: number, before: number, room: number, spacing: number[], fit:
 *   number}} Axis
 */

/** @param {Layout} layout @param {Frame} frame @returns {[Axis, Axis]} */
function axesOf(layout, { width, height, textScale, needs = 0 }) {
  /**
   * @param {number} extent
   * @param {number} size
   * @param {number} before
   * @param {number} after
   * @param {number[]} usual
   */
  const axis = (extent, size, before, after, usual) => {
    const room = Math.max(40, size - (before + after) * textScale);
    // Nodes grow less than type does, so the least spacing need not keep up with it.
    const spacing = usual.map(
      (pixels, index) => pixels * (index ? textScale : Math.min(1.15, textScale)),
    );
    return {
      extent,
      size,
      before: before * textScale,
      room,
      spacing,
      fit: Math.min(spacing[2], room / (extent || 1e-9)),
    };
  };
  if (layout.map) {
    const [east, south] = [
      axis(layout.map.width, width, 34, 34, MAP_SPACING),
      axis(layout.map.height, height, 30, 44, MAP_SPACING),
    ];
    east.spacing[0] = Math.max(east.spacing[0], needs);
    const fit = Math.min(east.fit, south.fit);
    return [
      { ...east, fit },
      { ...south, fit },
    ];
  }
  const across = axis(layout.width, width, 38, 38, SPACING.x);
  across.spacing[0] = Math.max(across.spacing[0], Math.min(needs, across.spacing[1]));
  return [across, axis(layout.height, height, 38, textScale < PROJECTED ? 60 : 70, SPACING.y)];
}

/**
 * The offset nearest to the wanted one that leaves no needless margin.
 * @param {Axis} axis
 * @param {number} scale
 * @param {number} wanted
 */
function confined({ extent, before, room }, scale, wanted) {
  const spare = room - extent * scale;
  return spare >= 0 ? before + spare / 2 : Math.min(before, Math.max(before + spare, wanted));
}

/** @param {[Axis, Axis]} axes @param {View} view @returns {View} */
function confine([across, down], { sx, sy, ox, oy }) {
  return { sx, sy, ox: confined(across, sx, ox), oy: confined(down, sy, oy) };
}

/** Whether the whole tree has room for its labels. @param {Layout} layout @param {Frame} frame */
export function readsWell(layout, frame) {
  return axesOf(layout, frame).every((axis) => axis.fit >= axis.spacing[0]);
}

/** @param {Layout} layout @param {Frame} frame */
export function wholeView(layout, frame) {
  const axes = axesOf(layout, frame);
  return confine(axes, { sx: axes[0].fit, sy: axes[1].fit, ox: 0, oy: 0 });
}

/**
 * The whole tree if it reads well, and otherwise the surroundings of these nodes.
 * @param {Layout} layout @param {Frame} frame @param {number[]} focus
 * @param {View} [zoom] A scale that the user chose, to be kept.
 */
export function followingView(layout, frame, focus, zoom) {
  const axes = axesOf(layout, frame);
  if (!zoom && (!focus.length || readsWell(layout, frame))) return wholeView(layout, frame);
  if (layout.map) return surroundings(layout.map, axes, focus, zoom);
  const [[sx, ox], [sy, oy]] = axes.map((axis, index) => {
    const places = index
      ? focus.map((node) => layout.y[node])
      : withoutFans(layout, focus).map((node) => layout.x[node]);
    const [low, high] = [Math.min(...places), Math.max(...places)];
    const own =
      axis.fit >= axis.spacing[0] ? 0 : Math.min(axis.spacing[1], axis.room / (high - low + 1));
    const scale = Math.max(axis.fit, zoom ? (index ? zoom.sy : zoom.sx) : own);
    return [scale, axis.before + axis.room / 2 - ((low + high) / 2) * scale];
  });
  return confine(axes, { sx, sy, ox, oy });
}

/**
 * @param {MapLayout} map
 * @param {[Axis, Axis]} axes
 * @param {number[]} focus
 * @param {View} [zoom]
 */
function surroundings({ x, y }, axes, focus, zoom) {
  const spans = [x, y].map((all) =>
    [Math.min, Math.max].map((pick) => pick(...focus.map((node) => all[node]))),
  );
  const roomy = axes.map(({ room, spacing }, index) =>
    Math.min(spacing[1], room / (spans[index][1] - spans[index][0] + 1)),
  );
  const scale = Math.max(axes[0].fit, zoom?.sx ?? Math.min(...roomy));
  const [ox, oy] = axes.map(
    ({ before, room }, index) =>
      before + room / 2 - ((spans[index][0] + spans[index][1]) / 2) * scale,
  );
  return confine(axes, { sx: scale, sy: scale, ox, oy });
}

/**
 * Zooms about a point, then moves.
 * @param {Layout} layout
 * @param {Frame} frame
 * @param {View} view
 * @param {number} factor
 * @param {Point} about
 * @param {Point} move
 */
export function movedView(layout, frame, view, factor, about, move) {
  const axes = axesOf(layout, frame);
  // An axis that is roomy already waits for the other to catch up.
  const [sx, sy] = [view.sx, view.sy].map((scale, index, both) => {
    const ahead = factor > 1 && scale > axes[index].spacing[1] && scale > 1.5 * both[1 - index];
    return Math.max(
      axes[index].fit,
      Math.min(axes[index].spacing[3], ahead ? scale : scale * factor),
    );
  });
  const ox = about.x - ((about.x - view.ox) * sx) / view.sx + move.x;
  const oy = about.y - ((about.y - view.oy) * sy) / view.sy + move.y;
  return confine(axes, { sx, sy, ox, oy });
}

/** @param {Layout} layout @param {Frame} frame @param {View} view */
export function showsAll(layout, frame, view) {
  const [across, down] = axesOf(layout, frame);
  return view.sx <= across.fit * 1.001 && view.sy <= down.fit * 1.001;
}

/**
 * @param {Layout} layout
 * @param {View} view
 * @param {Frame} [frame] With it, wide fans stay in sight.
 * @returns {Placing}
 */
export function projection(layout, view, frame) {
  const { map } = layout;
  if (map) {
    /** @param {Point} point */
    const shown = ({ x, y }) => ({ x: x * view.sx + view.ox, y: y * view.sy + view.oy });
    return Object.assign(
      (/** @type {number} */ node) => shown({ x: map.x[node], y: map.y[node] }),
      {
        via: (/** @type {number} */ node) => map.bends.get(node)?.map(shown) ?? [],
      },
    );
  }
  const slid = frame && slidPlaces(layout, view, frame);
  return (node) => ({
    x: (slid?.get(node) ?? layout.x[node]) * view.sx + view.ox,
    y: layout.y[node] * view.sy + view.oy,
  });
}

/** @param {Point} point @param {Frame} frame @param {number} [margin] */
export function isInside({ x, y }, frame, margin = 0) {
  return x >= margin && y >= margin && x <= frame.width - margin && y <= frame.height - margin;
}
