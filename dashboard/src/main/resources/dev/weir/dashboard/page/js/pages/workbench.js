/** @import {Catalog, Study, View} from "../types.js" */
/** @import {Change} from "../editor.js" */
import * as api from "../api.js";
import { card, el, fill, select } from "../dom.js";
import { Editor } from "../editor.js";
import { showFaults } from "../form/errors.js";
import { Form } from "../form/form.js";
import { AddressBar, linkTo } from "../link.js";
import { Panels } from "../panels/panels.js";
import { exportButtons } from "../results/exports.js";
import { ResultsPane } from "../results/pane.js";

/** A model's page: the form beside the answer, with the address following both. */
export class Workbench {
  #address = new AddressBar();
  #presets = el("div", { class: "row presets" });
  #showsPreset = false;

  /**
   * @param {Catalog} catalog
   * @param {Study} study
   * @param {View} view
   */
  constructor(catalog, study, view) {
    this.modelId = study.model;
    this.editor = new Editor(
      catalog,
      study,
      view,
      (change) => this.#changed(change),
      () => this.form.build(),
    );
    this.form = new Form(this.editor);
    this.panels = new Panels(this.editor);
    this.results = new ResultsPane(
      this.editor,
      () => this.#record(""),
      (faults, warnings) => showFaults(controls, faults, warnings),
    );
    /** @type {HTMLElement} */
    const controls = el(
      "div",
      { class: "stack", id: "controls" },
      this.panels.tabs,
      this.panels.body,
      this.form.element,
    );
    const details = el("div", { class: "stack", id: "details" }, this.results.body, this.#about());
    const title = el(
      "div",
      { class: "row" },
      el("h1", {}, this.editor.model().title),
      exportButtons(this.editor, this.results),
    );
    this.elements = [
      el("div", { class: "stack heading" }, title, this.#presets),
      el("div", { class: "bench" }, this.results.summary, controls, details),
    ];
    this.#showPresets();
    this.#build();
  }

  #about() {
    const { summary, assumptions, citation } = this.editor.model();
    return card(
      "About this model",
      el("p", {}, summary),
      el(
        "ul",
        { class: "muted" },
        [...assumptions, citation].filter(Boolean).map((text) => el("li", {}, text)),
      ),
    );
  }

  #showPresets() {
    const { presets } = this.editor.model();
    const current = this.editor.preset;
    this.#showsPreset = current !== undefined;
    /** @type {[string, string][]} */
    const options = presets.map(({ id, title }) => [id, title]);
    const picker = select(
      { id: "preset" },
      current ? options : [["", "Your own settings"], ...options],
      current?.id ?? "",
      (id) => {
        const preset = presets.find((candidate) => candidate.id === id);
        this.#address.flush();
        const parameters = { ...preset?.study.parameters, ...this.editor.uploads() };
        if (preset) location.hash = linkTo({ ...preset.study, parameters }, { preset: id });
      },
    );
    const about = [current?.source, current?.description].filter(Boolean).join(". ") || this.editor.model().summary;
    fill(
      this.#presets,
      presets.length > 0 && [
        el("label", { for: "preset", class: "muted" }, "Preset"),
        picker,
        el("span", { class: "muted small about", title: about }, about),
      ],
    );
  }

  #build() {
    this.form.build();
    this.panels.build();
  }

  start() {
    this.results.run();
  }

  /** @param {Change} change */
  #changed({ gesture = "", rebuild = false }) {
    if (rebuild) this.#build();
    else {
      this.form.follow();
      if (!this.panels.body.contains(document.activeElement)) this.panels.build();
    }
    if (this.#showsPreset) this.#showPresets();
    this.#record(gesture);
    this.results.follow();
  }

  /** @param {string} gesture */
  #record(gesture) {
    this.#address.record(linkTo(this.editor.study, this.editor.view), gesture);
  }

  /**
   * Takes over a new set of plugins, if this model is still among them.
   * @param {Catalog} catalog
   */
  adopt(catalog) {
    if (!catalog.models.some(({ id }) => id === this.modelId)) return false;
    this.editor.catalog = catalog;
    this.#build();
    if (!this.results.busy && !this.editor.simulates) this.results.run();
    return true;
  }

  /**
   * Uses a dropped file, if this model reads one.
   * @param {File} file
   */
  async takeFile(file) {
    const place = this.editor
      .values()
      .places()
      .find(({ parameter }) => parameter.type === "file");
    if (place) this.editor.setValue(place.path, await api.upload(file), { rebuild: true });
    return place !== undefined;
  }

  redraw() {
    this.results.draw();
  }

  stop() {
    this.results.cancel();
  }

  close() {
    this.#address.forget();
    this.results.close();
  }
}
