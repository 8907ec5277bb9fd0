/** @import {Editor} from "../editor.js" */
/** @import {Place} from "../form/values.js" */
import { button, el, select, textBox } from "../dom.js";
import { errorSlot } from "../form/errors.js";
import { usefulRange } from "../form/range.js";
import { format, roughly, roundStep } from "../numbers.js";
import { isNumeric, placeOptions, removeButton, sharedPlaces, variedPaths } from "./rows.js";

/**
 * Suggests many values for an x axis, or a few for a family of curves.
 * @param {Editor} editor
 * @param {Place} place
 * @param {number} points
 */
function suggestedRange(editor, { path, parameter }, points) {
  const values = editor.values();
  if (parameter.kind)
    return values
      .offered(parameter)
      .slice(0, 4)
      .map(({ id }) => id)
      .join(",");
  if (parameter.options.length > 0) return parameter.options.join(",");
  const text = values.text(path);
  const range = usefulRange(parameter, text, parameter.cappedBy ? values.sibling(path, parameter.cappedBy) : "");
  if (!range) return text;
  const { min, unit, moved } = range;
  /** @type {(value: number) => string} */
  const typed = (value) => format(value) + unit;
  if (range.logarithmic && !moved) return `${typed(min)}..${typed(range.max)}:log${points}`;
  const max = moved ? Math.min(range.max, 2 * roughly(text).value) : range.max;
  const step = roundStep((max - min || 1) / points);
  return `${typed(min)}..${typed(max)}:${typed(parameter.type === "integer" && !unit ? Math.max(1, step) : step)}`;
}

/** @param {Editor} editor */
export function sweepPanel(editor) {
  const { study } = editor;
  const sweeps = Object.entries(study.sweep ?? {});
  const places = sharedPlaces(editor).filter(({ parameter }) => !["table", "text"].includes(parameter.type));
  const free = places.filter(({ path }) => !variedPaths(editor).includes(path));
  /** @param {import("../editor.js").Change} change */
  const save = (change) => {
    study.sweep = Object.fromEntries(sweeps);
    if (sweeps.length === 0 && !study.scenarios) delete study.measures;
    editor.changed(change);
  };
  /** @type {(index: number, place?: Place) => void} */
  const sweepAt = (index, place) => {
    if (place) {
      sweeps[index] = [place.path, suggestedRange(editor, place, index === 0 ? 50 : 3)];
      editor.releaseTwin(place.path);
    }
    save({ rebuild: true });
  };
  const rows = sweeps.map(([path, values], index) =>
    el(
      "div",
      { class: "row sweep" },
      el("span", { class: "word" }, index === 0 ? "X axis" : "Curves"),
      select(
        { id: `sweep-${index}`, "aria-label": "Swept parameter" },
        placeOptions(places.filter((place) => place.path === path || free.includes(place))),
        path,
        (picked) =>
          sweepAt(
            index,
            places.find((place) => place.path === picked),
          ),
      ),
      textBox({ id: `range-${index}`, "aria-label": "Range" }, String(values), (text) => {
        sweeps[index][1] = text;
        save({ gesture: `range-${index}` });
      }),
      removeButton(`the sweep of ${path}`, () => {
        sweeps.splice(index, 1);
        save({ rebuild: true });
      }),
      errorSlot(`range-${index}`, path),
    ),
  );
  return [
    ...rows,
    errorSlot("range-0", "sweep"),
    el(
      "div",
      { class: "row" },
      sweeps.length < 2 &&
        free.length > 0 &&
        button(
          sweeps.length === 0 ? "Sweep a parameter" : "Add a family of curves",
          () => sweepAt(sweeps.length, free.find(isNumeric) ?? free[0]),
          { id: "add-sweep" },
        ),
      el(
        "span",
        { class: "muted small" },
        "Ranges: 1..20, or 1ms..9ms:2ms with a step, or 1e-4..1:log25, or a list such as 5,10,20.",
      ),
    ),
  ];
}
