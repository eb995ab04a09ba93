// Numbers for people, by the rule of `scene/words.py`. A test holds the two together.

const DIGITS = 5;
const SHORT = /^(?!.{9})\d{1,5}(\.\d+)?$/;
const WHOLE = {
  maximumFractionDigits: 0,
  maximumSignificantDigits: DIGITS,
  roundingPriority: "morePrecision",
};
const [EXACT, ROUNDED] = [WHOLE, { ...WHOLE, minimumSignificantDigits: DIGITS }].map(
  (options) => new Intl.NumberFormat("en", /** @type {Intl.NumberFormatOptions} */ (options)),
);

/**
 * Without the unit's name.
 * @param {string} text A plain decimal.
 * @param {string} [unit]
 */
export function figureIn(text, unit) {
  if (text.length < 4 || (!unit && SHORT.test(text))) return text;
  const isShort = text.replace(/^[-0.]+|\./g, "").length <= DIGITS;
  return (isShort ? EXACT : ROUNDED).format(/** @type {any} It reads a decimal exactly. */ (text));
}

/** @param {string} text A plain decimal. @param {string} [unit] */
export function spoken(text, unit) {
  if (!unit) return figureIn(text);
  const name = text === "1" ? unit.replace(/(?<=x|ch|ss)es$|(?<=[a-z]{2}[a-rt-z])s$/, "") : unit;
  return `${figureIn(text, unit)}\u00a0${name}`;
}
