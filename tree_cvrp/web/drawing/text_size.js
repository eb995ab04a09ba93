// Type sizes, and how much room a text takes.

export const FONT = 'system-ui, "Segoe UI", Roboto, "Noto Sans", sans-serif';
export const SIZE = { name: 12.5, demand: 13, length: 12, price: 13, pill: 12 };
/** The scale at which the smallest type is 18 pixels. From here up, no type shrinks to fit. */
export const PROJECTED = 1.5;
export const LINE_HEIGHT = 1.15;
export const PILL = { height: 16, gap: 2 };

// Setting a font is slow, so each weight has a ruler of its own.
const [ruler, boldRuler] = [400, 600].map((weight) => {
  const context = document.createElement("canvas").getContext("2d");
  return Object.assign(/** @type {CanvasRenderingContext2D} */ (context), {
    font: `${weight} 100px ${FONT}`,
  });
});
/** @type {Map<string, number>} */
const widths = new Map();

/** @param {string} text @param {number} size @param {boolean} [bold] */
export function textWidth(text, size, bold = false) {
  const key = `${bold ? "b" : "r"}${text}`;
  if (!widths.has(key)) {
    widths.set(key, (bold ? boldRuler : ruler).measureText(text).width / 100);
  }
  return (widths.get(key) ?? 0) * size;
}

// Older browsers do not tell these, and then the tallest common font is assumed.
const { fontBoundingBoxAscent = 107, fontBoundingBoxDescent = 29 } = ruler.measureText("x");
/** How much room one line takes, in ems. Fonts differ: Noto Sans is a sixth taller than DejaVu. */
const LINE_BOX = Math.max(
  LINE_HEIGHT,
  (fontBoundingBoxAscent + fontBoundingBoxDescent) / 100 - 0.1,
);

/** @param {number} lines @param {number} size */
export function textHeight(lines, size) {
  return ((lines - 1) * LINE_HEIGHT + LINE_BOX) * size;
}

/** @param {Pill} pill @param {number} textScale */
export function pillWidth(pill, textScale) {
  return Math.max(PILL.height, textWidth(pill.text, SIZE.pill, true) + 9) * textScale;
}

/**
 * The size at which a demand fits in its circle, or 0 if it must stand outside.
 * @param {string} text
 * @param {number} radius
 * @param {number} textScale
 */
export function sizeInside(text, radius, textScale) {
  const size = Math.min(
    SIZE.demand * textScale,
    radius * 1.15,
    (2 * radius - 5) / textWidth(text, 1, true),
  );
  return size >= (textScale >= PROJECTED ? SIZE.pill * textScale : 9.5)
    ? Math.floor(size * 2) / 2
    : 0;
}

/**
 * The room between neighbours at which the lit leaves all keep their names and tags.
 * @param {Figure} figure
 * @param {number} textScale
 */
export function roomForLabels(
  { lit = new Set(), layout, names, captions, badges, editable },
  textScale,
) {
  // A map stays whole for as long as it can, unless its nodes are to be handled.
  if (layout.map) return editable ? 52 : 0;
  const leaves =
    lit.size < 13 && !editable ? [...lit].filter((node) => !layout.children[node]?.length) : [];
  const widths = leaves.flatMap((node) => [
    ...(spellings(captions?.get(node) ?? names[node]).at(-1) ?? []).map(
      (line) => textWidth(line, SIZE.name * textScale) + 4,
    ),
    // Tags may stand in two rows, so they need less than their width.
    0.75 *
      (badges?.get(node) ?? [])
        .slice(0, 2)
        .reduce((sum, pill) => sum + pillWidth(pill, textScale), 0),
  ]);
  return Math.max(0, ...widths);
}

/**
 * A name on one line and, if it has a space, on two. Very long ones lose their middle, since
 * names often differ only at the end; the tooltip has all.
 * @param {string} name
 */
export function spellings(name) {
  /** @param {string} line */
  const cut = (line) => {
    const letters = [...line];
    return letters.length > 22
      ? [...letters.slice(0, 12), "…", ...letters.slice(-9)].join("")
      : line;
  };
  const spaces = [...name.matchAll(/ /g)]
    .map((match) => match.index)
    .filter((at) => at > 2 && at < name.length - 3);
  if (!spaces.length) return [[cut(name)]];
  const middle =
    spaces.findLast((at) => name[at + 1] === "(") ??
    spaces.reduce((a, b) =>
      Math.abs(a - name.length / 2) <= Math.abs(b - name.length / 2) ? a : b,
    );
  return [[cut(name)], [cut(name.slice(0, middle)), cut(name.slice(middle + 1))]];
}
