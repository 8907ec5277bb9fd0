import { format, roundStep } from "../numbers.js";
import { SHARE, SMALLEST_PERCENTAGE, amount, displayUnit } from "../units.js";

// Logarithms are plotted on a linear axis, because Chart.js's own log axis cannot label a span of 300 decades.

const MOST_TICKS = 8;

/** @type {(from: number, to: number, step: number) => number[]} */
function multiples(from, to, step) {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from(
    { length: Math.max(0, Math.floor(to / step + 1e-9) - first + 1) || 0 },
    (_, index) => (first + index) * step,
  );
}

/**
 * Returns round values in a range whose ends need not be round. Chart.js's own give out below 1e-14.
 * @param {number} min
 * @param {number} max
 * @param {boolean} whole whether only whole numbers make sense
 * @param {string} unit they are round in the unit that they will be written in
 */
export function linearTicks(min, max, whole, unit) {
  const { size } = displayUnit(Math.max(-min, max), unit);
  return multiples(min, max, Math.max(whole ? 1 : 0, size * roundStep((max - min) / size / MOST_TICKS)));
}

/**
 * Writes a tick of a linear axis. All of them take the unit of the largest.
 * @param {number} value
 * @param {number} largest
 * @param {string} unit
 */
export function linearLabel(value, largest, unit) {
  const { size, name } = displayUnit(largest, unit);
  return value === 0 ? "0" : format(value / size, 9) + name;
}

/**
 * Returns the logarithms of round values between two logarithms.
 * @param {number} min
 * @param {number} max
 */
export function logTicks(min, max) {
  if (max - min > 3.2) return multiples(min, max, Math.max(1, roundStep((max - min) / MOST_TICKS)));
  if (max - min < 0.9) return multiples(10 ** min, 10 ** max, roundStep((10 ** max - 10 ** min) / 6)).map(Math.log10);
  return multiples(min - 1, max, 1)
    .flatMap((decade) => [1, 2, 5].map((factor) => decade + Math.log10(factor)))
    .filter((tick) => tick >= min - 1e-9 && tick <= max + 1e-9);
}

/**
 * @param {number} logarithm
 * @param {number[]} all the ticks of this axis
 * @param {string} unit
 */
export function logLabel(logarithm, all, unit) {
  const bare = unit === "" || (unit === SHARE && 10 ** Math.min(...all) < 0.999 * SMALLEST_PERCENTAGE);
  if (!bare) return amount(Number((10 ** logarithm).toPrecision(9)), unit, 3);
  if (logarithm === 0 || !all.every(Number.isInteger)) return format(10 ** logarithm, 9);
  return `10${[...String(logarithm)].map((sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻").join("")}`;
}
