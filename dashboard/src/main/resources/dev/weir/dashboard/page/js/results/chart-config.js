/** @import {ChartSpec, Curve, Point} from "./chart-specs.js" */
/** @import {ChartDataset, ChartOptions, LegendItem, Plugin} from "chart.js" */
/** @import {AnnotationOptions, LabelPosition} from "chartjs-plugin-annotation" */
import { chartColours } from "../theme.js";
import { amount } from "../units.js";
import { plotted, xAxis, yAxis, yExtent } from "./chart-axes.js";

/** @typedef {{x: number, y: number, low: number, high: number, exact: Point}} Plotted */

const DASHES = [[], [7, 4], [2, 3], [9, 3, 2, 3]];
const MARKERS = ["circle", "triangle", "rect"];
const MOST_MARKERS = 40;

/**
 * Draws each simulated point's 95% interval.
 * @type {Plugin<"scatter">}
 */
export const intervals = {
  id: "intervals",
  afterDatasetDraw({ ctx, scales, chartArea, data }, { index, meta }) {
    const dataset = data.datasets[index];
    ctx.save();
    ctx.strokeStyle = meta.type === "bar" ? chartColours().ink : String(dataset.borderColor);
    ctx.beginPath();
    /** @type {Plotted[]} */ (dataset.data).forEach(({ low, high }, position) => {
      const centre = meta.data[position]?.x;
      if (!Number.isFinite(high) || !(centre >= chartArea.left && centre <= chartArea.right)) return;
      const [top, bottom] = [high, Number.isNaN(low) ? -Infinity : low].map((value) =>
        scales.y.getPixelForValue(Math.min(scales.y.max, Math.max(scales.y.min, value))),
      );
      ctx.moveTo(centre, top);
      ctx.lineTo(centre, bottom);
      for (const end of [top, bottom].filter((pixel) => pixel > chartArea.top && pixel < chartArea.bottom)) {
        ctx.moveTo(centre - 4, end);
        ctx.lineTo(centre + 4, end);
      }
    });
    ctx.stroke();
    ctx.restore();
  },
};

/**
 * @param {ChartSpec} spec
 * @param {Set<string>} hidden the labels of the curves that the user has hidden
 * @returns {ChartDataset<"scatter", Plotted[]>[]}
 */
export function datasets(spec, hidden) {
  const colours = chartColours();
  const { floor = NaN, min } = yExtent(spec);
  /** @type {(value?: number) => number} */
  const height = (value) => (value === 0 && spec.scale === "log" ? floor : plotted(spec.scale, value));
  return spec.curves.map((curve) => {
    const colour = colours.curves[curve.colour % colours.curves.length];
    const bars = spec.categories && {
      type: /** @type {"scatter"} */ ("bar"),
      base: spec.scale === "log" ? (Number.isNaN(floor) ? min : floor) : 0,
      // A bar of 0 still shows that it is there.
      minBarLength: 3,
      maxBarThickness: 56,
    };
    return {
      label: curve.label,
      hidden: hidden.has(curve.checks ?? curve.label),
      data: curve.points.map((point) => ({
        x: plotted(spec.xScale, point.x),
        y: height(point.y),
        low: height(point.low),
        high: plotted(
          spec.scale,
          point.y === 0 && curve.line && curve.points.length > MOST_MARKERS ? undefined : point.high,
        ),
        exact: point,
      })),
      showLine: curve.line,
      borderColor: colour,
      backgroundColor: curve.checks === undefined ? colour : colours.card,
      borderWidth: 2,
      borderDash: DASHES[curve.dash % DASHES.length],
      pointStyle: curve.checks === undefined ? MARKERS[curve.dash % MARKERS.length] : "rectRot",
      pointRadius: radius(curve),
      pointHoverRadius: 6,
      order: curve.checks === undefined || bars ? 1 : 0,
      ...bars,
    };
  });
}

/** @param {Curve} curve */
function radius({ line, checks, points }) {
  if (!line) return checks === undefined ? 6 : 4.5;
  return points.length > MOST_MARKERS ? 0 : 2;
}

/**
 * Draws the limits, a search's answer and the floor.
 * @param {ChartSpec} spec
 * @param {number | undefined} floor
 * @returns {AnnotationOptions[]}
 */
