// A participant's test results over time, and two of them side by side.
import { card, h, svg } from "../../lib/dom.js";
import { percent } from "../../lib/format.js";
import { measuresOf } from "../test/figures.js";
import { differences, repeatsOf, settingsOf, subjectOf } from "../test/settings.js";
import { when } from "./rows.js";

/** @typedef {import("../test/types.js").Result & {started: string, provenance?: import("../../lib/sitting.js").Sitting}} Result */

/** @type {Record<string, string>} */
const TITLES = { motion: "Motion Test", tac: "TAC", fitts: "Fitts" };
const COLOURS = ["var(--accent)", "var(--target)", "var(--good)", "var(--muted)"];

/** @param {Result} result */
const title = ({ test }) => TITLES[test] ?? test;

/** @param {Result} result */
export function describe(result) {
  const { measures, planned, complete } = result;
  const [first] = measuresOf(result.test, measures);
  const { participant, modelOwner, replay } = result.provenance ?? {};
  return [
    h("strong", null, result.name),
    h("span", null, `${title(result)} on ${subjectOf(result)}`),
    h(
      "small",
      null,
      `${first?.caption} ${first?.text} · ${measures.trials} of ${planned} trials`,
      !complete && " · incomplete",
    ),
    modelOwner &&
      modelOwner !== participant &&
      h("small", { class: "problem" }, `With a model of ${modelOwner}`),
    replay && h("small", { class: "problem" }, `On a replay of ${replay}`),
    h("small", null, when(result.started)),
  ];
}

/**
 * The completion rate of each whole test in order. A line joins only tests with the same settings.
 * @param {Result[]} results
 */
export function trendCard(results) {
  const whole = results
    .filter(({ complete, measures }) => complete && typeof measures.completionRate === "number")
    .sort((a, b) => a.started.localeCompare(b.started));
  if (whole.length < 2) return false;
  /** @type {Result[][]} */
  const series = [];
  for (const result of whole) {
    const like = series.find(([r]) => r.test === result.test && !differences(r, result).length);
    if (like) like.push(result);
    else series.push([result]);
  }
  /** @param {Result} result */
  const x = (result) => 56 + (350 * whole.indexOf(result)) / (whole.length - 1);
  /** @param {number} share */
  const y = (share) => 130 - 120 * share;
  /** @param {Result} result */
  const height = (result) => y(result.measures.completionRate);
  const colour = (/** @type {number} */ i) => COLOURS[i % COLOURS.length];
  const lines = series.map((like, i) =>
    svg(
      "g",
      { stroke: colour(i), fill: colour(i) },
      svg("polyline", { points: like.map((r) => `${x(r)},${height(r)}`).join(" ") }),
      like.map((r) => svg("circle", { cx: x(r), cy: height(r), r: 4 }, svg("title", null, r.name))),
    ),
  );
  const plot = svg(
    "svg",
    { id: "library-trend", viewBox: "0 0 420 156", role: "img", "aria-label": "Completion rate" },
    [0, 0.5, 1].flatMap((share) => [
      svg("path", { d: `M46 ${y(share)}H416` }),
      svg("text", { x: 40, y: y(share) + 4, "text-anchor": "end" }, percent(share)),
    ]),
    lines,
    svg("text", { x: 46, y: 152 }, when(whole[0].started)),
    svg("text", { x: 416, y: 152, "text-anchor": "end" }, when(whole[whole.length - 1].started)),
  );
  const legend = series.map(([first], i) => {
    const mark = h("span", null, "● ");
    mark.style.color = colour(i);
    return h("small", null, mark, `${title(first)}: ${settingsOf(first).join("; ")}`);
  });
  return card("Completion rate, test by test", plot, legend);
}

/** @param {Result[]} pair the earlier first */
export function sideBySide(pair) {
  const [one, other] = pair;
  const measures = pair.map((result) => measuresOf(result.test, result.measures));
  const captions = new Set(measures.flat().map(({ caption }) => caption));
  const rows = [
    ["Started", ...pair.map((result) => when(result.started))],
    ["Test", ...pair.map(title)],
    ["Decoder", ...pair.map(subjectOf)],
    ["Made again", ...pair.map((result) => repeatsOf(result).join(" ") || "none")],
    ["Trials", ...pair.map(({ measures, planned }) => `${measures.trials} of ${planned}`)],
    ...[...captions].map((caption) => [
      caption,
      ...measures.map((own) => own.find((measure) => measure.caption === caption)?.text ?? "–"),
    ]),
    ["Settings", ...pair.map((result) => settingsOf(result).join("; "))],
  ];
  const unlike = one.test === other.test ? differences(one, other) : ["the kind of test"];
  const table = h(
    "table",
    { id: "library-pair" },
    h(
      "thead",
      null,
      h(
        "tr",
        null,
        h("td"),
        pair.map(({ name }) => h("th", null, name)),
      ),
    ),
    h(
      "tbody",
      null,
      rows.map(([name, ...texts]) =>
        h(
          "tr",
          null,
          h("th", { scope: "row" }, name),
          texts.map((text) => h("td", null, text)),
        ),
      ),
    ),
  );
  return card(
    "Side by side",
    unlike.length > 0 &&
      h("p", { class: "banner warn" }, `Not like for like. They differ in: ${unlike.join(", ")}.`),
    table,
  );
}
