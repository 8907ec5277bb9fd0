/** @import {ChartSpec} from "./chart-specs.js" */
/** @import {Scale} from "../types.js" */
import { button, el } from "../dom.js";
import { download } from "../files.js";
import { chartColours } from "../theme.js";
import { yExtent } from "./chart-axes.js";
import { datasets, intervals, options } from "./chart-config.js";

/** @type {typeof import("chart.js").Chart} index.html loads it as a plain script. */
const Chart = Reflect.get(globalThis, "Chart");

/** One chart with its caption and buttons. */
class Figure {
  #title = el("h2");
  #unzoom = button("Reset zoom", () => this.#spec && this.show(this.#spec), { class: "quiet", hidden: true });

  /** @type {Set<string>} The curves that the user has hidden, which stay so when the chart is drawn again. */
  #hidden = new Set();

  /** @type {ChartSpec | undefined} */
  #spec;

  #note = el("p", { class: "muted small" });
  #canvas = el("canvas", { role: "img" });
  /** @type {import("chart.js").Chart<"scatter"> | undefined} */
  #chart;

  /** @param {(scale: Scale) => void} onScale */
  constructor(onScale) {
    this.log = button("Log", () => onScale("log"));
    this.linear = button("Linear", () => onScale("linear"));
    this.element = el(
      "figure",
      { class: "card" },
      el(
        "figcaption",
        { class: "row" },
        this.#title,
        this.#unzoom,
        this.log,
        this.linear,
        button("PNG", () => this.#save(), { class: "quiet" }),
      ),
      el("div", { class: "plot" }, this.#canvas),
      this.#note,
    );
  }

  /** @param {ChartSpec} spec */
  show(spec) {
    this.#spec = spec;
    if (document.activeElement === this.#unzoom) this.log.focus();
    this.#unzoom.hidden = true;
    const listeners = {
      onZoom: () => (this.#unzoom.hidden = false),
      onToggle: (/** @type {string} */ label) => {
        if (!this.#hidden.delete(label)) this.#hidden.add(label);
        this.show(spec);
      },
    };
    this.#title.textContent = spec.title;
    this.#note.textContent = [
      spec.note,
      spec.curves.some(({ checks }) => checks !== undefined) &&
        `${spec.categories ? "Hollow bars" : "Diamonds"} are simulated, with their 95% intervals.`,
      yExtent(spec).floor !== undefined && "A log axis has no 0, so 0 is drawn on the dashed floor.",
      !spec.categories && "Drag to zoom.",
    ]
      .filter(Boolean)
      .join(" ");
    this.#canvas.ariaLabel = `Chart of ${spec.title}. The table view has its numbers.`;
    this.log.ariaPressed = String(spec.scale === "log");
    this.linear.ariaPressed = String(spec.scale === "linear");
    if (this.#chart) {
      this.#chart.data.datasets = datasets(spec, this.#hidden);
      this.#chart.options = options(spec, this.#hidden, listeners);
      this.#chart.update("none");
    } else {
      Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
      this.#chart = new Chart(this.#canvas, {
        type: "scatter",
        data: { datasets: datasets(spec, this.#hidden) },
        options: options(spec, this.#hidden, listeners),
        plugins: [intervals],
      });
    }
  }

  /** Saves the chart with its title, on a solid background. */
  #save() {
    const margin = 16 * devicePixelRatio;
    const title = this.#title.textContent ?? "";
    const picture = el("canvas", { width: this.#canvas.width + 2 * margin, height: this.#canvas.height + 4 * margin });
    const pen = /** @type {CanvasRenderingContext2D} */ (picture.getContext("2d"));
    pen.fillStyle = chartColours().card;
    pen.fillRect(0, 0, picture.width, picture.height);
    pen.fillStyle = chartColours().ink;
    pen.font = `600 ${margin}px ${Chart.defaults.font.family}`;
    pen.fillText(title, margin, 2 * margin, this.#canvas.width);
    pen.drawImage(this.#canvas, margin, 3 * margin);
    picture.toBlob((png) => png && download(`${title}.png`, png));
  }

  remove() {
    this.#chart?.destroy();
    this.element.remove();
  }
}

/** The charts of a result. Each is updated in place, which is what lets it follow a slider. */
export class ChartBoard {
  element = el("div", { class: "charts" });
  /** @type {Map<string, Figure>} */
  #figures = new Map();

  /** @param {(key: string, scale: Scale) => void} onScale */
  constructor(onScale) {
    this.onScale = onScale;
  }

  /** @param {ChartSpec[]} specs */
  show(specs) {
    for (const [key, figure] of this.#figures) {
      if (specs.some((spec) => spec.key === key)) continue;
      figure.remove();
      this.#figures.delete(key);
    }
    // All are placed before any is drawn, so that each is drawn at its final width.
    const figures = specs.map(({ key }, index) => {
      const figure = this.#figures.get(key) ?? new Figure((scale) => this.onScale(key, scale));
      this.#figures.set(key, figure);
      if (this.element.children[index] !== figure.element)
        this.element.insertBefore(figure.element, this.element.children[index] ?? null);
      return figure;
    });
    figures.forEach((figure, index) => figure.show(specs[index]));
  }
}
