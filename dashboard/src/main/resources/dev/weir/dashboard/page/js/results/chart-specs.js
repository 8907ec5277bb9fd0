/** @import {Editor} from "../editor.js" */
/** @import {Answer, Measure, Result, Scalar, Scale, Series} from "../types.js" */
import { groupBy } from "../lists.js";
import { format } from "../numbers.js";
import { amount } from "../units.js";
import { checkOf } from "./follow-ups.js";
import {
  isSingle,
  isSolved,
  labelOf,
  measuresIn,
  nameOf,
  scalarOf,
  searchedPaths,
  seriesOf,
  unitOf,
} from "./labels.js";
import { thinned } from "./thin.js";

/**
 * @typedef {{x: number, y: number, low?: number, high?: number}} Point
 * @typedef {{label: string, points: Point[], colour: number, dash: number, line: boolean, checks?: string}} Curve `checks` names the curve that these simulated points belong to
 * @typedef {object} ChartSpec
 * @property {string} key
 * @property {string} title
 * @property {string} xLabel
 * @property {string} yLabel
 * @property {string} xUnit
 * @property {string} yUnit
 * @property {boolean} [scattered] whether the curves have x values of their own
 * @property {Scale} scale
 * @property {Scale} xScale
 * @property {string[]} [categories] the names of x = 0, 1, 2 and so on
 * @property {Curve[]} curves
 * @property {{label: string, value: number}[]} limits
 * @property {number} [answer] the x that a search found
 * @property {string} [note]
 *
 * @typedef {{label: string, valueAt: (result: Result | undefined) => Scalar | undefined}} Quantity
 */

const MOST_FAMILIES = 16;

/**
 * Decides what to draw.
 * @param {Editor} editor
 * @param {Answer} answer
 * @returns {ChartSpec[]}
 */
export function chartSpecs(editor, answer) {
  const scalars = scalarCharts(editor, answer, isSingle(answer) ? answer.neighbours : answer.results);
  const { headline } = editor.model();
  const series = seriesCharts(editor, answer).sort(
    (a, b) => Number(headline.includes(b.key)) - Number(headline.includes(a.key)),
  );
  return [...scalars, ...tradeOffCharts(editor, answer), ...series]
    .filter(({ curves }) => curves.some(({ points }) => points.length > 0))
    .map((spec) => ({ ...spec, scale: editor.view.scales?.[spec.key] ?? spec.scale }));
}

/**
 * Says whether a linear axis would crowd half of the values into its first tenth, as it does 1, 2, 4 and on to 128.
 * @param {number[]} values
 */
function isCrowded(values) {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  return sorted.length > 3 && sorted[0] > 0 && 10 * sorted[(sorted.length - 1) >> 1] <= Math.max(...sorted);
}

/**
 * Shortens `cubic(beta=0.7)` to `cubic`, wherever that still tells the choices apart.
 * @param {string[]} choices
 */
function withoutSettings(choices) {
  const names = choices.map((choice) => choice.split("(")[0]);
  return names.map((name, i) => (names.indexOf(name) === names.lastIndexOf(name) ? name : choices[i]));
}

/**
 * The first swept parameter is the x axis; without one, the scenarios are.
 * @param {Editor} editor
 * @param {Answer} answer
 * @param {Result[]} results
 */
function xAxis(editor, { study }, results) {
  const path = Object.keys(results[0]?.at ?? {})[0];
  const raw = (/** @type {Result} */ result) => (path ? (result.at?.[path] ?? "") : (result.scenario ?? ""));
  const numeric = results.every((result) => typeof raw(result) === "number");
  const categories = numeric ? undefined : [...new Set(results.map((result) => format(raw(result))))];
  /** @type {Scale} */
  const xScale =
    numeric && (/:\s*log/i.test(String(Object.values(study.sweep ?? {})[0])) || isCrowded(results.map(raw).map(Number)))
      ? "log"
      : "linear";
  return {
    frame: {
      xLabel: path ? labelOf(editor, path) : "",
      xUnit: results.map(({ atUnits }) => atUnits?.[path]).find(Boolean) ?? "",
      xScale,
      categories: path ? categories && withoutSettings(categories) : categories,
    },
    xOf: (/** @type {Result} */ result) => categories?.indexOf(format(raw(result))) ?? Number(raw(result)),
    families: groupBy(results, (result) => (path ? nameOf(result, path) : "")),
    path,
  };
}

