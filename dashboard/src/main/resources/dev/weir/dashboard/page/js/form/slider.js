/** @import {Parameter} from "../types.js" */
import { el } from "../dom.js";
import { format, roughly, roundStep } from "../numbers.js";
import { usefulRange } from "./range.js";

const POSITIONS = 200;

/**
 * Makes a slider for a parameter. It only ever suggests values: the box beside it holds the truth.
 * @param {Parameter} parameter
 * @param {(text: string) => void} onSlide
 */
export function slider(parameter, onSlide) {
  const input = el("input", { type: "range", "aria-label": `${parameter.label} slider` });
  /** @type {ReturnType<typeof usefulRange>} */
  let range;
  const isWhole = () => parameter.type === "integer" && range?.unit === "";
  input.addEventListener("input", () => {
    if (!range) return;
    const value = range.logarithmic ? Number((10 ** input.valueAsNumber).toPrecision(3)) : input.valueAsNumber;
    onSlide(format(Math.min(range.max, Math.max(range.min, isWhole() ? Math.round(value) : value)), 12) + range.unit);
  });
  return {
    input,
    /**
     * @param {string} text the value; the thumb stays where it is if that is no number
     * @param {string} capText the value that it may not exceed, or nothing
     */
    show(text, capText) {
      input.setAttribute("aria-valuetext", text);
      if (document.activeElement === input) return;
      range = usefulRange(parameter, text, capText) ?? usefulRange(parameter, "", capText);
      if (!range) return;
      const position = range.logarithmic ? Math.log10 : (/** @type {number} */ number) => number;
      const width = position(range.max) - position(range.min);
      input.min = String(position(range.min));
      input.max = String(position(range.max));
      input.step = String(
        range.logarithmic ? width / POSITIONS || 1 : isWhole() ? 1 : roundStep((width || 1) / POSITIONS),
      );
      if (Number.isFinite(position(roughly(text).value))) input.value = String(position(roughly(text).value));
    },
  };
}
