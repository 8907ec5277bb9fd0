/** @import {Editor} from "../editor.js" */
/** @import {Scenario} from "../types.js" */
import { button, el, select, textBox } from "../dom.js";
import { errorSlot } from "../form/errors.js";
import { pickers } from "./pickers.js";
import { removeButton } from "./rows.js";

/** @param {Scenario} scenario */
function differences({ parameters = {}, method }) {
  const settings = Object.entries(parameters).map(([name, text]) => `${name}=${text}`);
  return [...settings, method ?? ""].join(" ").trim() || "the shared settings";
}

/** @param {Editor} editor */
export function comparePanel(editor) {
  const { study } = editor;
  const scenarios = study.scenarios ?? [];
  /** @param {number} editing */
  const save = (editing) => {
    study.scenarios = scenarios;
    editor.editing = editing;
    if (scenarios.length === 0 && !study.sweep) delete study.measures;
    editor.changed({ rebuild: true });
  };
  const add = () => {
    do {
      let number = scenarios.length + 1;
      while (scenarios.some(({ name }) => name === `Scenario ${number}`)) number++;
      scenarios.push({ ...structuredClone(scenarios[editor.editing]), name: `Scenario ${number}` });
    } while (scenarios.length < 2);
    save(scenarios.length - 1);
  };
  /** @type {[string, string][]} */
  const models = editor.catalog.models.map(({ id, title }) => [id, title]);
  const rows = scenarios.map((scenario, index) =>
    el(
      "div",
      { class: "row scenario" },
      textBox({ id: `scenario-${index}`, "aria-label": "Scenario's name" }, scenario.name, (name) => {
        scenario.name = name;
        editor.changed({ gesture: `scenario-${index}` });
      }),
      select(
        { id: `scenario-model-${index}`, "aria-label": "Scenario's model" },
        models,
        scenario.model ?? study.model,
        (model) => {
          const takes = editor.model(model).parameters.map(({ name }) => name);
          scenario.model = model;
          scenario.parameters = Object.fromEntries(
            Object.entries(scenario.parameters ?? {}).filter(([name]) => takes.includes(name)),
          );
          save(index);
        },
      ),
      el("code", {}, differences(scenario)),
      button("Edit", () => editor.edit(index), {
        id: `edit-${index}`,
        class: "quiet",
        "aria-label": `Edit ${scenario.name}`,
      }),
      removeButton(scenario.name, () => {
        scenarios.splice(index, 1);
        save(-1);
      }),
    ),
  );
  return [
    ...pickers(editor),
    ...rows,
    errorSlot("", "scenarios"),
    el(
      "div",
      { class: "row" },
      button(scenarios.length === 0 ? "Compare two scenarios" : "Add a scenario", add, { id: "add-scenario" }),
      el("span", { class: "muted small" }, "The form edits one scenario at a time, or what they all share."),
    ),
  ];
}
