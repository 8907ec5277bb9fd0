/** @import {Editor} from "../editor.js" */
/** @import {Place, Values} from "./values.js" */
import * as api from "../api.js";
import { el, fill, select, textBox } from "../dom.js";
import { fileButton } from "../files.js";
import { groupBy } from "../lists.js";
import { uploadName } from "../text.js";
import { errorSlot } from "./errors.js";
import { methodFields } from "./method.js";
import { slider } from "./slider.js";
import { rootOf, sameName, siblingPath } from "./values.js";

const UNIT_HINTS = {
  none: "",
  time: "such as 20 ms",
  rate: "such as 800/s",
  data: "such as 200 kB",
  "data-rate": "such as 10 Mbit/s",
};

/** A model's inputs, built from its metadata alone. */
export class Form {
  element = el("section", { id: "form", class: "card stack", "aria-label": "Parameters" });
  /** @type {((values: Values) => void)[]} */
  #followers = [];

  #unfolded = false;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  build() {
    const values = this.editor.values();
    const places = values.children();
    this.#followers = [];
    /** @type {(some: Place[]) => HTMLElement[]} */
    const fieldsets = (some) =>
      groupBy(some, ({ parameter }) => parameter.group).map(([group, members]) =>
        el(
          "fieldset",
          {},
          el("legend", {}, group || "Parameters"),
          members.map((place) => this.#field(place, values)),
        ),
      );
    const rare = places.filter(({ parameter }) => parameter.advanced);
    /** @type {HTMLDetailsElement} */
    const folded = el(
      "details",
      { id: "more-settings", open: this.#unfolded || rare.some(({ path }) => this.#isChanged(path, values)) },
      el("summary", { id: "more-settings-toggle", onclick: () => (this.#unfolded = !folded.open) }, "More settings"),
      el("div", { class: "stack" }, fieldsets(rare)),
    );
    fill(
      this.element,
      this.#scenarioPicker(),
      fieldsets(places.filter((place) => !rare.includes(place))),
      rare.length > 0 && folded,
      methodFields(this.editor),
    );
    this.follow();
  }

  /** Brings sliders and defaults into line with the study, without touching what is being typed. */
  follow() {
    const values = this.editor.values();
    this.#followers.forEach((follower) => follower(values));
  }

  /**
   * Says whether a field that is usually folded away holds something that the user should see.
   * @param {string} path
   * @param {Values} values
   */
  #isChanged(path, values) {
    const typed = this.editor.parts
      .flatMap((part) => Object.keys(part.parameters ?? {}))
      .some((name) => sameName(rootOf(name), path));
    return (typed && values.write(path) !== values.place(path)?.parameter.default) || this.#setBy(path) !== "";
  }

  #scenarioPicker() {
    const { editor } = this;
    /** @type {[string, string][]} */
    const scenarios = (editor.study.scenarios ?? []).map(({ name }, index) => [String(index), name]);
    const picker = select(
      { id: "editing" },
      [["-1", "What all scenarios share"], ...scenarios],
      String(editor.editing),
      (index) => editor.edit(Number(index)),
    );
    return scenarios.length > 0 && el("div", { class: "field" }, el("label", { for: "editing" }, "Editing"), picker);
  }

  /**
   * Says what sets a value, if the form does not.
   * @param {string} path
   */
  #setBy(path) {
    const { study, target } = this.editor;
    const covers = (/** @type {string[]} */ paths) =>
      paths.some((other) => sameName(other, path) || path.startsWith(`${other}.`));
    if (covers(Object.keys({ ...study.sweep, ...target.sweep }))) return "swept";
    if (covers([study, target].flatMap((part) => [...(part.minimise ?? []), ...(part.maximise ?? [])])))
      return "searched";
    return target === study && study.scenarios?.every((scenario) => covers(Object.keys(scenario.parameters ?? {})))
      ? "per scenario"
      : "";
  }

  /**
   * @param {Place} place
   * @param {Values} values
   * @returns {HTMLElement}
   */
  #field(place, values) {
    const { path, parameter } = place;
    const setBy = this.#setBy(path);
    const choice = values.choiceAt(place);
    const attributes = {
      id: `p-${path}`,
      name: path,
      "aria-describedby": `help-${path} error-p-${path}`,
    };
    // The buffer's size is entered once: where the waiting room sizes the scheme, its capacity is not asked for.
    const parts = values
      .children(place)
      .filter((child) => !values.twinOf(child.path) || !values.isDerived(child) || this.#setBy(child.path));
    const nested = setBy ? [] : parts.map((child) => this.#field(child, values));
    return el(
      "div",
      { class: "field" },
      el(
        "label",
        { for: attributes.id, title: `${parameter.help}\n${path}: ${parameter.allowed}` },
        parameter.label,
        parameter.symbol && el("i", {}, parameter.symbol),
        el("span", { class: "badge" }, setBy),
        el("span", { class: "unit" }, !setBy && (UNIT_HINTS[parameter.dimension] || parameter.unit)),
      ),
      !setBy && this.#control(place, values, attributes),
      errorSlot(attributes.id, path),
      el("p", { class: "help", id: `help-${path}`, title: choice?.summary, hidden: setBy !== "" }, parameter.help),
      el("div", { class: "nested" }, nested),
    );
  }

  /**
   * @param {Place} place
   * @param {Values} values
   * @param {Record<string, string>} attributes
   */
  #control(place, values, attributes) {
    const { path, parameter } = place;
    const pick = (/** @type {string} */ text) => this.editor.setValue(path, text, { rebuild: true });
    const type = (/** @type {string} */ text) => this.editor.setValue(path, text, { gesture: path });
    const text = values.text(path);
    /** @type {[string, string][]} */
    const words = parameter.options.map((option) => [option, option]);
    switch (parameter.type) {
      case "choice": {
        /** @type {[string, string][]} */
        const choices = values.offered(parameter).map(({ id, title }) => [id, title]);
        if (parameter.absentAs)
          choices.unshift([parameter.absentAs, parameter.absentAs === "inf" ? "Endless" : "None"]);
        return select(attributes, choices, text, pick);
      }
      case "option":
        return select(attributes, words, parameter.options.find((option) => sameName(option, text)) ?? text, pick);
      case "file":
        if (text.startsWith("upload:")) words.push([text, uploadName(text)]);
        return el(
          "div",
          { class: "row" },
          select(attributes, words, text, pick),
          fileButton("Upload…", async (file) => pick(await api.upload(file))),
        );
      case "table": {
        const area = el("textarea", { ...attributes, rows: 2, spellcheck: "false" }, text);
        area.addEventListener("input", () => type(area.value));
        return area;
      }
      case "text":
        return textBox(attributes, text, type);
      default:
        return this.#number(place, attributes, type);
    }
  }

  /**
   * @param {Place} place
   * @param {Record<string, string>} attributes
   * @param {(text: string) => void} type
   */
  #number(place, attributes, type) {
    const { path, parameter } = place;
    const box = textBox(attributes, "", type);
    const thumb = parameter.slider && slider(parameter, type);
    thumb?.input.setAttribute("id", `slider-${path}`);
    this.#followers.push((values) => {
      const derived = values.isDerived(place);
      const text = derived ? "" : values.text(path);
      if (document.activeElement !== box && values.place(path)) box.value = text;
      box.placeholder = derived ? "automatic" : text;
      const capPath = siblingPath(path, parameter.cappedBy ?? "");
      const cap = parameter.cappedBy && !this.#setBy(capPath) && values.place(capPath);
      thumb?.show(text, cap && !values.isDerived(cap) ? values.text(capPath) : "");
    });
    return el("div", { class: "number" }, thumb?.input, box);
  }
}
