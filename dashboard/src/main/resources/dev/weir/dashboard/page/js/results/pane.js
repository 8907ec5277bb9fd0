/** @import {Editor} from "../editor.js" */
/** @import {Answer, Fault, Job, Study} from "../types.js" */
import * as api from "../api.js";
import { button, el, fill } from "../dom.js";
import { Runner } from "../runner.js";
import { ChartBoard } from "./chart-board.js";
import { chartSpecs } from "./chart-specs.js";
import { canCheck, checkStudy, neighbourStudy } from "./follow-ups.js";
import { describeMethod, limitsCard, notices, printedCard, suggestionsCard } from "./cards.js";
import { isSingle, isSolved } from "./labels.js";
import { headline } from "./headline.js";
import { measureTable, pointTable, seriesTables } from "./tables.js";

/** Runs the study and shows what comes of it. */
export class ResultsPane {
  busy = false;
  /** @type {Answer | undefined} */
  #answer;
  #jobId = "";
  #stale = false;
  #closed = false;

  /** Whether the job under way will replace the results, rather than add a check or a chart to them. */
  #replacing = false;
  #runner = new Runner((job) => this.#showProgress(job));
  #actions = el("div", { class: "row" });
  /** One button both runs and cancels, so that the keyboard's place survives either. */
  #go = button("Run", () => (this.busy ? this.#runner.finishEarly(() => this.cancel()) : this.run()), {
    class: "primary",
  });
  #bar = el("progress", { max: 1, "aria-label": "Progress" });
  #note = el("span", { class: "muted small" });
  #progress = el("div", { class: "row", id: "progress", hidden: true }, this.#bar, this.#note);
  #faults = el("div", { class: "stack", id: "faults" });
  #headline = el("div", { class: "stack result", "aria-live": "polite" });
  #notices = el("div", { class: "stack" });
  #below = el("div", { class: "stack" });

  /**
   * @param {Editor} editor
   * @param {() => void} onViewChange
   * @param {(faults: Fault[], warnings: string[]) => string[]} placeBesideFields returns the warnings that found no field
   */
  constructor(editor, onViewChange, placeBesideFields) {
    this.editor = editor;
    this.onViewChange = onViewChange;
    this.placeBesideFields = placeBesideFields;
    this.board = new ChartBoard((key, scale) => this.#changeView({ scales: { ...editor.view.scales, [key]: scale } }));
    this.summary = el(
      "section",
      { class: "card stack", id: "answer", "aria-label": "The answer" },
      this.#faults,
      this.#headline,
      this.#notices,
      el("div", { class: "row status" }, this.#go, this.#progress, this.#actions),
    );
    this.body = el("div", { class: "stack result", id: "results" }, this.board.element, this.#below);
    // The style sheet shortens the first chart by this, so that a long answer does not push it off the screen.
    new ResizeObserver(() => this.body.style.setProperty("--answer-height", `${this.summary.offsetHeight}px`)).observe(
      this.summary,
    );
    this.#showActions();
  }

  /** Follows an edit: at once, unless that would start a simulation. */
  follow() {
    if (this.editor.simulates) this.cancel(true);
    else this.run();
  }

  cancel(stale = this.#stale || !this.editor.view.check) {
    this.#runner.cancel();
    delete this.editor.view.check;
    this.#setStale(stale || !this.#answer);
  }

  close() {
    this.#closed = true;
    this.#runner.cancel();
    this.board.show([]);
  }

  async run() {
    const study = this.editor.request();
    this.#replacing = true;
    const reply = await this.#ask(study, true);
    if (!reply) return;
    this.#replacing = !reply.latest;
    /** @type {Answer} */
    const answer = { study, sentence: reply.sentence, results: reply.results, simulated: [], neighbours: [] };
    this.editor.latest = reply.results.find(isSolved);
    this.#answer = answer;
    this.#jobId = reply.id;
    this.#stale = !reply.latest && this.editor.simulates;
    const around = reply.latest && neighbourStudy(this.editor, answer);
    this.draw(!around);
    if (around) {
      const neighbours = await this.#ask(around, false);
      if (!neighbours?.latest) return;
      answer.neighbours = neighbours.results;
      this.draw();
    }
    if (reply.latest && this.editor.view.check) await this.#check();
  }

  async #check() {
    const answer = this.#answer;
    if (!answer || !canCheck(this.editor, answer)) return;
    const reply = await this.#ask(checkStudy(answer), false);
    if (!reply?.latest) return;
    answer.simulated = reply.results;
    this.draw();
  }

  /**
   * @param {Study} study
   * @param {boolean} isMain whether a refusal leaves the results out of date
   */
  async #ask(study, isMain) {
    try {
      const reply = await this.#runner.run(study);
      if (reply && isMain) this.#showFaults([]);
      return this.#closed ? null : reply;
    } catch (failure) {
      if (!(failure instanceof api.Refusal)) throw failure;
      this.#showFaults(failure.faults);
      this.#setStale(isMain);
      return null;
    }
  }

  /** Returns the result as CSV. The server forgets a result after a while, and then it is computed again. */
  async csv() {
    const kept = !this.#stale && this.#jobId && (await api.csvOf(this.#jobId).catch(() => undefined));
    if (kept) return kept;
    const reply = await this.#runner.run(this.editor.request());
    return reply && api.csvOf(reply.id);
  }

  /** @param {Fault[]} faults */
  #showFaults(faults) {
    this.placeBesideFields(faults, []);
    fill(
      this.#faults,
      faults.map(({ field, message }) => el("p", { class: "notice bad" }, el("strong", {}, field), `: ${message}`)),
    );
  }

  /** @param {Job | null} job */
  #showProgress(job) {
    const wasBusy = this.busy;
    this.busy = job !== null;
    this.#progress.hidden = !job;
    this.#bar.value = job?.progress ?? 0;
    this.#note.textContent = job?.note ?? "";
    if (this.busy && this.#replacing && !this.#stale) this.#setStale(true);
    else if (wasBusy !== this.busy) this.#showActions();
  }

  /** @param {boolean} stale */
  #setStale(stale) {
    this.#stale = stale;
    for (const part of [this.#headline, this.body]) part.classList.toggle("stale", stale);
    this.#showActions();
  }

  /** @param {import("../types.js").View} changes */
  #changeView(changes) {
    Object.assign(this.editor.view, changes);
    this.onViewChange();
    this.draw();
  }

  #showActions() {
    const { editor } = this;
    const answer = this.#stale ? undefined : this.#answer;
    const check = () => {
      this.#changeView({ check: true });
      this.#check();
    };
    this.#go.id = this.busy ? "cancel" : "run";
    this.#go.textContent = this.busy ? "Cancel" : "Run";
    this.#go.hidden = !this.busy && !editor.simulates && !this.#stale && document.activeElement !== this.#go;
    fill(
      this.#actions,
      answer && el("span", { class: "badge", id: "method-used" }, describeMethod(answer.results)),
      !this.busy && answer && canCheck(editor, answer) && button("Check by simulation", check, { id: "check" }),
      answer &&
        button("Table view", () => this.#changeView({ table: !editor.view.table || undefined }), {
          id: "table-view",
          "aria-pressed": String(editor.view.table === true),
        }),
      this.#stale && this.#answer && el("span", { class: "muted small" }, "These results are for earlier settings."),
    );
  }

  draw(withCharts = true) {
    const { editor } = this;
    const answer = this.#answer;
    if (!answer) return;
    const single = isSingle(answer);
    const asTable = editor.view.table === true;
    const warnings = [...new Set([...answer.results, ...answer.simulated].flatMap((result) => result.warnings))];
    fill(this.#headline, headline(editor, answer));
    fill(
      this.#notices,
      notices(editor, answer, this.#faults.hasChildNodes() ? warnings : this.placeBesideFields([], warnings)),
    );
    if (withCharts) this.board.show(asTable ? [] : chartSpecs(editor, answer));
    fill(
      this.#below,
      single && [limitsCard(editor, answer.results[0]), suggestionsCard(editor, answer)],
      printedCard(editor, answer),
      single ? measureTable(editor, answer) : (asTable || answer.study.scenarios) && pointTable(editor, answer),
      asTable && seriesTables(editor, answer),
    );
    this.#setStale(this.#stale);
  }
}
