/** @import {Catalog, Model, Preset} from "../types.js" */
import { el, heading } from "../dom.js";
import { fileButton } from "../files.js";
import { linkToModel, linkToPreset } from "../link.js";
import { groupBy } from "../lists.js";
import { topics } from "../topics.js";

const MOST_EXAMPLES = 3;

/** @typedef {{model: Model, preset: Preset}} Entry */

/**
 * @param {Catalog} catalog
 * @param {(entry: Entry) => string} keyOf the empty string leaves a preset out
 */
function grouped(catalog, keyOf) {
  const entries = catalog.models.flatMap((model) => model.presets.map((preset) => ({ model, preset })));
  return groupBy(entries.filter(keyOf), keyOf);
}

/**
 * @param {Preset} preset
 * @param {...string} notes
 */
function presetEntry(preset, ...notes) {
  return el(
    "a",
    { class: "entry", href: linkToPreset(preset) },
    el("strong", {}, preset.title),
    notes.filter(Boolean).map((note) => el("span", {}, note)),
  );
}

/**
 * @param {Catalog} catalog
 * @param {(file: File) => Promise<unknown>} openFile
 */
export function startPage(catalog, openFile) {
  const { questions, others } = topics(catalog);
  const hero = heading(
    "What do you need to know?",
    "Weir tells you how much a buffer loses, which discard scheme loses least, and how large the buffer must be. Start from a question, then put in your own numbers, in your own units.",
  );
  hero.classList.add("hero");
  const fromPapers = grouped({ ...catalog, models: others }, ({ preset }) => preset.question).sort(
    (a, b) => b[1].length - a[1].length,
  );
  return [
    hero,
    catalog.models.length === 0 &&
      el("p", { class: "notice" }, "No model is loaded. The Plugins page shows where to put one."),
    el(
      "div",
      { class: "cards" },
      questions.map(([question, models]) => questionCard(question, models, openFile)),
    ),
    fromPapers.length > 0 && el("h2", { class: "section" }, "From the papers"),
    el(
      "div",
      { class: "cards" },
      fromPapers.map(([question, entries]) =>
        el(
          "section",
          { class: "card stack entries" },
          el("h3", {}, question),
          entries.map(({ model, preset }) => presetEntry(preset, model.title)),
        ),
      ),
    ),
  ];
}

/**
 * @param {string} question
 * @param {Model[]} models the first is the one that the question opens
 * @param {(file: File) => Promise<unknown>} openFile
 */
function questionCard(question, models, openFile) {
  const [first, ...more] = models;
  const examples = first.fitsFiles
    ? []
    : first.presets.slice(1, 1 + MOST_EXAMPLES).map((preset) => el("a", { href: linkToPreset(preset) }, preset.title));
  return el(
    "section",
    { class: `card stack question${first.fitsFiles ? " drop" : ""}` },
    el("h2", {}, el("a", { href: linkToModel(first.id) }, question)),
    el(
      "p",
      { class: "muted" },
      first.fitsFiles
        ? "Drop a capture, a log or a saved study anywhere on this page."
        : first.summary.replace(/(?<=\.) .*/s, ""),
    ),
    first.fitsFiles && el("div", {}, fileButton("Choose a file…", openFile, { id: "choose-file", class: "primary" })),
    examples.length + more.length > 0 &&
      el(
        "ul",
        { class: "small" },
        [...examples, ...more.map(({ id, title }) => el("a", { href: linkToModel(id) }, title))].map((link) =>
          el("li", {}, link),
        ),
      ),
  );
}

/** @param {Catalog} catalog */
export function galleryPage(catalog) {
  const papers = grouped(catalog, ({ model, preset }) => (preset.source ? model.citation || model.title : ""));
  return [
    heading(
      "Gallery",
      "The papers' tables and figures, each recomputed when you open it. Where a paper prints its numbers, they stand beside ours.",
    ),
    papers.map(([citation, entries]) =>
      el(
        "section",
        { class: "card stack" },
        el("h2", {}, citation),
        el(
          "div",
          { class: "cards" },
          entries.map(({ preset }) =>
            presetEntry(
              preset,
              preset.source + (preset.printed.length > 0 ? " · with printed values" : ""),
              preset.description,
            ),
          ),
        ),
      ),
    ),
  ].flat();
}
