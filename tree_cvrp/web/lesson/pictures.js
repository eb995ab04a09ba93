// Small pictures in a page that scrolls.

import { h } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { afterFigure, laneFigure, stepFigure, tripsOf } from "../player/figures.js";
import { Replay } from "../player/replay.js";

/**
 * A pane that leaves the wheel to the page.
 * @param {import("../drawing/pane.js").PaneHandlers} [handlers]
 */
export function stillPane(handlers) {
  const pane = new Pane(handlers);
  pane.element.classList.add("still");
  pane.element.addEventListener("wheel", (event) => event.stopPropagation(), {
    capture: true,
    passive: true,
  });
  return pane;
}

/** @param {Replay} replay @param {LessonPicture} picture @returns {Figure} */
function figureOf(replay, { position = 0, after, idle, strategy, vehicles, unlabelled }) {
  replay.seek(position);
  const { names } = replay.scene;
  if (after) return afterFigure(replay).figure;
  if (idle) return laneFigure(replay.treeAt(), names, { marks: replay.steps[position].marks });
  if (!vehicles) return stepFigure(replay, { preview: strategy });
  const figure = laneFigure(replay.treeAt(), names, { trips: tripsOf(replay, vehicles) });
  return unlabelled ? { ...figure, badges: undefined } : figure;
}

/** A row of panes, and the way to fill them. @param {number} count */
export function gallery(count) {
  const panes = Array.from({ length: count }, () => stillPane());
  return {
    element: h(
      "div",
      { class: "stage" },
      panes.map(({ element }) => element),
    ),
    /** @param {number[]} nodes @param {number[]} [edges] */
    glow(nodes, edges) {
      for (const pane of panes) pane.glow(nodes, edges);
    },
    /** @param {{scene: Scene, pictures: LessonPicture[]}} frame */
    show({ scene, pictures }) {
      const replay = new Replay(scene);
      return pictures.map((picture, index) => {
        const { captions, marks, edgeMarks, bare, unpriced } = picture;
        const figure = {
          ...figureOf(replay, picture),
          captions: new Map(captions),
          measured: !bare,
          unpriced,
        };
        if (marks) figure.marks = new Map(marks);
        if (edgeMarks) figure.edgeMarks = new Map(edgeMarks);
        panes[index].show(picture.title, figure);
        return figure;
      });
    },
  };
}

/** Pictures that do not change. @param {NonNullable<LessonSection["stills"]>} frames */
export function stills(frames) {
  const elements = frames.map((frame) => {
    const pictures = gallery(1);
    pictures.show(frame);
    return pictures.element;
  });
  return elements.length > 1 ? h("div", { class: "stills" }, elements) : elements[0];
}
