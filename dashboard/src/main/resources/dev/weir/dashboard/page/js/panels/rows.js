/** @import {Editor} from "../editor.js" */
/** @import {Place} from "../form/values.js" */
import { button } from "../dom.js";

/**
 * Returns the places that every scenario has, since a sweep or a search applies to all.
 * @param {Editor} editor
 */
export function sharedPlaces(editor) {
  const [first, ...others] = (editor.study.scenarios ?? [editor.study]).map((part) => editor.values(part));
  return first.places().filter(({ path }) => others.every((values) => values.place(path)));
}

/** @param {Place} place */
export function isNumeric({ parameter }) {
  return parameter.type === "number" || parameter.type === "integer";
}

/**
 * Returns the paths that are already swept or searched.
 * @param {Editor} editor
 */
export function variedPaths({ study }) {
  return [...Object.keys(study.sweep ?? {}), ...(study.minimise ?? []), ...(study.maximise ?? [])];
}

/**
 * @param {Place[]} places
 * @returns {[string, string][]}
 */
export function placeOptions(places) {
  return places.map(({ path, label }) => [path, label]);
}

/**
 * @param {string} what
 * @param {() => void} remove
 */
export function removeButton(what, remove) {
  return button("×", remove, { class: "quiet remove", title: "Remove", "aria-label": `Remove ${what}` });
}
