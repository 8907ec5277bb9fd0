/** @import {Editor, Change} from "../editor.js" */
/** @import {Measure} from "../types.js" */
import { button, el, select, textBox } from "../dom.js";
import { errorSlot } from "../form/errors.js";
import { scalarOf } from "../results/labels.js";
import { amount } from "../units.js";
import { isNumeric, placeOptions, removeButton, sharedPlaces, variedPaths } from "./rows.js";

/** @typedef {{goal: string, path: string, within: string}} Aim */

const MOST_AIMS = 4;

/**
 * Returns a limit to start from. A number that suited one measure says nothing about another, so each gets its own.
 * @param {Editor} editor
 * @param {Measure} measure
 * @returns {string[]} the measure, the relation and the number, which is empty if there is nothing to go by
 */
function startingLimit(editor, { id, unit, scale }) {
  if (unit === "probability" && scale === "log") return [id, "<=", "0.1%"];
  const now = scalarOf(editor.latest, id);
  return [id, "<=", now ? amount(now.value, now.unit, 2) : ""];
}

/** @param {Editor} editor */
export function dimensionPanel(editor) {
  const { study } = editor;
  /** @type {(goal: string, paths?: string[]) => Aim[]} */
  const aimsOf = (goal, paths = []) => paths.map((path) => ({ goal, path, within: study.within?.[path] ?? "" }));
  const aims = [...aimsOf("minimise", study.minimise), ...aimsOf("maximise", study.maximise)];
  const limits = (study.require ?? []).map(
    (text) =>
      /^([^<>≤≥]*)([<>≤≥]?=?)(.*)$/s
        .exec(text)
        ?.slice(1)
        .map((part) => part.trim()) ?? [],
  );
  const places = sharedPlaces(editor).filter(isNumeric);
  const free = places.filter(({ path }) => !variedPaths(editor).includes(path));
  const scalars = editor.measures.filter(({ shape }) => shape === "scalar");

  /** @type {(edit: () => unknown, change?: Change) => void} */
  const apply = (edit, change = { rebuild: true }) => {
    edit();
    study.minimise = aims.filter(({ goal }) => goal === "minimise").map(({ path }) => path);
    study.maximise = aims.filter(({ goal }) => goal === "maximise").map(({ path }) => path);
    study.within = Object.fromEntries(
      aims.filter(({ within }) => within !== "").map(({ path, within }) => [path, within]),
    );
    study.require = limits.map((parts) => parts.join(""));
    aims.forEach(({ path }) => editor.releaseTwin(path));
    editor.changed(change);
  };
  const addLimit = () => {
    const measure = scalars.find(({ id }) => !limits.some(([limited]) => limited === id)) ?? scalars[0];
    limits.push(startingLimit(editor, measure));
  };
  const addAim = () => {
    // A whole number is most often a size to make small.
    const place = free.find(({ parameter }) => parameter.type === "integer") ?? free[0];
    aims.push({ goal: place.parameter.type === "integer" ? "minimise" : "maximise", path: place.path, within: "" });
    if (limits.length === 0) addLimit();
  };

  const aimRows = aims.map((aim, index) =>
    el(
      "div",
      { class: "row" },
      el("span", { class: "word" }, index === 0 ? "Find" : "then"),
      select(
        { id: `goal-${index}`, "aria-label": "Direction" },
        [
          ["minimise", "the smallest"],
          ["maximise", "the largest"],
        ],
        aim.goal,
        (goal) => apply(() => (aim.goal = goal)),
      ),
      select(
        { id: `aim-${index}`, "aria-label": "Searched parameter" },
        placeOptions(places.filter((place) => place.path === aim.path || free.includes(place))),
        aim.path,
        (path) => apply(() => Object.assign(aim, { path, within: "" })),
      ),
      textBox(
        { id: `within-${index}`, "aria-label": "Range to search", placeholder: "within, as 1..500" },
        aim.within,
        (text) => apply(() => (aim.within = text.trim()), { gesture: `within-${index}` }),
      ),
      removeButton(`the search for ${aim.path}`, () => apply(() => aims.splice(index, 1))),
      errorSlot(`aim-${index}`, aim.path),
    ),
  );
  const limitRows = limits.map((limit, index) =>
    el(
      "div",
      { class: "row" },
      el("span", { class: "word" }, index === 0 ? "So that" : "and"),
      select(
        { id: `limited-${index}`, "aria-label": "Limited measure" },
        scalars.map(({ id, label }) => [id, label]),
        limit[0],
        (id) => apply(() => (limits[index] = startingLimit(editor, editor.measure(id) ?? scalars[0]))),
      ),
      select(
        { id: `relation-${index}`, "aria-label": "Relation" },
        [
          ["<=", "is at most"],
          [">=", "is at least"],
        ],
        limit[1],
        (relation) => apply(() => (limit[1] = relation)),
      ),
      textBox({ id: `limit-${index}`, "aria-label": "Limit" }, limit[2], (text) =>
        apply(() => (limit[2] = text), { gesture: `limit-${index}` }),
      ),
      removeButton(`the limit on ${limit[0]}`, () => apply(() => limits.splice(index, 1))),
    ),
  );
  return [
    ...aimRows,
    errorSlot("", "within"),
    ...limitRows,
    errorSlot(limits.length === 1 ? "limit-0" : "", "require"),
    el(
      "div",
      { class: "row" },
      scalars.length > 0 &&
        free.length > 0 &&
        aims.length < MOST_AIMS &&
        button("Search a parameter", () => apply(addAim), { id: "add-aim" }),
      scalars.length > 0 && button("Add a limit", () => apply(addLimit), { id: "add-limit" }),
      aims.length === 0 && el("span", { class: "muted small" }, "Without a search, limits are drawn on the charts."),
    ),
  ];
}
