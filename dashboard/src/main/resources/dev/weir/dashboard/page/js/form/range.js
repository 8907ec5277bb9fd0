/** @import {Parameter} from "../types.js" */
import { roughly } from "../numbers.js";

const SPAN_FOR_LOG_SCALE = 1000;

/** A value this near the low end of a linear range, as a share of it, could not be moved by a slider over that range. */
const TOO_SMALL_TO_MOVE = 0.01;

/**
 * Returns the values worth trying for a parameter: its usual range or, if the present value has a unit or lies far from
 * that range, one around the value.
 * @param {Parameter} parameter
 * @param {string} text the present value
 * @param {string} capText that of the parameter which it may not exceed; may be empty
 * @returns {{min: number, max: number, unit: string, logarithmic: boolean, moved: boolean} | undefined}
 */
export function usefulRange(parameter, text, capText) {
  const { value, unit } = roughly(text);
  const cap = roughly(capText);
  const whole = parameter.type === "integer" && unit === "";
  const most = Math.min(
    cap.unit === unit && cap.value > 0 ? cap.value : Infinity,
    unit ? Infinity : (parameter.max ?? Infinity),
  );
  const usual = parameter.slider;
  if (usual && unit === "") {
    const logarithmic = usual.min > 0 && usual.max >= SPAN_FOR_LOG_SCALE * usual.min;
    const tooSmall =
      value > 0 && !whole && (value < usual.min || (!logarithmic && value < TOO_SMALL_TO_MOVE * usual.max));
    if (!tooSmall && !(value > usual.max)) {
      const min = Math.min(usual.min, Number.isNaN(value) ? Infinity : value);
      return { min, max: cap.value >= min ? most : usual.max, unit, logarithmic: logarithmic && min > 0, moved: false };
    }
  }
  if (!(value > 0)) return undefined;
  const least = unit ? 0 : (parameter.min ?? 0);
  return {
    min: Math.max(least, whole ? Math.ceil(value / 10) : value / 10),
    max: Math.min(most, 10 * value),
    unit,
    logarithmic: true,
    moved: true,
  };
}
