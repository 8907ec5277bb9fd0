/** @import {Editor} from "../editor.js" */
/** @import {Answer, Result, Study} from "../types.js" */
import { format } from "../numbers.js";
import { isSingle, isSolved, nameOf, scalarOf } from "./labels.js";

const NEIGHBOURS_ON_EACH_SIDE = 12;

/** The neighbours of a search's answer lie the answer's size divided by this apart. */
const STEPS_IN_THE_ANSWER = 30;

/** Around a larger whole number, such as a huge buffer, the neighbours would take too long to solve. */
const LARGEST_WITH_NEIGHBOURS = 20_000;

const CHECKED_X_VALUES = 7;
const USUAL_CHECKED_POINTS = 40;
const MOST_CHECKED_POINTS = 50;
const SECONDS_FOR_A_CHECK = 30;

/** One interval in twenty misses by chance, so only a miss by twice the interval counts as disagreement. */
const INTERVALS_OF_GRACE = 2;

/**
 * Writes a result's parameter as input again. Without its unit, a size in bytes would count items.
 * @param {Result} result
 * @param {string} path
 * @param {number | string} value
 */
function asInput({ units }, path, value) {
  return `${value}${units?.[path] === "B" ? "B" : ""}`;
}

/**
 * Returns a single study with the values that its search found.
 * @param {Answer} answer
 * @returns {Study}
 */
function atFoundValues({ study, results }) {
  const found = Object.entries(results[0].search?.found ?? {}).map(([path, value]) => [
    path,
    asInput(results[0], path, value),
  ]);
  return {
    ...study,
    parameters: { ...study.parameters, ...Object.fromEntries(found) },
    minimise: undefined,
    maximise: undefined,
    within: undefined,
  };
}

/**
 * Returns the sweep that shows how the limited measures change around a search's answer.
 * @param {Editor} editor
 * @param {Answer} answer
 * @returns {Study | undefined}
 */
export function neighbourStudy(editor, answer) {
  const { search, limits = [], method, units } = answer.results[0];
  if (!isSingle(answer) || !search || method === "simulation") return undefined;
  const [[path, found]] = Object.entries(search.found);
  const whole = editor.values(editor.study).place(path)?.parameter.type === "integer";
  if (whole && found > LARGEST_WITH_NEIGHBOURS) return undefined;
  const spacing = Math.abs(found) / STEPS_IN_THE_ANSWER || 1;
  const step = whole ? Math.ceil(spacing) : spacing;
  const values = Array.from({ length: 2 * NEIGHBOURS_ON_EACH_SIDE + 1 }, (_, index) => index - NEIGHBOURS_ON_EACH_SIDE)
    .map((steps) => found + steps * step)
    .filter((value) => value >= 0 || found < 0)
    .map((value) => format(value, 12) + (units?.[path] ?? ""));
  return { ...atFoundValues(answer), sweep: { [path]: values }, measures: limits.map(({ measure }) => measure) };
}

/**
 * @param {Editor} editor
 * @param {Answer} answer
 */
export function canCheck(editor, answer) {
  const solved = answer.results.filter(isSolved);
  return solved.every(
    ({ model, method }) => method !== "simulation" && editor.model(model).methods.includes("simulation"),
  );
}

/**
 * Returns the simulation of the same points or, of a long sweep, a few of them. Each point is a scenario, since after a
 * search each has values of its own.
 * @param {Answer} answer
 * @returns {Study}
 */
export function checkStudy({ study, results }) {
  const solved = results.filter(isSolved);
  const xOf = (/** @type {Result} */ result) => Object.values(result.at ?? {})[0];
  const xs = [...new Set(solved.map(xOf))];
  const picks = Math.max(2, Math.min(CHECKED_X_VALUES, Math.floor((USUAL_CHECKED_POINTS * xs.length) / solved.length)));
  const picked = Array.from({ length: picks }, (_, index) => xs[Math.round((index * (xs.length - 1)) / (picks - 1))]);
  const points = solved.filter((result) => picked.includes(xOf(result))).slice(0, MOST_CHECKED_POINTS);
  return {
    model: points[0].model,
    method: "simulation",
    precision: study.precision,
    seed: study.seed,
    seconds: study.seconds ?? Math.max(2, SECONDS_FOR_A_CHECK / points.length),
    scenarios: points.map((result) => ({
      name: String(results.indexOf(result)),
      model: result.model,
      parameters: Object.fromEntries(
        Object.entries(result.parameters).map(([name, value]) => [name, asInput(result, name, value)]),
      ),
      measures: Object.keys(result.measures ?? {}),
    })),
  };
}

/**
 * Returns the simulation that checks a result, if there is one.
 * @param {Answer} answer
 * @param {Result} result
 */
export function checkOf({ results, simulated }, result) {
  return simulated.find(({ scenario }) => results[Number(scenario)] === result);
}

/**
 * Holds every computed number against its simulated interval.
 * @param {Answer} answer
 */
export function agreement({ results, simulated }) {
  const comparisons = simulated.flatMap((check) => {
    const result = results[Number(check.scenario)];
    return Object.keys(check.measures ?? {}).flatMap((id) => {
      const computed = scalarOf(result, id)?.value;
      const { value, low, high, doubt } = scalarOf(check, id) ?? {};
      if (doubt) return [];
      if (computed === undefined || value === undefined || low === undefined || high === undefined) return [];
      const reach = (computed > value ? high - value : value - low) + 1e-9 * Math.abs(computed);
      const distance = Math.abs(computed - value);
      return [
        {
          id,
          where: nameOf(result),
          ratio: computed / value,
          inside: distance <= reach,
          agrees: distance <= INTERVALS_OF_GRACE * reach,
        },
      ];
    });
  });
  return {
    count: comparisons.length,
    inside: comparisons.filter(({ inside }) => inside).length,
    misses: comparisons.filter(({ agrees }) => !agrees),
  };
}
