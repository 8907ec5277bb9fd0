/** @import {Editor} from "../editor.js" */
/** @import {Choice, Scenario, Settings} from "../types.js" */
import { el, textBox } from "../dom.js";
import { errorSlot } from "../form/errors.js";

/** The kinds of choice that can be compared by ticking them, with the heading of each one's boxes. */
const LEGENDS = new Map([
  ["scheme", "Schemes to compare"],
  ["control", "Congestion controls to compare"],
]);

/**
 * Makes the boxes that compare schemes, or congestion controls, on the same traffic and the same buffer.
 * @param {Editor} editor
 */
export function pickers(editor) {
  const parameters = editor.model().parameters;
  const picked = [...LEGENDS.keys()].flatMap((kind) => parameters.find((parameter) => parameter.kind === kind) ?? []);
  const names = picked.map(({ name }) => name);
  return picked.flatMap((parameter) => picker(editor, parameter, names));
}

/**
 * Ends a comparison that another set of boxes made, and keeps its first choice for all.
 * @param {Editor} editor
 * @param {string[]} others the parameters that the other sets of boxes vary
 */
function endOtherComparison({ study }, others) {
  const variesOnlyThose = (/** @type {Scenario} */ { parameters = {} }) =>
    Object.keys(parameters).length === 1 && others.includes(Object.keys(parameters)[0]);
  if (study.scenarios?.every(variesOnlyThose)) {
    study.parameters = { ...study.parameters, ...study.scenarios[0]?.parameters };
    delete study.scenarios;
  }
}

/** @param {Choice} choice */
function hasCapacity({ parameters }) {
  return parameters.some(({ name }) => name === "capacity");
}

/**
 * Makes one set of boxes. Each tick is a scenario.
 * @param {Editor} editor
 * @param {import("../types.js").Parameter} parameter
 * @param {string[]} names the parameters of all the sets
 */
function picker(editor, parameter, names) {
  const { study } = editor;
  const values = editor.values(study);
  const { name, kind = "" } = parameter;
  const capacity = `${name}.capacity`;
  // Without a waiting room to size them all, the schemes share one capacity.
  const room = values.twinOf(capacity);
  const sharesCapacity = kind === "scheme" && (!room || values.text(room) === values.place(room)?.parameter.absentAs);
  const choiceOf = (/** @type {Settings} */ part) => editor.values(part).text(name);
  const compared = (study.scenarios ?? [study]).map(choiceOf);
  // One that has no capacity keeps its box while it is compared, so that it can be taken out.
  const offered = values
    .offered(parameter)
    .filter((choice) => !sharesCapacity || hasCapacity(choice) || compared.includes(choice.id));
  const asksCapacity = sharesCapacity && (offered.every(hasCapacity) || study.parameters?.[capacity] !== undefined);

  const startComparison = () => {
    const shared = editor.values(study);
    const current = shared.text(name);
    const size = shared.text(capacity);
    if (sharesCapacity && shared.place(capacity)) shared.set(capacity, "");
    const title = offered.find((other) => other.id === current)?.title ?? current;
    const first = { name: title, parameters: { [name]: shared.write(name) } };
    if (sharesCapacity && size) study.parameters = { ...study.parameters, [capacity]: size };
    return [first];
  };
  /** @param {{id: string, title: string}} choice */
  const toggle = ({ id, title }) => {
    endOtherComparison(
      editor,
      names.filter((other) => other !== name),
    );
    study.scenarios ??= startComparison();
    const others = study.scenarios.filter((scenario) => choiceOf(scenario) !== id);
    study.scenarios = compared.includes(id) ? others : [...others, { name: title, parameters: { [name]: id } }];
    editor.editing = -1;
    editor.changed({ rebuild: true });
  };
  const boxes = offered.map((choice) => {
    const box = el("input", {
      type: "checkbox",
      id: kind === "scheme" ? `compare-${choice.id}` : `compare-${kind}-${choice.id}`,
      checked: compared.includes(choice.id),
      disabled: compared.every((id) => id === choice.id),
      onchange: () => toggle(choice),
    });
    return el("label", { title: choice.summary }, box, choice.title);
  });
  return [
    el("fieldset", {}, el("legend", {}, LEGENDS.get(kind)), el("div", { class: "choices" }, boxes)),
    asksCapacity && study.scenarios && sharedCapacity(editor, capacity),
  ];
}

/**
 * @param {Editor} editor
 * @param {string} path
 */
function sharedCapacity(editor, path) {
  const { study } = editor;
  const size = textBox(
    { id: "shared-capacity", placeholder: "each its own" },
    study.parameters?.[path] ?? "",
    (text) => {
      study.parameters = { ...study.parameters, [path]: text };
      if (text.trim() === "") delete study.parameters[path];
      editor.changed({ gesture: "shared-capacity" });
    },
  );
  return el(
    "div",
    { class: "row" },
    el("label", { for: "shared-capacity" }, "Capacity for all"),
    size,
    errorSlot("shared-capacity", path),
  );
}
