// The lesson in an exported file.

import { h } from "../dom.js";
import { article } from "../lesson/article.js";

/** @param {HTMLElement} parent @param {Lesson} lesson */
export function mount(parent, lesson) {
  parent.append(
    h("main", { class: "offline" }, article(lesson, { recall: () => {}, remember: () => {} })),
  );
}
