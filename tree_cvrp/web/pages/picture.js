// One tree with some vehicles on its lanes, redrawn as the page's sliders move.

import { h } from "../dom.js";
import { gallery } from "../lesson/pictures.js";
import { legend } from "../player/legend.js";

/** @type {WeakMap<Node, ReturnType<typeof gallery>>} */
const mounted = new WeakMap();

/** @param {Mounting<{scene: Scene, pictures: LessonPicture[]}>} component */
export function mount({ parentElement, data }) {
  const pictures = mounted.get(parentElement) ?? gallery(1);
  if (!mounted.has(parentElement))
    parentElement.append(h("div", { class: "tree-app one-picture" }, pictures.element, legend()));
  mounted.set(parentElement, pictures);
  pictures.show(data);
}
