// A figure for slides or a paper: pictures as they are now, cropped, and needing no style sheet.

import { button, h, svgElement } from "../dom.js";
import { FONT } from "../drawing/text_size.js";

/** @typedef {import("../drawing/pane.js").Pane} Pane */

const INLINED = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "font-weight",
  "text-anchor",
  "paint-order",
];
const TITLE_HEIGHT = 30;
const MARGIN = 10;

/** Other programs do not know the newer ways to write a colour. */
function plainColours() {
  const pixel = /** @type {CanvasRenderingContext2D} */ (
    h("canvas").getContext("2d", { willReadFrequently: true })
  );
  const known = new Map();
  return (/** @type {string} */ value) => {
    if (!value.includes("(")) return value;
    if (!known.has(value)) {
      pixel.clearRect(0, 0, 1, 1);
      pixel.fillStyle = value;
      pixel.fillRect(0, 0, 1, 1);
      const [red, green, blue, alpha] = pixel.getImageData(0, 0, 1, 1).data;
      known.set(
        value,
        alpha === 255
          ? `rgb(${red},${green},${blue})`
          : `rgba(${red},${green},${blue},${(alpha / 255).toFixed(2)})`,
      );
    }
    return known.get(value);
  };
}

/** The part of a pane that has something drawn in it. @param {Pane} pane */
function cropOf({ svg, frame }) {
  const drawn = /** @type {SVGSVGElement} */ (svg).getBBox();
  const [x, y] = [Math.max(0, drawn.x - MARGIN), Math.max(0, drawn.y - MARGIN)];
  const width = Math.ceil(Math.min(frame.width, drawn.x + drawn.width + MARGIN) - x);
  const height = Math.ceil(Math.min(frame.height, drawn.y + drawn.height + MARGIN) - y);
  return { x, y, width, height };
}

/** @param {Pane[]} panes */
function standalone(panes) {
  const plain = plainColours();
  const { color, backgroundColor } = getComputedStyle(panes[0].element);
  const crops = panes.map(cropOf);
  // A narrow drawing must still have room for its title.
  const widths = crops.map((crop, at) => Math.max(crop.width, 7.5 * panes[at].title.length + 24));
  const width = Math.ceil(widths.reduce((sum, each) => sum + each, 0));
  const height = Math.max(...crops.map((crop) => crop.height)) + TITLE_HEIGHT;
  const paper = { tag: "rect", attributes: { width, height, fill: plain(backgroundColor) } };
  const svg = svgElement({
    tag: "svg",
    attributes: { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT },
    parts: [paper],
  });
  let x = 0;
  for (const [at, pane] of panes.entries()) {
    const crop = crops[at];
    const copy = /** @type {SVGElement} */ (pane.svg.cloneNode(true));
    const copies = copy.querySelectorAll("*");
    pane.svg.querySelectorAll("*").forEach((element, index) => {
      const style = getComputedStyle(element);
      if (element.localName !== "g")
        for (const name of INLINED)
          copies[index].setAttribute(name, plain(style.getPropertyValue(name)));
    });
    const box = { x, y: TITLE_HEIGHT, width: crop.width, height: crop.height };
    copy.setAttribute("viewBox", `${crop.x} ${crop.y} ${crop.width} ${crop.height}`);
    for (const [name, value] of Object.entries(box)) copy.setAttribute(name, String(value));
    const land = { ...box, fill: plain(getComputedStyle(pane.canvas).backgroundColor) };
    if (pane.figure?.layout.map) svg.append(svgElement({ tag: "rect", attributes: land }));
    svg.append(
      copy,
      svgElement({
        tag: "text",
        attributes: { x: x + 12, y: 21, fill: plain(color), "font-size": 14 },
        text: pane.title,
      }),
    );
    x += widths[at];
  }
  return { svg, width, height };
}

/** @param {ReturnType<typeof standalone>} figure @param {string} name */
function print({ svg, width, height }, name) {
  const frame = h("iframe", { class: "unseen", "aria-hidden": true });
  Object.assign(frame.style, { position: "fixed", width: "0", height: "0", border: "0" });
  document.body.append(frame);
  const page = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
  const sheet = new page.CSSStyleSheet();
  sheet.replaceSync(
    `@page { size: ${width}px ${height}px; margin: 0 } body { margin: 0 } svg { display: block }`,
  );
  page.document.adoptedStyleSheets = [sheet];
  page.document.title = name;
  page.document.body.append(svg);
  page.addEventListener("afterprint", () => setTimeout(() => frame.remove()));
  page.print();
}

/** @param {Pane[]} panes @param {string} format @param {string} name */
async function saveFigure(panes, format, name) {
  const figure = standalone(panes);
  if (format === "pdf") return print(figure, name);
  const { svg, width, height } = figure;
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
  let href = URL.createObjectURL(file);
  if (format === "png") {
    const image = h("img", { src: href });
    await image.decode();
    const canvas = h("canvas", { width: 2 * width, height: 2 * height });
    canvas.getContext("2d")?.drawImage(image, 0, 0, 2 * width, 2 * height);
    href = canvas.toDataURL("image/png");
  }
  h("a", { href, download: `${name}.${format}` }).click();
}

/**
 * @param {import("./playhead.js").Playhead} head
 * @param {() => Pane[]} panes
 * @param {string} label
 */
export function figureRow(head, panes, label) {
  const name = () => {
    const { state, step, driving, strategy, run } = head;
    const place = driving ? `deliveries-${state.position + 1}` : `step-${state.position + 1}`;
    const pinned = state.pinned && strategy ? `-strategy-${strategy.name}` : "";
    return `tree-${step || driving ? place : "plan"}${pinned}${run.scene.difference ? "-what-if" : ""}`;
  };
  const formats = ["SVG", "PNG", "PDF"].map((format) =>
    button(format, () => saveFigure(panes(), format.toLowerCase(), name()), {
      title: format === "PDF" && "Through the print dialog",
    }),
  );
  return h("div", { class: "row" }, h("span", { class: "lead" }, label), formats);
}
