/** @import {Preset, Study, View} from "./types.js" */

/**
 * A link holds the study, which carries its own version, and how it is shown.
 * @param {Study} study
 * @param {View} view
 */
export function linkTo(study, view = {}) {
  return `#${new URLSearchParams({ study: JSON.stringify({ version: 1, ...study }), view: JSON.stringify(view) })}`;
}

/** @param {string} id */
export function linkToModel(id) {
  return `#${new URLSearchParams({ model: id })}`;
}

/** @param {Preset} preset */
export function linkToPreset({ id, study }) {
  return linkTo(study, { preset: id });
}

/**
 * Reads a view, keeping only what has the right shape.
 * @param {string | null} json
 * @returns {View}
 */
export function readView(json) {
  const view = JSON.parse(json ?? "{}") ?? {};
  const scales = Object.entries(view.scales ?? {}).filter(([, scale]) => scale === "log" || scale === "linear");
  return {
    preset: typeof view.preset === "string" ? view.preset : undefined,
    scales: scales.length > 0 ? Object.fromEntries(scales) : undefined,
    table: view.table === true || undefined,
    check: view.check === true || undefined,
  };
}

const GESTURE_MILLISECONDS = 1000;
const WRITE_MILLISECONDS = 120;

/** Keeps the address up to date. One drag or one run of typing is one step for Back. */
export class AddressBar {
  #gesture = "";
  #changedAt = 0;
  #timer = 0;
  #pending = "";

  /**
   * @param {string} link
   * @param {string} gesture names the control, if its changes come in runs
   */
  record(link, gesture) {
    const continues =
      gesture !== "" && gesture === this.#gesture && performance.now() - this.#changedAt < GESTURE_MILLISECONDS;
    this.#gesture = gesture;
    this.#changedAt = performance.now();
    if (continues) {
      // Browsers limit how often the address may change.
      this.#pending = link;
      this.#timer ||= setTimeout(() => this.flush(), WRITE_MILLISECONDS);
    } else {
      this.flush();
      history.pushState(null, "", link);
    }
  }

  flush() {
    if (this.#pending) history.replaceState(null, "", this.#pending);
    this.forget();
  }

  forget() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#pending = "";
  }
}
