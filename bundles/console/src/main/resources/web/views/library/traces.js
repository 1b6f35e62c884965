// Draws an uploaded take: a small trace for each column, and its labels.
import { h, svg } from "../../lib/dom.js";
import { brief } from "../../lib/format.js";

/** @typedef {{name: string, low: number[], high: number[]}} Trace */

const HEIGHT = 30;

/** @param {Trace | undefined} trace drawn between its own least and greatest value */
export function traceCells(trace) {
  const parts = (trace?.low ?? [])
    .map((low, at) => ({ at, low, high: trace?.high[at] ?? low }))
    .filter(({ low, high }) => low <= high);
  if (!trace || !parts.length) return [h("td"), h("td")];
  const least = Math.min(...parts.map(({ low }) => low));
  const most = Math.max(...parts.map(({ high }) => high));
  /** @param {number} value */
  const y = (value) => (most > least ? (most - value) / (most - least) : 0.5) * HEIGHT;
  const points = parts.map(({ at, low, high }) => `${at},${y(low)} ${at},${y(high)}`).join(" ");
  const frame = {
    viewBox: `0 -1 ${trace.low.length} ${HEIGHT + 2}`,
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": `Trace of ${trace.name}`,
  };
  return [
    h("td", { class: "trace" }, svg("svg", frame, svg("polyline", { points }))),
    h("td", null, h("small", null, `${brief(least)} to ${brief(most)}`)),
  ];
}

/** @param {string[]} labels one for each part of the take */
export function labelStrip(labels) {
  const starts = labels.flatMap((label, at) => (label === labels[at - 1] ? [] : [at]));
  const spans = starts.map((at, run) => {
    const span = h("span", { title: labels[at] }, labels[at]);
    span.style.flexGrow = `${(starts[run + 1] ?? labels.length) - at}`;
    return span;
  });
  return h("div", { class: "label-strip" }, spans);
}
