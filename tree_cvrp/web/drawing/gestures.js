// Mouse, pen and touch, reduced to hover, tap, drag and zoom.

/**
 * @typedef {object} Gestures
 * @property {(at: Point | null) => void} hover
 * @property {(at: Point, touch: boolean) => void} tap
 * @property {(start: Point, at: Point, move: Point) => void} drag
 * @property {(at: Point | null) => void} drop With null if the drag was called off.
 * @property {(factor: number, about: Point) => boolean} zoom Says whether the view changed.
 */

const SLACK = 5;

/** @param {SVGElement} surface @param {Gestures} on */
export function listen(surface, on) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let start = { x: 0, y: 0 };
  let dragging = false;

  /** @param {MouseEvent} event */
  const pointOf = (event) => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  /** @param {Point} a @param {Point} b */
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

  surface.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    surface.setPointerCapture(event.pointerId);
    start = pointOf(event);
    pressed.set(event.pointerId, start);
    dragging = pressed.size > 1;
  });
  surface.addEventListener("pointermove", (event) => {
    const [at, last] = [pointOf(event), pressed.get(event.pointerId)];
    if (!last) return on.hover(at);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    dragging ||= gap(at, start) > SLACK;
    if (other) on.zoom(gap(at, other) / (gap(last, other) || 1), other);
    else if (dragging) on.drag(start, at, { x: at.x - last.x, y: at.y - last.y });
    pressed.set(event.pointerId, at);
  });
  surface.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId)) return;
    if (dragging) on.drop(pointOf(event));
    else on.tap(pointOf(event), event.pointerType === "touch");
  });
  surface.addEventListener("pointercancel", (event) => {
    pressed.delete(event.pointerId);
    on.drop(null);
  });
  // A tap may put the focus in a field, which the mouse events that follow a touch would take away.
  surface.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());
  surface.addEventListener(
    "pointerleave",
    (event) => event.pointerType !== "touch" && on.hover(null),
  );
  surface.addEventListener(
    "wheel",
    (event) => {
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      // With nothing left to zoom out of, the wheel scrolls the page as usual.
      if (on.zoom(Math.exp(-pixels / 400), pointOf(event)) || event.ctrlKey) event.preventDefault();
    },
    { passive: false },
  );
}
