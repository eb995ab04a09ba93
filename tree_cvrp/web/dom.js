// Elements are built from text nodes, never from markup, so a user's text always stays text.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} [attributes] A function under `onclick` and the like is a
 *   listener.
 * @param {...(Child | Child[])} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function")
      element.addEventListener(name.slice(2), (event) => value(event));
    // A host's policy may forbid the style attribute, but not the property.
    else if (name === "style" && value) element.style.cssText = String(value);
    else if (name.startsWith("aria-") && value !== undefined)
      element.setAttribute(name, String(value));
    else if (value !== false && value !== undefined)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {...(Child | Child[])} children */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat()) if (child) element.append(child);
}

/**
 * Like `fill`, but a keyboard user keeps their place: on the control with the same text, or else
 * nearby.
 * @param {HTMLElement} element @param {...(Child | Child[])} children
 */
export function refill(element, ...children) {
  const focused = element.querySelector(":focus");
  fill(element, ...children);
  if (!focused) return;
  const twins = /** @type {HTMLElement[]} */ ([
    ...element.querySelectorAll(`${focused.localName}:not(:disabled)`),
  ]);
  const next =
    twins.find((twin) => twin === focused) ??
    twins.find((twin) => twin.textContent === focused.textContent);
  (next ?? /** @type {HTMLElement | null} */ (element.closest("[tabindex]")))?.focus({
    preventScroll: true,
  });
}

/**
 * A sentence from Python, with its names in bold and its symbols marked.
 * @param {string} text
 * @returns {Child[]}
 */
export function rich(text) {
  /** @param {string} words */
  const withSymbols = (words) =>
    words
      .replaceAll("\x05", "\x04")
      .split("\x04")
      .map((part, index) => (index % 2 ? h("var", { "data-symbol": part }, part) : part));
  const parts = text.replaceAll("\x03", "\x02").split("\x02");
  return parts.flatMap((part, index) =>
    index % 2 ? h("b", {}, h("bdi", {}, part)) : withSymbols(part),
  );
}

/** @param {Paragraph[]} text */
export function paragraphs(text) {
  return text.map(([heading, body]) =>
    h("p", {}, heading && h("span", { class: "lead" }, heading), rich(body)),
  );
}

/**
 * @param {Child | Child[]} label
 * @param {(event: MouseEvent) => unknown} onclick
 * @param {Record<string, unknown>} [attributes]
 */
export function button(label, onclick, attributes = {}) {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

/** Each row's first cell heads it. @param {Child[][]} rows @param {Child[]} [headings] */
export function dataTable(rows, headings) {
  const head = headings?.map((text) => h("th", { scope: "col" }, text));
  /** @param {Child[]} cells */
  const row = ([first, ...rest]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, first),
      rest.map((text) => h("td", {}, text)),
    );
  return h("table", {}, head && h("thead", {}, h("tr", {}, head)), h("tbody", {}, rows.map(row)));
}

const ICONS = {
  first: "M4 3v10M12.5 3.5 7.5 8l5 4.5",
  back: "M10.5 3.5 5.5 8l5 4.5",
  forward: "M5.5 3.5l5 4.5-5 4.5",
  last: "M12 3v10M3.5 3.5l5 4.5-5 4.5",
  play: "M5 3v10l8-5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  plus: "M3.5 8h9M8 3.5v9",
  minus: "M3.5 8h9",
  close: "M4 4l8 8M12 4l-8 8",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  follow: "M8 1.5v3M8 11.5v3M1.5 8h3M11.5 8h3M8 4a4 4 0 1 0 0 8a4 4 0 1 0 0-8",
  save: "M8 2.5v7.5M5 7.5l3 3 3-3M3 13.5h10",
  undo: "M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7",
  redo: "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const path = { tag: "path", attributes: { d: ICONS[name] } };
  return svgElement({
    tag: "svg",
    attributes: { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" },
    parts: [path],
  });
}

/**
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {string} key
 * @param {() => void} onclick
 */
export function iconButton(name, label, key, onclick) {
  return button(icon(name), onclick, {
    class: "square",
    "aria-label": label,
    title: `${label} (${key})`,
  });
}

/** @param {Shape} shape @returns {SVGElement} */
export function svgElement({ tag, attributes, text, parts }) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const name in attributes) element.setAttribute(name, String(attributes[name]));
  if (text) element.textContent = text;
  for (const part of parts ?? []) element.append(svgElement(part));
  return element;
}

/** @param {Scene["figures"]} figures */
export function figureList(figures) {
  return figures.map(([label, value]) => h("span", {}, `${label} `, h("b", {}, value)));
}

/**
 * So that typing replaces a number, instead of landing in the middle of it.
 * @param {HTMLInputElement} input
 */
export function selectingAll(input) {
  let arriving = false;
  input.addEventListener("pointerdown", () => {
    arriving = !input.matches(":focus");
  });
  input.addEventListener("focus", () => input.select());
  input.addEventListener("click", () => arriving && input.select());
  return input;
}

/** @param {number} min @param {number} max @param {number | string} value */
export function numberField(min, max, value) {
  return selectingAll(h("input", { type: "number", required: true, min, max, value }));
}

export function prefersStillness() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** Shrinks an element's type until all of it shows. @param {HTMLElement} element */
export function shrinkToFit(element) {
  element.style.fontSize = "";
  for (
    let percent = 96;
    percent >= 68 && element.scrollHeight > element.clientHeight;
    percent -= 4
  ) {
    element.style.fontSize = `${percent}%`;
  }
}
