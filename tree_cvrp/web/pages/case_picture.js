// One tree with some vehicles on its lanes, redrawn as the page's sliders move.

import { h } from "../dom.js";
import { gallery } from "../lesson/pictures.js";
import { legend } from "../player/legend.js";

/** @param {ParentNode} parent @param {{scene: Scene, pictures: LessonPicture[]}} first */
export function mountCasePicture(parent, first) {
  const pictures = gallery(1);
  parent.append(h("div", { class: "tree-app one-picture" }, pictures.element, legend()));
  pictures.show(first);
  return (/** @type {typeof first} */ data) => pictures.show(data);
}