/**
 * Draws numbers against the x axis: what a search found, then the measures, those of one unit together.
 * @param {Editor} editor
 * @param {Answer} answer
 * @param {Result[]} results
 * @returns {ChartSpec[]}
 */
function scalarCharts(editor, answer, results) {
  const { frame, xOf, families, path } = xAxis(editor, answer, results);
  const shown = families.slice(0, MOST_FAMILIES);
  const note =
    families.length > shown.length
      ? `The first ${shown.length} of ${families.length} curves; the table has them all.`
      : undefined;

  /** @type {(quantities: Quantity[]) => Curve[]} */
  const curvesOf = (quantities) =>
    quantities.flatMap(({ label, valueAt }, quantity) =>
      shown.flatMap(([family, members], index) => {
        /** @type {(source: (result: Result) => Result | undefined) => Point[]} */
        const pointsOf = (source) =>
          members
            .flatMap((result) => {
              const found = valueAt(source(result));
              return found ? { x: xOf(result), y: found.value, low: found.low, high: found.high } : [];
            })
            .sort((a, b) => a.x - b.x);
        const several = shown.length > 1;
        const name = several && quantities.length === 1 ? family : [label, family].filter(Boolean).join(": ");
        const style = { colour: several ? index : quantity, dash: several ? quantity : 0 };
        return [
          { label: name, points: pointsOf((result) => result), line: !frame.categories, ...style },
          {
            label: `${name}, simulated`,
            points: pointsOf((result) => checkOf(answer, result)),
            line: false,
            checks: name,
            ...style,
          },
        ].filter(({ points }) => points.length > 0);
      }),
    );

  const searched = searchedPaths(results).map((found) => ({
    label: labelOf(editor, found),
    unit: results.map(({ units }) => units?.[found]).find(Boolean) ?? "",
    valueAt: (/** @type {Result | undefined} */ result) =>
      result?.search?.feasible && found in result.search.found ? { value: result.search.found[found] } : undefined,
  }));
  const limits = groupBy(
    results.flatMap((result) => result.limits ?? []),
    ({ requirement }) => requirement,
  ).map(([, [limit]]) => limit);
  // Many families and several measures in one chart cannot be told apart.
  const together = (/** @type {Measure} */ measure) =>
    shown.length > 3 ? measure.id : `${measure.unit} ${measure.scale}`;
  return [
    {
      ...frame,
      key: "found",
      title: searched.map(({ label }) => label).join(", "),
      yLabel: "value found",
      yUnit: searched.every(({ unit }) => unit === searched[0].unit) ? (searched[0]?.unit ?? "") : "",
      scale: "linear",
      curves: curvesOf(searched),
      limits: [],
      note,
    },
    ...groupBy(measuresIn(editor, results, "scalar"), together).map(([key, measures]) => ({
      ...frame,
      key,
      title: measures.map(({ label }) => label).join(" · "),
      ...yAxis(editor, measures[0], results),
      scale: measures[0].scale,
      curves: curvesOf(measures.map(({ id, label }) => ({ label, valueAt: (result) => scalarOf(result, id) }))),
      limits: limits
        .filter(({ measure }) => measures.some(({ id }) => id === measure))
        .map(({ measure, limit }) => ({
          label: `${measures.length > 1 ? `${editor.measure(measure)?.label} limit` : "Limit"}: ${amount(limit, unitOf(editor, measures[0], results))}`,
          value: limit,
        })),
      answer: isSingle(answer) ? answer.results[0].search?.found[path] : undefined,
      note,
    })),
  ];
}

