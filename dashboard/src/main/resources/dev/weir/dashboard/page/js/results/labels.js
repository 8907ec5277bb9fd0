/** @import {Editor} from "../editor.js" */
/** @import {Answer, Measure, Result, Scalar, Series, Value} from "../types.js" */
import { SHARE, amount } from "../units.js";

/** @param {Answer} answer */
export function isSingle({ study }) {
  return !study.sweep && !study.scenarios;
}

/** @param {Result} result */
export function isSolved({ error }) {
  return !error;
}

/**
 * Returns the parameters that any of the results searched for.
 * @param {Result[]} results
 */
export function searchedPaths(results) {
  return [...new Set(results.flatMap(({ search }) => Object.keys(search?.found ?? {})))];
}

/**
 * @param {Result | undefined} result
 * @param {string} id
 * @returns {Scalar | undefined}
 */
export function scalarOf(result, id) {
  const value = result?.measures?.[id];
  return value && "value" in value ? value : undefined;
}

/**
 * @param {Result | undefined} result
 * @param {string} id
 * @returns {Series | undefined}
 */
export function seriesOf(result, id) {
  const value = result?.measures?.[id];
  return value && "y" in value ? value : undefined;
}

/**
 * Returns the measures that the results hold, in the results' order.
 * @param {Editor} editor
 * @param {Result[]} results
 * @param {"scalar" | "series"} shape
 */
export function measuresIn(editor, results, shape) {
  const ids = new Set(results.flatMap((result) => Object.keys(result.measures ?? {})));
  return [...ids].flatMap((id) => editor.measure(id) ?? []).filter((measure) => measure.shape === shape);
}

/**
 * @param {Editor} editor
 * @param {string} path
 */
export function labelOf(editor, path) {
  return editor.parts.map((part) => editor.values(part).place(path)?.label).find(Boolean) ?? path;
}

/**
 * Names a result among others.
 * @param {Result} result
 * @param {string} [except] a swept path that is left out
 */
export function nameOf({ scenario, at = {}, atUnits }, except) {
  const swept = Object.entries(at)
    .filter(([path]) => path !== except)
    .map(([path, value]) => `${path} = ${amount(value, atUnits?.[path])}`);
  return [scenario, ...swept].filter(Boolean).join(", ");
}

/**
 * Returns the unit in which a measure is charted.
 * @param {Editor} editor
 * @param {Measure} measure
 * @param {Result[]} results
 */
export function unitOf(editor, { id, unit }, results) {
  if (unit === "probability" || id === editor.model().load) return SHARE;
  return results.map((result) => (scalarOf(result, id) ?? seriesOf(result, id))?.unit).find(Boolean) ?? "";
}

/**
 * @param {Value | undefined} value
 * @param {string} [unit] for a value that does not know its own
 */
export function valueText(value, unit) {
  if (!value || !("value" in value)) return value ? "undefined" : "";
  const shown = unit ?? value.unit;
  if (value.high === undefined) return amount(value.value, shown);
  return value.value === 0 && value.high > 0 ? `< ${amount(value.high, shown, 2)}` : amount(value.value, shown, 4);
}

/**
 * @param {Value | undefined} value
 * @param {string} [unit]
 */
export function detailText(value, unit) {
  if (value && "undefined" in value) return value.undefined;
  if (!value || !("value" in value) || value.low === undefined || value.high === undefined) return "";
  const shown = unit ?? value.unit;
  return value.doubt ? "cannot be trusted" : `95%: ${amount(value.low, shown, 4)} to ${amount(value.high, shown, 4)}`;
}
