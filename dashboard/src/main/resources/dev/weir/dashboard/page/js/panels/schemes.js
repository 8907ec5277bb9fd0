/** @import {Editor} from "../editor.js" */
import { el, textBox } from "../dom.js";
import { errorSlot } from "../form/errors.js";

/**
 * Makes the boxes that compare schemes on the same traffic and the same buffer, a scenario each.
 * @param {Editor} editor
 */
export function schemePicker(editor) {
  const { study } = editor;
  const values = editor.values(study);
  const parameter = editor.model().parameters.find(({ kind }) => kind === "scheme");
  if (!parameter) return [];
  const { name } = parameter;
  const capacity = `${name}.capacity`;
  // Without a waiting room to size them all, the schemes share one capacity, and must each have one.
  const room = values.twinOf(capacity);
  const sharesCapacity = !room || values.text(room) === values.place(room)?.parameter.absentAs;
  const offered = values
    .offered(parameter)
    .filter(({ parameters }) => !sharesCapacity || parameters.some((part) => part.name === "capacity"));
  const schemeOf = (/** @type {import("../types.js").Settings} */ part) => editor.values(part).text(name);
  const compared = (study.scenarios ?? [study]).map(schemeOf);

  /** @param {{id: string, title: string}} scheme */
  const toggle = ({ id, title }) => {
    if (!study.scenarios) {
      const current = values.text(name);
      const size = values.text(capacity);
      if (sharesCapacity && values.place(capacity)) values.set(capacity, "");
      study.scenarios = [
        {
          name: offered.find((other) => other.id === current)?.title ?? current,
          parameters: { [name]: values.write(name) },
        },
      ];
      if (sharesCapacity && size) study.parameters = { ...study.parameters, [capacity]: size };
    }
    const others = study.scenarios.filter((scenario) => schemeOf(scenario) !== id);
    study.scenarios = compared.includes(id) ? others : [...others, { name: title, parameters: { [name]: id } }];
    editor.editing = -1;
    editor.changed({ rebuild: true });
  };
  const boxes = offered.map((scheme) => {
    const checked = compared.includes(scheme.id);
    const box = el("input", {
      type: "checkbox",
      id: `compare-${scheme.id}`,
      checked,
      disabled: compared.every((id) => id === scheme.id),
      onchange: () => toggle(scheme),
    });
    return el("label", { title: scheme.summary }, box, scheme.title);
  });
  const size = textBox(
    { id: "shared-capacity", placeholder: "each its own" },
    study.parameters?.[capacity] ?? "",
    (text) => {
      study.parameters = { ...study.parameters, [capacity]: text };
      if (text.trim() === "") delete study.parameters[capacity];
      editor.changed({ gesture: "shared-capacity" });
    },
  );
  return [
    el("fieldset", {}, el("legend", {}, "Schemes to compare"), el("div", { class: "choices" }, boxes)),
    sharesCapacity &&
      study.scenarios &&
      el(
        "div",
        { class: "row" },
        el("label", { for: "shared-capacity" }, "Capacity for all"),
        size,
        errorSlot("shared-capacity", capacity),
      ),
  ];
}
