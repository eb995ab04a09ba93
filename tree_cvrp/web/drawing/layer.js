import { svgElement } from "../dom.js";

/**
 * A group of shapes that keeps the elements of those that at most moved, since laying out text is
 * slow.
 */
export class Layer {
  element = svgElement({ tag: "g", attributes: {} });
  /** @type {Map<string, SVGElement>} */
  #drawn = new Map();

  /** @param {Shape[]} shapes */
  set(shapes) {
    /** @type {Map<string, SVGElement>} */
    const next = new Map();
    for (const shape of shapes) {
      const { transform, ...looks } = shape.attributes;
      let key = JSON.stringify([shape.tag, looks, shape.text, shape.parts]);
      while (next.has(key)) key += "+";
      const element = this.#drawn.get(key) ?? svgElement(shape);
      if (transform && element.getAttribute("transform") !== transform)
        element.setAttribute("transform", `${transform}`);
      next.set(key, element);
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
