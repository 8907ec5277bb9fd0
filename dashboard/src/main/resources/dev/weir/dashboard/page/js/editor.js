/** @import {Catalog, Measure, Model, Result, Settings, Study, View} from "./types.js" */
import { Values, rootOf, sameName } from "./form/values.js";

/** @typedef {{gesture?: string, rebuild?: boolean}} Change `gesture` names a control whose changes come in runs */

const MEASURES_CHARTED_AT_FIRST = 2;

/** The study being worked on, and the part of it that the form edits: what is shared, or one scenario. */
export class Editor {
  /** The index of the scenario in the form, or -1. */
  editing = -1;

  /** @type {Result | undefined} The latest result, which suggests numbers for new limits. */
  latest;

  /**
   * @param {Catalog} catalog
   * @param {Study} study
   * @param {View} view
   * @param {(change: Change) => void} onChange
   * @param {() => void} onEditingChange
   */
  constructor(catalog, study, view, onChange, onEditingChange) {
    this.onEditingChange = onEditingChange;
    this.catalog = catalog;
    this.study = study;
    this.view = view;
    this.onChange = onChange;
  }

  /** @param {number} index of the scenario to put in the form, or -1 */
  edit(index) {
    this.editing = index;
    this.onEditingChange();
  }

  /** @param {string} [id] */
  model(id = this.study.model) {
    const named = (/** @type {string} */ name) => this.catalog.models.find((model) => sameName(model.id, name));
    return /** @type {Model} */ (named(id) ?? named(this.study.model));
  }

  /** @returns {Settings & {model?: string}} */
  get target() {
    return this.study.scenarios?.[this.editing] ?? this.study;
  }

  /** @returns {Settings[]} the study and its scenarios */
  get parts() {
    return [this.study, ...(this.study.scenarios ?? [])];
  }

  /** Returns the values that hold for the study or for one of its scenarios. */
  values(/** @type {Settings & {model?: string}} */ part = this.target) {
    return new Values(this.model(part.model), this.catalog.choices, { ...this.study.parameters, ...part.parameters });
  }

  /** Returns the measures of every model in the study, each once. */
  get measures() {
    const all = (this.study.scenarios ?? [this.study]).flatMap((part) => this.model(part.model).measures);
    return all.filter((measure, index) => all.findIndex(({ id }) => id === measure.id) === index);
  }

  /**
   * @param {string} id
   * @returns {Measure | undefined}
   */
  measure(id) {
    return this.measures.find((measure) => measure.id === id);
  }

  /** Returns the uploaded files and how to read them, which belong to the user and not to a preset. */
  uploads() {
    const { parameters } = this.model();
    const values = this.values(this.study);
    const files = parameters.filter(({ type, name }) => type === "file" && values.text(name).startsWith("upload:"));
    const kept = parameters.filter(({ name, group, advanced }) =>
      files.some((file) => file.name === name || advanced || file.group === group),
    );
    return Object.fromEntries(
      kept.flatMap(({ name }) => (values.typed(name) === undefined ? [] : [[name, values.write(name)]])),
    );
  }

  get preset() {
    const { preset } = this.view;
    return this.model().presets.find(({ id }) => id === preset);
  }

  get simulates() {
    return this.parts.some((part) => part.method === "simulation") || this.model().methods[0] === "simulation";
  }

  /** Returns the study to run and to export. Several points are asked only for what will be charted. */
  request() {
    const study = { version: 1, ...structuredClone(this.study) };
    if ((study.sweep || study.scenarios) && !this.parts.some((part) => part.measures)) {
      const scalars = this.measures.filter(({ shape }) => shape === "scalar");
      const limited = scalars.filter(({ id }) =>
        study.require?.some((limit) => sameName(limit.split(/[<>≤≥]/)[0], id)),
      );
      const { headline, topic, load } = this.model();
      const leading = headline.flatMap((id) => scalars.find((measure) => measure.id === id && id !== load) ?? []);
      const first = (topic ? leading : scalars).slice(0, MEASURES_CHARTED_AT_FIRST);
      // A comparison has few points, and is about what each scenario costs as well as what it gains.
      const charted = limited.length > 0 ? limited : [...new Set([...first, ...(study.sweep ? [] : leading)])];
      if (charted.length > 0) study.measures = charted.map(({ id }) => id);
    }
    return study;
  }

  /**
   * @param {string} path
   * @param {string} text empty for the default
   * @param {Change} change
   */
  setValue(path, text, change) {
    this.#write(this.target, path, text);
    if (text.trim() !== "") this.releaseTwin(path);
    this.changed(change);
  }

  /**
   * Takes back the capacity when the waiting room is about to decide the buffer's size, and the reverse.
   * @param {string} path
   */
  releaseTwin(path) {
    const twin = this.values().twinOf(path);
    if (twin && this.values().typed(twin) !== undefined) this.#write(this.target, twin, "");
  }

  /**
   * @param {Settings} part
   * @param {string} path
   * @param {string} text
   */
  #write(part, path, text) {
    const values = this.values(part);
    values.set(path, text);
    const root = rootOf(path);
    const others = Object.entries(part.parameters ?? {}).filter(([name]) => !sameName(rootOf(name), root));
    const written = values.write(root);
    part.parameters = Object.fromEntries(written === "" ? others : [...others, [root, written]]);
  }

  /**
   * Tidies the study after an edit, and announces it. It is no longer the preset, and an earlier check no longer applies.
   * @param {Change} change
   */
  changed(change) {
    for (const part of /** @type {Record<string, unknown>[]} */ (this.parts)) {
      for (const [key, value] of Object.entries(part)) {
        const empty =
          value === undefined || value === "" || (typeof value === "object" && Object.keys(value ?? {}).length === 0);
        if (empty && key !== "name") delete part[key];
      }
    }
    delete this.view.preset;
    delete this.view.check;
    this.onChange(change);
  }
}
