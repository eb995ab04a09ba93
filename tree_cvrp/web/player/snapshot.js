// The pictures as they are now, as a file that needs no style drawing.

import { h, svgElement } from "../dom.js";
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

/** @param {Pane[]} panes */
function standalone(panes) {
  const plain = plainColours();
  const { color, backgroundColor } = getComputedStyle(panes[0].element);
  const width = panes.reduce((sum, pane) => sum + pane.frame.width, 0);
  const height = panes[0].frame.height + TITLE_HEIGHT;
  const paper = { tag: "rect", attributes: { width, height, fill: plain(backgroundColor) } };
  const svg = svgElement({
    tag: "svg",
    attributes: { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT },
    parts: [paper],
  });
  let x = 0;
  for (const pane of panes) {
    const copy = /** @type {SVGElement} */ (pane.svg.cloneNode(true));
    const copies = copy.querySelectorAll("*");
    pane.svg.querySelectorAll("*").forEach((element, index) => {
      const style = getComputedStyle(element);
      if (element.localName !== "g")
        for (const name of INLINED)
          copies[index].setAttribute(name, plain(style.getPropertyValue(name)));
    });
    const box = { x, y: TITLE_HEIGHT, width: pane.frame.width, height: pane.frame.height };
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
    x += pane.frame.width;
  }
  return {
    width,
    height,
    file: new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }),
  };
}

/** @param {Pane[]} panes @param {"svg" | "png"} format @param {string} name */
export async function savePicture(panes, format, name) {
  const { width, height, file } = standalone(panes);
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
