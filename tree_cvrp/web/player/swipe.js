const LEAST_PIXELS = 50;

/**
 * Calls back with 1 for a swipe to the left, as in turning a page.
 * @param {HTMLElement} surface
 * @param {(target: Node) => boolean} isFree
 * @param {(direction: 1 | -1) => void} turn
 */
export function onSwipe(surface, isFree, turn) {
  /** @type {Touch | null} */
  let start = null;
  surface.addEventListener(
    "touchstart",
    ({ touches, target }) => {
      start = touches.length === 1 && isFree(/** @type {Node} */ (target)) ? touches[0] : null;
    },
    { passive: true },
  );
  surface.addEventListener("touchend", ({ changedTouches: [end] }) => {
    if (!start) return;
    const [across, down] = [end.clientX - start.clientX, end.clientY - start.clientY];
    if (Math.abs(across) > Math.max(LEAST_PIXELS, 2 * Math.abs(down))) turn(across < 0 ? 1 : -1);
  });
}
