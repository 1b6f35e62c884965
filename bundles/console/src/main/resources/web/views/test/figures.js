// A result's measures, as big figures, a table and a plot.
import { figure, h, svg } from "../../lib/dom.js";
import { percent } from "../../lib/format.js";

/** @typedef {import("./types.js").Result} Result */

/** @type {(unit: string) => (value: number) => string} */
const fixed = (unit) => (value) => `${value.toFixed(2)} ${unit}`.trim();

/** @type {Record<string, [string, (value: number) => string]>} */
const MEASURES = {
  completionRate: ["Completed", percent],
  selectionSeconds: ["Selection time", fixed("s")],
  completionSeconds: ["Completion time", fixed("s")],
  accuracy: ["Real-time accuracy", percent],
  throughput: ["Throughput", fixed("bit/s")],
  pathEfficiency: ["Path efficiency", percent],
  overshoots: ["Overshoots a trial", fixed("")],
  switches: ["Switches a trial", fixed("")],
};

/** @type {Record<string, string[]>} */
const OF_TEST = {
  motion: ["completionRate", "selectionSeconds", "completionSeconds", "accuracy"],
  tac: ["completionRate", "completionSeconds", "pathEfficiency", "overshoots"],
  fitts: ["completionRate", "throughput", "completionSeconds", "pathEfficiency", "overshoots"],
};

/**
 * The caption and value of each of a test's measures.
 * @param {string} test
 * @param {Record<string, unknown>} measures
 * @param {boolean} [switching] whether to add those of direct control
 */
export function measuresOf(test, measures, switching = "switches" in measures) {
  return [...(OF_TEST[test] ?? []), ...(switching ? ["switches"] : [])].map((key) => {
    const [caption, format] = MEASURES[key];
    const value = measures[key];
    return { caption, text: typeof value === "number" ? format(value) : "–" };
  });
}

/** @param {Pick<Result, "test" | "measures">} result */
export function figuresOf({ test, measures }) {
  const figures = measuresOf(test, measures).map(({ caption, text }) => figure(text, caption));
  return h("div", { class: "figures" }, figures);
}

/**
 * The measures of each movement or target.
 * @param {Result} result
 */
export function tableOf({ test, conditions, measures }) {
  const heads = ["Trials", ...measuresOf(test, measures).map(({ caption }) => caption)];
  const rows = conditions.map((row) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, row.condition),
      [row.trials, ...measuresOf(test, row).map(({ text }) => text)].map((text) =>
        h("td", { class: "number" }, text),
      ),
    ),
  );
  const head = h(
    "tr",
    null,
    h("th", null, test === "motion" ? "Movement" : "Target"),
    heads.map((text) => h("th", { class: "number" }, text)),
  );
  const table = h("table", null, h("thead", null, head), h("tbody", null, rows));
  return h("div", { class: "scroll grow" }, table);
}

/**
 * Time against difficulty with its regression line, if the result has one.
 * @param {Result} result
 */
export function plotOf({ measures, conditions }) {
  const { interceptSeconds: a, slopeSecondsPerBit: b, rSquared } = measures;
  if (b === undefined) return null;
  const points = conditions.filter((row) => row.completionSeconds !== undefined);
  const bits = points.map((row) => row.difficultyBits);
  const mostBits = Math.ceil(Math.max(...bits));
  const mostSeconds = Math.ceil(Math.max(...points.map((row) => row.completionSeconds)));
  /** @param {number} value */
  const x = (value) => 40 + (240 * value) / mostBits;
  /** @param {number} value */
  const y = (value) => 170 - (155 * value) / mostSeconds;
  const line = [Math.min(...bits), Math.max(...bits)].map((id) => `${x(id)} ${y(a + b * id)}`);
  const fit = rSquared === undefined ? "" : `, R² ${rSquared.toFixed(2)}`;
  return h(
    "figure",
    { class: "test-plot" },
    svg(
      "svg",
      { viewBox: "0 0 300 195", role: "img", "aria-label": "Time against difficulty" },
      svg("path", { d: "M40 15V170H280" }),
      svg("path", { class: "test-fit", d: `M${line.join("L")}` }),
      points.map((row) =>
        svg("circle", { cx: x(row.difficultyBits), cy: y(row.completionSeconds), r: 4 }),
      ),
      svg("text", { x: 34, y: 20 }, `${mostSeconds} s`),
      svg("text", { x: 34, y: 188 }, "0"),
      svg("text", { x: 280, y: 188 }, `${mostBits} bits`),
    ),
    h("figcaption", null, `Time = ${a.toFixed(2)} s + ${b.toFixed(2)} s × bits${fit}`),
  );
}
