import { svgElement } from "../dom.js";

/** A group of shapes that keeps the elements of those that did not change. */
export class Layer {
  element = svgElement({ tag: "g", attributes: {} });
  /** @type {Map<string, SVGElement>} */
  #drawn = new Map();

  /** @param {Shape[]} shapes */
  set(shapes) {
    /** @type {Map<string, SVGElement>} */
    const next = new Map();
    for (const shape of shapes) {
      const key = JSON.stringify(shape);
      if (!next.has(key)) next.set(key, this.#drawn.get(key) ?? svgElement(shape));
    }
    for (const [key, element] of this.#drawn) if (!next.has(key)) element.remove();
    let cursor = this.element.firstChild;
    for (const element of next.values()) {
      if (element === cursor) cursor = cursor.nextSibling;
      else this.element.insertBefore(element, cursor);
    }
    this.#drawn = next;
  }
}
