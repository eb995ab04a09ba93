// Small pictures in a page that scrolls.

import { h } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { afterFigure, laneFigure, stepFigure, tripsOf } from "../player/figures.js";
import { Replay } from "../player/replay.js";
import { printAtFixedSize } from "./printing.js";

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
  printAtFixedSize(pane);
  return pane;
}

/** @param {Replay} replay @param {LessonPicture} picture @returns {Figure} */
function figureOf(replay, picture) {
  const { position = 0, after, idle, strategy, vehicles, unlabelled, uncoloured } = picture;
  replay.seek(position);
  const { names } = replay.scene;
  if (after) return afterFigure(replay).figure;
  if (idle) return laneFigure(replay.treeAt(), names, { marks: replay.steps[position].marks });
  if (!vehicles) return stepFigure(replay, { preview: strategy });
  const figure = laneFigure(replay.treeAt(), names, { trips: tripsOf(replay, vehicles) });
  if (uncoloured) return { ...figure, lanes: laneFigure(replay.treeAt(), names).lanes };
  return unlabelled ? { ...figure, badges: undefined } : figure;
}

/** In levels: the least that a road drops, the longest road, and the usual gap between leaves. */
const SPAN = { least: 0.8, lanes: 2.8, depths: 2, across: 1.3 };

/** @param {Figure} figure @param {"depths" | "lanes"} how */
function toScale(figure, how) {
  const { order, parent, children } = figure.layout;
  // Any leaf may end at any height, so each has a column of its own.
  const x = new Float64Array(parent.length);
  let width = -1;
  /** @param {number} node @returns {number} */
  const place = (node) => {
    const below = children[node].map(place);
    x[node] = below.length ? (below[0] + below[below.length - 1]) / 2 : ++width;
    return x[node];
  };
  place(order[0]);
  const longest = Math.max(...order.map((node) => Number(figure.length[node]))) || 1;
  const y = new Float64Array(parent.length);
  for (const node of order.slice(1)) {
    const share = Number(figure.length[node]) / longest;
    const span = SPAN.least / 2 + share * (SPAN[how] - SPAN.least / 2);
    const across = SPAN.across * (x[node] - x[parent[node]]);
    y[node] = y[parent[node]] + Math.sqrt(Math.max(SPAN.least ** 2, span ** 2 - across ** 2));
  }
  const layout = { ...figure.layout, x, y, width, height: Math.max(...y) };
  return { ...figure, layout, toScale: how === "lanes" };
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
        panes[index].show(
          picture.title,
          picture.toScale ? toScale(figure, picture.toScale) : figure,
        );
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
