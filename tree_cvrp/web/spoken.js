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

/**
 * A length for a stakeholder or a driver, by the rule of `scene/player/stakes.py`.
 * @param {string} text A plain decimal. @param {Pick<Scene, "units" | "inKm">} scene
 */
export function far(text, { units, inKm }) {
  const [whole, fraction = "0"] = text.split(".");
  if (!inKm || whole.length < 4) return spoken(text, units.length);
  const metres = `${BigInt(whole) + (fraction[0] < "5" ? 0n : 1n)}`;
  return spoken(`${metres.slice(0, -3)}.${metres.slice(-3)}`.replace(/\.?0{1,3}$/, ""), "km");
}
