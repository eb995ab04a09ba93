// On paper the lesson is a handout: its folds are open, and its pictures keep what they show.

/** @param {HTMLElement} root */
export function prepareForPrinting(root) {
  /** @type {HTMLDetailsElement[]} */
  let opened = [];
  addEventListener("beforeprint", () => {
    const folds = /** @type {NodeListOf<HTMLDetailsElement>} */ (
      root.querySelectorAll(".reference")
    );
    opened = [...folds].filter(({ open }) => !open);
    for (const fold of opened) fold.open = true;
  });
  addEventListener("afterprint", () => {
    for (const fold of opened) fold.open = false;
  });
}
