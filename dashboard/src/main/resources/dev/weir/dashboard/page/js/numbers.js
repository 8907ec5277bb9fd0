/**
 * @param {number | string} value text is returned as it is
 * @param {number} digits significant ones; whole numbers are written in full
 */
export function format(value, digits = 6) {
  if (typeof value === "string" || (Number.isInteger(value) && Math.abs(value) < 1e12)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e12
    ? rounded.toExponential().replace("e+", "e")
    : String(rounded);
}

/**
 * Takes typed text apart well enough to place a slider, which then moves in the typed unit. Only the server reads units.
 * @param {string} text
 * @returns {{value: number, unit: string}} the value is NaN if there is no number
 */
export function roughly(text) {
  const number = String.raw`[\d.,]+(?:e[+-]?\d+)?`;
  const [, top, bottom = "1", rest = ""] =
    new RegExp(`^\\s*([+-]?${number})(?:/(${number}))?(.*)$`, "is").exec(text) ?? [];
  const value = Number(top?.replace(",", ".")) / Number(bottom.replace(",", "."));
  return rest.trim() === "%" ? { value: value / 100, unit: "" } : { value, unit: rest.trimEnd() };
}

/**
 * Returns 1, 2 or 5 times a power of ten, no less than a size.
 * @param {number} size
 */
export function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return Number((([1, 2, 5].find((factor) => factor * power >= size * (1 - 1e-9)) ?? 10) * power).toPrecision(1));
}
