// Decimals as integers of one fixed scale, since a float would miscount the lanes for 0.1 + 0.2.

/** As `core/units.py` allows. */
const PLACES = 40;

/** @type {Map<string, bigint>} */
const parsed = new Map();

/** @param {string} text A plain decimal. */
export function exact(text) {
  let value = parsed.get(text);
  if (value === undefined) {
    const [whole, fraction = ""] = text.split(".");
    value = BigInt(whole + fraction.padEnd(PLACES, "0"));
    parsed.set(text, value);
  }
  return value;
}

/** @param {bigint} value */
export function decimal(value) {
  const digits = (value < 0n ? -value : value).toString().padStart(PLACES + 1, "0");
  return `${value < 0n ? "-" : ""}${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`.replace(
    /\.?0*$/,
    "",
  );
}

/** @param {bigint} one @param {bigint} other */
export function least(one, other) {
  // biome-ignore lint/complexity/useMathMinMax: Math.min takes no bigint
  return one < other ? one : other;
}
