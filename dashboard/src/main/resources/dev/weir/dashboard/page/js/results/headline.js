/** @import {Editor} from "../editor.js" */
/** @import {Answer, Result} from "../types.js" */
import { el, table } from "../dom.js";
import { amount } from "../units.js";
import { checkOf } from "./follow-ups.js";
import { isSingle, labelOf, scalarOf, unitOf, valueText } from "./labels.js";

const MOST_FIGURES = 5;
const MOST_SCENARIOS = 6;
const MOST_LETTERS_OF_NOTES = 240;

/**
 * @param {string} label
 * @param {Record<string, string | undefined>} attributes of the value
 * @param {string} value
 * @param {string | false | undefined} detail
 */
function tile(label, attributes, value, detail) {
  return el(
    "div",
    { class: "tile" },
    el("dt", {}, label),
    el("dd", { class: "value", ...attributes }, value),
    detail && el("dd", { class: "muted small" }, detail),
  );
}

/**
 * Shows what a search found, then the few measures that matter most.
 * @param {Editor} editor
 * @param {Answer} answer
 */
function tiles(editor, answer) {
  const [result] = answer.results;
  const found = Object.entries(result.search?.found ?? {}).map(([path, value]) =>
    tile(
      labelOf(editor, path),
      { "data-found": path },
      amount(value, result.units?.[path]),
      !result.search?.feasible && "the nearest miss",
    ),
  );
  const figures = (result.headline ?? []).map(({ measure: id, label, text, interval }) => {
    const measure = editor.measure(id);
    const simulated = measure && scalarOf(checkOf(answer, result), id);
    const [value, reason] = text.split(/: (.*)/s);
    const detail = scalarOf(result, id)?.doubt
      ? "cannot be trusted"
      : simulated
        ? `simulated ${valueText(simulated, unitOf(editor, measure, [result]))}`
        : (interval ?? reason);
    return tile(label, { "data-figure": id, title: measure?.definition }, value, detail);
  });
  return el("dl", { class: "tiles" }, [...found, ...figures].slice(0, MOST_FIGURES));
}

/**
 * Sets a few scenarios side by side, by their leading measures.
 * @param {Result[]} results
 */
function sideBySide(results) {
  const figures = (results.find(({ headline }) => headline)?.headline ?? []).slice(0, MOST_FIGURES - 1);
  const found = Object.keys(results.find(({ search }) => search)?.search?.found ?? {});
  /** @type {(result: Result, id: string) => string} */
  const cell = (result, id) =>
    (result.headline?.find(({ measure }) => measure === id)?.text.split(":")[0] ?? "") +
    (scalarOf(result, id)?.doubt ? " (in doubt)" : "");
  const reasons = results.flatMap(({ scenario, headline: own = [] }) =>
    own
      .filter(({ measure, text }) => text.includes(": ") && figures.some((figure) => figure.measure === measure))
      .map(({ label, text }) => `${label} under ${scenario} is ${text}.`),
  );
  const rows = table(
    ["Scenario", ...found, ...figures.map(({ label }) => label)],
    results.map((result) => [
      result.scenario,
      ...found.map((path) =>
        result.search?.feasible ? amount(result.search.found[path] ?? "", result.units?.[path]) : "none",
      ),
      ...figures.map(({ measure }) => cell(result, measure)),
    ]),
  );
  return [rows, reasons.length > 0 && el("p", { class: "muted small" }, reasons.join(" "))];
}

/**
 * Shows the first note, and folds the rest away if they would push the chart off the screen.
 * @param {string[]} notes
 */
function folded(notes) {
  const attributes = { class: "muted small", id: "notes" };
  const [first, ...others] = notes;
  return others.length === 0 || notes.join(" ").length <= MOST_LETTERS_OF_NOTES
    ? el("p", attributes, notes.join(" "))
    : el("details", attributes, el("summary", {}, first), el("p", {}, others.join(" ")));
}

/**
 * Returns the answer in words, the figures behind it, and notes such as how a file was read.
 * @param {Editor} editor
 * @param {Answer} answer
 */
export function headline(editor, answer) {
  const { study, results, sentence } = answer;
  const notes = [...new Set(results.flatMap((result) => result.notes ?? []))];
  return [
    el("p", { id: "sentence" }, sentence),
    isSingle(answer)
      ? tiles(editor, answer)
      : !study.sweep && results.length <= MOST_SCENARIOS && el("div", { id: "side-by-side" }, sideBySide(results)),
    notes.length > 0 && folded(notes),
  ];
}