function lines({ limits, answer, scale, xScale, xUnit }, floor) {
  const colours = chartColours();
  /** @type {(scaleID: string, value: number, content: string, color: string, position: LabelPosition) => AnnotationOptions} */
  const line = (scaleID, value, content, color, position) => ({
    type: "line",
    scaleID,
    value,
    adjustScaleRange: false,
    borderColor: color,
    borderWidth: 1.25,
    borderDash: [5, 4],
    label: {
      display: content !== "",
      content,
      position,
      color,
      backgroundColor: colours.card,
      padding: 3,
      font: { size: 11, weight: "normal" },
    },
  });
  // Limits may lie close together, so each has its label at a place of its own along the line.
  /** @type {LabelPosition[]} */
  const places = ["end", "start", "30%", "70%"];
  return [
    ...limits.map(({ label, value }, index) =>
      line(
        "y",
        value === 0 && floor !== undefined ? floor : plotted(scale, value),
        label,
        colours.limit,
        places[index % places.length],
      ),
    ),
    ...(answer === undefined
      ? []
      : [line("x", plotted(xScale, answer), amount(answer, xUnit), colours.muted, "start")]),
    ...(floor === undefined ? [] : [line("y", floor, "", colours.muted, "end")]),
  ];
}

/**
 * Returns a legend's entries, each drawn as its curve is: a bar, a marker, or a line with its dashes.
 * @param {ChartSpec} spec
 * @param {Set<string>} hidden
 * @returns {LegendItem[]}
 */
function legendItems({ curves, categories }, hidden) {
  const colours = chartColours();
  return curves.flatMap(({ label, colour, dash, line, checks }, datasetIndex) => {
    const paint = colours.curves[colour % colours.curves.length];
    const marker = /** @type {"circle"} */ (categories ? "rect" : line ? "line" : MARKERS[dash % MARKERS.length]);
    return checks === undefined
      ? {
          text: label,
          datasetIndex,
          hidden: hidden.has(label),
          fontColor: colours.ink,
          strokeStyle: paint,
          fillStyle: paint,
          lineWidth: 2,
          lineDash: line ? DASHES[dash % DASHES.length] : [],
          pointStyle: marker,
        }
      : [];
  });
}

/**
 * @param {ChartSpec} spec
 * @param {Set<string>} hidden
 * @param {{onToggle: (label: string) => void, onZoom: () => void}} listeners
 * @returns {ChartOptions<"scatter">}
 */
export function options(spec, hidden, { onToggle, onZoom }) {
  const extent = yExtent(spec);
  const exact = (/** @type {{raw: unknown}} */ item) => /** @type {Plotted} */ (item.raw).exact;
  const items = legendItems(spec, hidden);
  // The zoom plugin is a plain script, so the type checker does not know its options.
  const zoom = {
    zoom: {
      zoom: {
        mode: "xy",
        drag: { enabled: !spec.categories, threshold: 8 },
        wheel: { enabled: !spec.categories, modifierKey: "ctrl" },
        onZoomComplete: onZoom,
      },
    },
  };
  return {
    animation: false,
    maintainAspectRatio: false,
    interaction: spec.categories
      ? { mode: "index", intersect: false }
      : { mode: "nearest", axis: spec.scattered ? "xy" : "x", intersect: false },
    scales: { x: xAxis(spec), y: yAxis(spec, extent) },
    plugins: {
      ...zoom,
      legend: {
        display: items.length > 1 || hidden.size > 0,
        position: "bottom",
        onClick: (_, { text }) => onToggle(text),
        labels: {
          usePointStyle: true,
          pointStyleWidth: spec.curves.some(({ line }) => line) ? 30 : undefined,
          boxHeight: 8,
          generateLabels: () => items,
        },
      },
      annotation: { annotations: lines(spec, extent.floor) },
      tooltip: {
        callbacks: {
          title: ([item]) =>
            spec.categories?.[exact(item).x] ?? `${spec.xLabel}: ${amount(exact(item).x, spec.xUnit, 10)}`,
          label(item) {
            const { y, low, high } = exact(item);
            const interval =
              low === undefined || high === undefined
                ? ""
                : ` (${amount(low, spec.yUnit, 4)} to ${amount(high, spec.yUnit, 4)})`;
            return `${item.dataset.label}: ${amount(y, spec.yUnit, interval ? 4 : 10)}${interval}`;
          },
        },
      },
    },
  };
}
