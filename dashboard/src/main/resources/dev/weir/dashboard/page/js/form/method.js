/** @import {Editor} from "../editor.js" */
import { el, select, textBox } from "../dom.js";
import { capitalised } from "../text.js";
import { errorSlot } from "./errors.js";

/** @type {["precision" | "seconds" | "steps" | "seed", string, string, string][]} */
const SETTINGS = [
  ["precision", "Precision", "0.05", "Stop when each loss is known to within this share of itself, such as 5%."],
  ["seconds", "Time budget", "60", "The most seconds to spend on each point."],
  ["steps", "Steps", "no limit", "Stop after this much work instead, which repeats a run that the clock stopped."],
  ["seed", "Seed", "1", "The same seed gives the same answer."],
];

/**
 * Makes the fields that choose the method and steer a simulation.
 * @param {Editor} editor
 */
export function methodFields(editor) {
  const { target, study } = editor;
  const { methods } = editor.model(target.model);
  /** @type {[string, string][]} */
  const options = methods.map((method) => [method, capitalised(method)]);
  const picker = select({ id: "method" }, [["", "Best available"], ...options], target.method ?? "", (method) => {
    target.method = method;
    editor.changed({ rebuild: true });
  });
  const settings = SETTINGS.filter(
    ([name]) => editor.simulates || editor.latest?.simulation || study[name] !== undefined,
  ).map(([name, label, usual, help]) =>
    el(
      "div",
      { class: "field" },
      el("label", { for: name }, label),
      textBox({ id: name, placeholder: usual }, String(study[name] ?? ""), (text) => {
        study[name] = text.trim();
        editor.changed({ gesture: name });
      }),
      errorSlot(name, name),
      el("p", { class: "help" }, help),
    ),
  );
  return el(
    "fieldset",
    { hidden: methods.length === 1 && !target.method && settings.length === 0 },
    el("legend", {}, el("label", { for: "method" }, "Method")),
    el("div", { class: "field" }, picker, errorSlot("method", "method")),
    settings,
  );
}
