/** @import {Editor} from "../editor.js" */
/** @import {Answer, Result} from "../types.js" */
import { card, el, table } from "../dom.js";
import { linkTo } from "../link.js";
import { format } from "../numbers.js";
import { amount } from "../units.js";
import { agreement } from "./follow-ups.js";
import { isSingle, labelOf, nameOf, scalarOf, unitOf } from "./labels.js";

const MOST_NOTICES = 2;

/** @param {Result[]} results */
export function describeMethod(results) {
  const methods = new Set(
    results.flatMap(({ method, simulation }) => (simulation?.splitting ? "simulation with splitting" : (method ?? []))),
  );
  return [...methods].join(", ") + (results.length > 1 ? ` · ${results.length} points` : "");
}

/**
 * @param {Editor} editor
 * @param {Answer} answer
 */
function verdict(editor, answer) {
  const { count, inside, misses } = agreement(answer);
  const tally = `${inside} of ${count} values lie inside their 95% intervals`;
  if (count === 0)
    return el(
      "p",
      { class: "notice", id: "verdict" },
      "The simulation gives none of these measures, so there is nothing to compare.",
    );
  if (misses.length === 0) {
    return el(
      "p",
      { class: "notice good", id: "verdict" },
      el("strong", {}, "The simulation agrees. "),
      tally,
      inside < count ? "; one in twenty misses narrowly by chance." : ".",
    );
  }
  const examples = misses.slice(0, 3).map(({ id, where, ratio }) => {
    const size = Number.isFinite(ratio) ? `is ${format(ratio, 3)} times the simulated value` : "was never seen";
    return `${editor.measure(id)?.label} ${size}${where && ` at ${where}`}.`;
  });
  return el(
    "p",
    { class: "notice bad", id: "verdict" },
    el("strong", {}, "The simulation disagrees. "),
    `${tally}. ${examples.join(" ")}`,
  );
}

/**
 * Returns the check's verdict, the points that failed, and the warnings that belong to no field.
 * @param {Editor} editor
 * @param {Answer} answer
 * @param {string[]} texts
 */
export function notices(editor, answer, texts) {
  const failed = answer.results.filter(({ error }) => error);
  const [first] = failed;
  const warnings = [
    ...(first
      ? [
          `${failed.length} of ${answer.results.length} points have no result. At ${nameOf(first)}, ${first.error?.field}: ${first.error?.message}`,
        ]
      : []),
    ...texts,
  ].map((text) => el("p", { class: "notice" }, text));
  return [
    answer.simulated.length > 0 && verdict(editor, answer),
    ...warnings.slice(0, MOST_NOTICES),
    warnings.length > MOST_NOTICES &&
      el(
        "details",
        {},
        el("summary", {}, `${warnings.length - MOST_NOTICES} more to be careful of`),
        el("div", { class: "stack" }, warnings.slice(MOST_NOTICES)),
      ),
  ];
}

/**
 * Shows how a result stands against each limit.
 * @param {Editor} editor
 * @param {Result} result
 */
export function limitsCard(editor, result) {
  const rows = (result.limits ?? []).flatMap(({ requirement, measure: id, limit, value, verdict, binds = [] }) => {
    const measure = editor.measure(id);
    if (!measure) return [];
    const unit = unitOf(editor, measure, [result]);
    return [
      [
        `${measure.label} ${requirement.includes("<") ? "≤" : "≥"} ${amount(limit, unit)}`,
        el("span", { class: "unbroken" }, value === undefined ? "undefined" : amount(value, unit)),
        [
          el("span", { class: `badge ${verdict}` }, verdict),
          binds.length > 0 &&
            ` and decides the ${binds.map((path) => labelOf(editor, path).toLowerCase()).join(" and the ")}`,
        ],
      ],
    ];
  });
  return rows.length > 0 && card("Limits", table(["Limit", "Value", "Verdict"], rows));
}

/**
 * Sets a paper's printed numbers beside ours.
 * @param {Editor} editor
 * @param {Answer} answer
 */
export function printedCard(editor, { results }) {
  const { preset } = editor;
  if (!preset?.printed.length) return undefined;
  const rows = preset.printed.map(({ name, value, scenario, at }) => {
    const result = results.find(
      (candidate) =>
        (candidate.scenario ?? "") === scenario &&
        Object.values(candidate.at ?? {}).every(
          (swept, index) => Math.abs(Number(swept) - at[index]) <= 1e-9 * Math.abs(at[index]),
        ),
    );
    const ours = result?.search?.found[name] ?? scalarOf(result, name)?.value;
    const what = [editor.measure(name)?.label ?? labelOf(editor, name), result && nameOf(result)]
      .filter(Boolean)
      .join(": ");
    return [
      what,
      format(value, 9),
      ours === undefined ? "" : format(ours, 9),
      ours && value ? `${format(100 * (ours / value - 1), 2)}%` : "",
    ];
  });
  return card(`Printed in ${preset.source || "the paper"}`, table(["Quantity", "Printed", "Weir", "Difference"], rows));
}

/**
 * Offers a fit's values, and its file, to each model that takes any of them.
 * @param {Editor} editor
 * @param {Answer} answer
 */
export function suggestionsCard(editor, answer) {
  const { suggestions, studies = [] } = answer.results[0];
  if (!suggestions || !isSingle(answer)) return undefined;
  const links = studies.map((study) =>
    el(
      "a",
      { class: "entry", href: linkTo(study) },
      el("strong", {}, editor.catalog.models.find(({ id }) => id === study.model)?.title ?? study.model),
      el("span", {}, Object.keys(study.parameters ?? {}).join(", ")),
    ),
  );
  const values = table(
    ["Parameter", "Fitted value"],
    Object.entries(suggestions).map(([name, text]) => [name, el("code", {}, text)]),
  );
  return card(
    "Use this traffic in a model",
    el("div", { class: "choices" }, links),
    el("details", {}, el("summary", {}, "The fitted values"), values),
  );
}
