import { format } from "./numbers.js";

/** Stands for a probability or a load where a unit is expected. */
export const SHARE = "%";

export const SMALLEST_PERCENTAGE = 1e-6;

/** @type {(size: number, name: string) => [number, number, string][]} */
const thousands = (size, name) =>
  ["", "k", "M", "G", "T"].map((prefix, power) => [
    power === 0 ? 0 : size * 1000 ** power,
    size * 1000 ** power,
    ` ${prefix}${name}`,
  ]);

/**
 * For each of the server's units, those that people read: from which value on, of what size, under what name.
 * @type {Record<string, [number, number, string][]>}
 */
const STEPS = {
  s: [
    [0, 1e-9, " ns"],
    [1e-6, 1e-6, " µs"],
    [1e-3, 1e-3, " ms"],
    [1, 1, " s"],
    [120, 60, " min"],
    [7200, 3600, " h"],
    [172_800, 86_400, " days"],
  ],
  "/s": [
    [0, 1 / 3600, "/h"],
    [0.5, 1, "/s"],
    [1e6, 1e6, " M/s"],
    [1e9, 1e9, " G/s"],
  ],
  B: thousands(1, "B"),
  "B/s": thousands(1 / 8, "bit/s"),
};

/**
 * Returns the unit in which to write values of this size.
 * @param {number} size
 * @param {string} unit the server's, or SHARE, or empty
 */
export function displayUnit(size, unit) {
  if (unit === SHARE && !(size > 0 && size < SMALLEST_PERCENTAGE)) return { size: 0.01, name: "%" };
  const step = STEPS[unit]?.findLast(([from]) => (Math.abs(size) || 1) * (1 + 1e-9) >= from);
  return { size: step?.[1] ?? 1, name: step?.[2] ?? "" };
}

/**
 * Writes a value as people read it: 4.5 ms, 200 kB, 0.088%.
 * @param {number | string} value text is returned as it is
 * @param {string} unit
 * @param {number} digits
 */
export function amount(value, unit = "", digits = 6) {
  if (typeof value === "string") return value;
  const { size, name } = displayUnit(value, unit);
  return format(value / size, digits) + name;
}
