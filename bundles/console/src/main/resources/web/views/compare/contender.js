// One decoder's card.
import { del, path, post } from "../../lib/api.js";
import { createBars } from "../../lib/bars.js";
import { confirmDialog } from "../../lib/dialog.js";
import { figure, fill, h, setText, whenChanged } from "../../lib/dom.js";
import { percent } from "../../lib/format.js";

/** @typedef {import("./types.js").Contender} Contender */

/** @param {number} value */
const decimal = (value) => value.toFixed(2);

/** @type {Record<string, [string, string, (value: number) => string][]>} */
const MEASURES = {
  classes: [["accuracy", "accuracy", percent]],
  activations: [
    ["accuracy", "all fingers right", percent],
    ["outputAccuracy", "each finger", percent],
  ],
  trajectory: [
    ["r2", "R²", decimal],
    ["rmse", "RMS error", decimal],
  ],
};

/**
 * A number by which more is better, over the stretch that all were scored on.
 * @param {Contender} contender
 */
export function merit({ shared: { measures } }) {
  return measures.accuracy ?? -(measures.rmse ?? Infinity);
}

/**
 * Whether to put a shadow in use. It asks only if that would cost something.
 * @param {string} name
 * @param {string[]} warnings
 */
export async function mayPromote(name, warnings) {
  const lines = warnings.map((warning) => h("p", null, warning));
  return lines.length === 0 || confirmDialog(`Put ${name} in use?`, lines, "Put it in use");
}

/**
 * @param {string} id
 * @param {string} model
 * @param {boolean} live
 * @param {import("./types.js").Act} act
 */
export function createContender(id, model, live, act) {
  const name = model || id;
  const bars = createBars();
  const figures = h("div", { class: "figures" });
  const weakest = h("small");
  const earlier = h("small", { class: "compare-earlier" });
  /** @type {string[]} */
  let costs = [];
  const reason = h("div", { class: "banner warn", hidden: true });
  const best = h("span", { class: "chip good", hidden: true }, "Best");
  const promote = h(
    "button",
    {
      id: `compare-promote-${id}`,
      class: "primary grow",
      async onclick() {
        if (await mayPromote(name, costs))
          await act(post("/api/compare/promote", { id }), `${name} is live.`);
      },
    },
    "Promote",
  );
  const remove = h(
    "button",
    { id: `compare-remove-${id}`, onclick: () => act(del(path`/api/compare/shadows/${id}`)) },
    "Remove",
  );
  const element = h(
    "section",
    { class: live ? "card contender in-use" : "card contender", "data-id": id },
    h(
      "div",
      { class: "toolbar" },
      h("h2", { title: name }, name),
      best,
      h("span", { class: live ? "chip accent" : "chip" }, live ? "Live" : "Shadow"),
    ),
    figures,
    earlier,
    weakest,
    h(
      "div",
      { class: "toolbar actions" },
      live ? h("span", { class: "muted" }, "This one moves the hand.") : [promote, remove],
    ),
    reason,
    bars.element,
  );

  /** @type {(shown: string[][]) => void} */
  const showFigures = whenChanged((shown) =>
    fill(figures, ...shown.map(([value, caption]) => figure(value, caption))),
  );

  /**
   * @param {Contender} contender
   * @param {string} cued
   * @param {boolean} leads
   */
  function show(contender, cued, leads) {
    const { outputs, score, shared, seconds, cuedAgreement, reason: why } = contender;
    costs = contender.warnings;
    /** @param {Record<string, number>} measures */
    const described = (measures) =>
      (MEASURES[outputs.kind] ?? MEASURES.classes).map(([key, caption, format]) => [
        key in measures ? format(measures[key]) : "–",
        caption,
      ]);
    // Until a new shadow has been scored too, the others go on showing what they had.
    const together = shared.decisions > 0;
    showFigures([
      ...described(together ? shared.measures : score.measures),
      ...(live ? [] : [[together ? percent(cuedAgreement) : "–", "agrees with live"]]),
    ]);
    const whole = described(score.measures).map((pair) => pair.join(" "));
    const longer = score.decisions > shared.decisions;
    setText(earlier, longer ? `Over all its ${seconds.toFixed(1)} s: ${whole.join(", ")}` : "");
    const [worst] = Object.entries(score.gestures).sort((a, b) => a[1] - b[1]);
    setText(weakest, worst && worst[1] < 0.995 ? `Weakest: ${worst[0]}, ${percent(worst[1])}` : "");
    bars.show(outputs, cued);
    best.hidden = !leads;
    reason.hidden = !why;
    setText(reason, why);
    promote.disabled = !outputs.kind;
  }

  return { element, show };
}