/**
 * Where ticks carry their unit, the axis needs no caption.
 * @param {Editor} editor
 * @param {Measure} measure
 * @param {Result[]} results
 */
function yAxis(editor, measure, results) {
  const yUnit = unitOf(editor, measure, results);
  return { yUnit, yLabel: yUnit ? "" : measure.unit };
}

/**
 * Draws loss against delay for each scenario: what a scheme pays in the one for the other.
 * @param {Editor} editor
 * @param {Answer} answer
 * @returns {ChartSpec[]}
 */
function tradeOffCharts(editor, { study, results }) {
  const measures = measuresIn(editor, results, "scalar");
  const loss = measures.find(({ unit, scale }) => unit === "probability" && scale === "log");
  const delay = measures.find(({ dimension }) => dimension === "time");
  if (!study.scenarios || !loss || !delay) return [];
  const [swept] = Object.keys(study.sweep ?? {});
  const curves = groupBy(results, (result) => nameOf(result, swept))
    .slice(0, MOST_FAMILIES)
    .map(([label, members], colour) => {
      const points = members.flatMap((result) => {
        const [x, y] = [scalarOf(result, delay.id), scalarOf(result, loss.id)];
        return x && y ? { x: x.value, y: y.value, low: y.low, high: y.high } : [];
      });
      return { label, points, colour, dash: colour, line: points.length > 1 };
    });
  return [
    {
      key: "trade-off",
      title: `${loss.label} against ${delay.label.toLowerCase()}`,
      xLabel: delay.label,
      xUnit: unitOf(editor, delay, results),
      xScale: "linear",
      ...yAxis(editor, loss, results),
      scale: "log",
      scattered: true,
      curves,
      limits: [],
      note: "Lower and further left is better.",
    },
  ];
}

/**
 * @param {Series} series
 * @param {number} [most] points
 * @returns {Point[]}
 */
function seriesPoints({ x, y, low, high }, most) {
  return thinned(y, most).map((i) => ({ x: x[i], y: y[i], low: low?.[i], high: high?.[i] }));
}

/**
 * @param {Editor} editor
 * @param {Answer} answer
 * @returns {ChartSpec[]}
 */
function seriesCharts(editor, answer) {
  const solved = answer.results.filter(isSolved);
  const results = solved.slice(0, MOST_FAMILIES);
  return groupBy(measuresIn(editor, results, "series"), ({ chart }) => chart).map(([key, measures]) => {
    const pairs = measures.flatMap((measure, position) =>
      results.flatMap((result, index) => {
        const series = seriesOf(result, measure.id);
        const label = [(measures.length > 1 || results.length === 1) && measure.label, nameOf(result)]
          .filter(Boolean)
          .join(": ");
        const style = { colour: results.length > 1 ? index : position, dash: position };
        return series ? { series, label, style, simulated: seriesOf(checkOf(answer, result), measure.id) } : [];
      }),
    );
    const longest = Math.max(0, ...pairs.map(({ series }) => series.x.length));
    const curves = pairs.flatMap(({ series, label, style, simulated }) => [
      { label, points: seriesPoints(series), line: true, ...style },
      ...(simulated
        ? [
            {
              label: `${label}, simulated`,
              points: seriesPoints(simulated, 60).filter(({ y }) => y !== 0),
              line: false,
              checks: label,
              ...style,
            },
          ]
        : []),
    ]);
    const notes = [
      curves.every(({ points }) => points.length < longest) && `Thinned from ${longest} points; exports have them all.`,
      solved.length > results.length && `The first ${results.length} of ${solved.length} results.`,
    ];
    const [{ id, label, xLabel, xScale, scale }] = measures;
    return {
      key,
      title: label,
      xLabel,
      xUnit: results.map((result) => seriesOf(result, id)?.xUnit).find(Boolean) ?? "",
      ...yAxis(editor, measures[0], results),
      scale,
      xScale,
      curves,
      limits: [],
      note: notes.filter(Boolean).join(" "),
    };
  });
}
