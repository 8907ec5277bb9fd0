/** @import {Editor} from "../editor.js" */
/** @import {Answer, Measure, Result, Value} from "../types.js" */
import { card, el, table } from "../dom.js";
import { groupBy } from "../lists.js";
import { format } from "../numbers.js";
import { amount } from "../units.js";
import { checkOf } from "./follow-ups.js";
import { detailText, labelOf, measuresIn, nameOf, scalarOf, searchedPaths, seriesOf, valueText } from "./labels.js";

const MOST_ROWS = 1000;
const MOST_SERIES = 12;
const STANDING = { met: "decides the answer", broken: "is past its limit", undecided: "is undecided" };

/**
 * @param {Value | undefined} value
 * @param {Record<string, string>} attributes
 * @param {string} [unit] for a value that does not know its own
 */
function valueCell(value, attributes = {}, unit = undefined) {
  const exact = value && "value" in value ? String(value.value) : undefined;
  return [
    el("span", { title: exact, ...attributes }, valueText(value, unit)),
    el("div", { class: "muted small" }, detailText(value, unit)),
  ];
}

/**
 * Returns the unit of a measure whose values do not show their own.
 * @param {Measure} measure
 * @param {Result[]} results
 */
function unitCaption({ id, unit }, results) {
  return results.some((result) => scalarOf(result, id)?.unit) ? "" : unit;
}

/** @param {number} count */
function cutNote(count) {
  return (
    count > MOST_ROWS &&
    el("p", { class: "muted small" }, `The first ${MOST_ROWS} of ${count} rows. The CSV export has them all.`)
  );
}

/**
 * Lists a single result's measures with their units and definitions.
 * @param {Editor} editor
 * @param {Answer} answer
 */
export function measureTable(editor, answer) {
  const [result] = answer.results;
  const check = checkOf(answer, result);
  const scalars = measuresIn(editor, answer.results, "scalar");
  const listed = scalars.filter(({ id }) => scalarOf(result, id) ?? scalarOf(check, id));
  const rows = listed.map((measure) => [
    el("span", { title: measure.id }, measure.label),
    valueCell(result.measures?.[measure.id], { "data-measure": measure.id }),
    ...(check ? [valueCell(scalarOf(check, measure.id), {}, scalarOf(result, measure.id)?.unit)] : []),
    el("span", { class: "muted" }, unitCaption(measure, [result])),
    el("span", { class: "muted small" }, measure.definition),
  ]);
  const lacking = [...scalars, ...measuresIn(editor, answer.results, "series")].filter(
    (measure) => !listed.includes(measure) && !seriesOf(result, measure.id),
  );
  const reasons = groupBy(lacking, ({ id }) => detailText(result.measures?.[id])).map(([reason, measures]) =>
    el(
      "p",
      { class: "muted small" },
      el("strong", {}, measures.map(({ label }) => label).join(" · ")),
      `: undefined (${reason})`,
    ),
  );
  return el(
    "section",
    { class: "card stack measures" },
    el("h2", {}, "All measures"),
    table(["Measure", "Value", ...(check ? ["Simulated"] : []), "Unit", "Definition"], rows),
    reasons,
  );
}

/**
 * Lists the points of a sweep or a comparison, a row each.
 * @param {Editor} editor
 * @param {Answer} answer
 */
export function pointTable(editor, { study, results }) {
  const swept = [...new Set(results.flatMap(({ at }) => Object.keys(at ?? {})))];
  const searched = searchedPaths(results);
  const measures = measuresIn(editor, results, "scalar");
  const hasNotes = results.some(({ error, limits }) => error || limits);
  const rows = results
    .slice(0, MOST_ROWS)
    .map(({ scenario, at, atUnits, units, search, measures: values, error, limits = [] }) => [
      ...(study.scenarios ? [scenario] : []),
      ...swept.map((path) => amount(at?.[path] ?? "", atUnits?.[path])),
      ...searched.map((path) => el("strong", {}, amount(search?.found[path] ?? "", units?.[path]))),
      ...measures.map(({ id }) => valueCell(values?.[id])),
      ...(hasNotes
        ? [
            error
              ? `${error.field}: ${error.message}`
              : limits
                  .filter(({ met, binds }) => !met || binds?.length)
                  .map(({ verdict, measure }) => `${measure} ${STANDING[verdict]}`)
                  .join("; "),
          ]
        : []),
    ]);
  const headings = [
    ...(study.scenarios ? ["Scenario"] : []),
    ...[...swept, ...searched].map((path) => labelOf(editor, path)),
    ...measures.map(
      (measure) =>
        measure.label + (["", "probability"].includes(unitCaption(measure, results)) ? "" : ` (${measure.unit})`),
    ),
    ...(hasNotes ? ["Notes"] : []),
  ];
  return el("section", { class: "card", id: "points" }, table(headings, rows), cutNote(results.length));
}

/**
 * @param {Editor} editor
 * @param {Answer} answer
 */
export function seriesTables(editor, { results }) {
  const found = results.flatMap((result) =>
    measuresIn(editor, [result], "series").flatMap((measure) => {
      const series = seriesOf(result, measure.id);
      return series ? { result, measure, series } : [];
    }),
  );
  return found.slice(0, MOST_SERIES).map(({ result, measure, series }) => {
    const rows = series.x
      .slice(0, MOST_ROWS)
      .map((x, i) => [
        format(x, 10),
        series.low
          ? valueCell({ value: series.y[i], low: series.low[i], high: series.high?.[i] })
          : format(series.y[i], 10),
      ]);
    return card(
      [measure.label, nameOf(result)].filter(Boolean).join(": "),
      table(
        [measure.xLabel + (series.xUnit ? ` (${series.xUnit})` : ""), series.unit ?? (measure.unit || "Value")],
        rows,
      ),
      cutNote(series.x.length),
    );
  });
}
