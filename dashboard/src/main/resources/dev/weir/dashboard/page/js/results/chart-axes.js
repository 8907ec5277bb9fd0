/** @import {ChartSpec} from "./chart-specs.js" */
/** @import {Scale} from "../types.js" */
/** @import {ScaleOptions} from "chart.js" */
import { chartColours } from "../theme.js";
import { linearLabel, linearTicks, logLabel, logTicks } from "./ticks.js";

/** The room between the floor and the smallest value above zero, as a share of the span of those values. */
const FLOOR_GAP = 0.18;

const LETTERS_IN_A_LINE = 14;

/** @type {(scale: Scale, value?: number) => number} NaN leaves a gap */
export const plotted = (scale, value = NaN) => (scale === "linear" ? value : value > 0 ? Math.log10(value) : NaN);

/**
 * Works out what the y axis must span. A log axis has no place for 0, and leaving it out would hide the best result of
 * all, so it is drawn on a floor below the other values.
 * @param {ChartSpec} spec
 * @returns {{min: number, max: number, floor?: number, aboveFloor: number}} in plotted units
 */
export function yExtent({ curves, limits, scale, categories }) {
  const points = curves.flatMap((curve) => curve.points);
  const values = [...points.flatMap(({ y, high }) => [y, high]), ...limits.map(({ value }) => value)]
    .map((value) => plotted(scale, value))
    .filter(Number.isFinite);
  let min = values.reduce((a, b) => Math.min(a, b), Infinity);
  let max = values.reduce((a, b) => Math.max(a, b), -Infinity);
  if (values.length === 0) [min, max] = [-3, 0];
  if (scale === "linear") {
    // A bar's length is its value only if it starts at 0.
    if (categories || (min > 0 && min < max / 2)) [min, max] = [Math.min(0, min), Math.max(0, max)];
    const margin = 0.06 * (max - min || Math.abs(max) || 1);
    return { min: min === 0 ? 0 : min - margin, max: max + margin, aboveFloor: -Infinity };
  }
  const span = max - min || 1;
  if (![...points.map(({ y }) => y), ...limits.map(({ value }) => value)].includes(0)) {
    return {
      min: min - (categories ? Math.max(0.5, 0.15 * span) : 0.06 * span),
      max: max + 0.06 * span,
      aboveFloor: -Infinity,
    };
  }
  const gap = Math.max(FLOOR_GAP * span, categories ? 0.5 : 0);
  return { min: min - 1.25 * gap, max: max + 0.06 * span, floor: min - gap, aboveFloor: min - gap / 2 };
}

/**
 * @param {string} title
 * @param {Scale} scale
 * @param {string} unit
 * @param {{whole?: boolean, floor?: number, aboveFloor?: number}} more
 * @returns {ScaleOptions<"linear">}
 */
function axis(title, scale, unit, { whole = false, floor, aboveFloor = -Infinity }) {
  const colours = chartColours();
  return {
    type: "linear",
    bounds: "data",
    title: { display: title !== "", text: title, color: colours.muted },
    grid: { color: colours.grid, offset: false },
    offset: false,
    border: { color: colours.grid },
    afterBuildTicks(built) {
      const values =
        scale === "log"
          ? logTicks(Math.max(built.min, aboveFloor), built.max)
          : linearTicks(built.min, built.max, whole, unit);
      built.ticks = [...(floor !== undefined && floor >= built.min ? [floor] : []), ...values].map((value) => ({
        value,
      }));
    },
    ticks: {
      color: colours.muted,
      maxRotation: 0,
      autoSkipPadding: 10,
      callback(value, _, ticks) {
        if (value === floor) return "0";
        const all = ticks.map((tick) => tick.value).filter((tick) => tick !== floor);
        return scale === "log"
          ? logLabel(Number(value), all, unit)
          : linearLabel(Number(value), Math.max(-this.min, this.max), unit);
      },
    },
  };
}

/**
 * @param {ChartSpec} spec
 * @param {ReturnType<typeof yExtent>} extent
 * @returns {ScaleOptions<"linear">}
 */
export function yAxis({ yLabel, scale, yUnit }, extent) {
  const plain = axis(yLabel, scale, yUnit, extent);
  return { ...plain, min: extent.min, max: extent.max, ticks: { ...plain.ticks, autoSkip: false } };
}

/**
 * @param {ChartSpec} spec
 * @returns {ScaleOptions<"linear">}
 */
export function xAxis({ xLabel, xScale, xUnit, categories, curves, scattered }) {
  const whole = curves.every(({ points }) => points.every(({ x }) => Number.isInteger(x)));
  const plain = axis(xLabel, xScale, xUnit, { whole });
  if (!categories) return scattered ? { ...plain, beginAtZero: true, grace: "8%" } : plain;
  const lines = (/** @type {string} */ name) =>
    (name.match(new RegExp(`\\S.{0,${LETTERS_IN_A_LINE}}(?=\\s|$)|\\S{1,${LETTERS_IN_A_LINE}}`, "g")) ?? []).slice(
      0,
      3,
    );
  return {
    ...plain,
    min: -0.5,
    max: categories.length - 0.5,
    grid: { display: false },
    afterBuildTicks: (built) => (built.ticks = categories.map((_, value) => ({ value }))),
    ticks: {
      color: chartColours().ink,
      autoSkip: false,
      maxRotation: 90,
      callback: (value) => lines(categories[Number(value)]),
    },
  };
}
