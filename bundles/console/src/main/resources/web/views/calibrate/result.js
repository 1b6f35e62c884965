// How well the new model did, and the way to put it to use.
import { get } from "../../lib/api.js";
import { confirmDialog } from "../../lib/dialog.js";
import { card, figure, fill, h, setText, whenChanged } from "../../lib/dom.js";
import { brief, modelName, percent } from "../../lib/format.js";
import { createHand } from "../../lib/hand.js";
import { heldUntil } from "../../lib/held.js";
import { heldOutLimit } from "../../lib/held-out.js";

/** @typedef {import("./types.js").Report} Report */

/** @type {Record<string, string>} */
const MEASURES = {
  accuracy: "Accuracy",
  sensitivity: "Sensitivity",
  specificity: "Specificity",
  vaf: "Variance explained",
  mse: "Mean squared error",
};

/** @type {(measure: string, value: number | undefined) => string} */
function shown(measure, value) {
  if (value === undefined) return "–";
  return measure === "mse" ? brief(value) : percent(value);
}

/**
 * @param {string[]} heads
 * @param {[string, HTMLElement[]][]} rows
 */
function table(heads, rows) {
  return h(
    "table",
    { id: "calibrate-matrix", class: "calibrate-matrix" },
    h("thead", null, h("tr", null, ...heads.map((head) => h("th", { scope: "col" }, head)))),
    h(
      "tbody",
      null,
      rows.map(([name, cells]) => h("tr", null, h("th", { scope: "row" }, name), cells)),
    ),
  );
}

/** @param {import("./types.js").Confusion} confusion */
function matrix({ labels, counts }) {
  const undecided = counts.some((row) => row[labels.length] > 0);
  const columns = undecided ? [...labels, "other"] : labels;
  /** @type {(truth: number, decoded: number) => HTMLElement} */
  const cell = (truth, decoded) => {
    const count = counts[truth][decoded];
    const share = count && count / counts[truth].reduce((sum, n) => sum + n);
    const element = h(
      "td",
      { class: truth === decoded ? "accent" : "warn", title: `${count} decisions` },
      count ? percent(share) : "·",
    );
    element.style.setProperty("--share", String(share));
    return element;
  };
  return table(
    ["Cued ↓ Decoded →", ...columns],
    labels.map((label, truth) => [label, columns.map((_, decoded) => cell(truth, decoded))]),
  );
}

/** @param {Report} report */
function fingers({ outputs, measure }) {
  const measures = measure === "vaf" ? ["vaf", "mse"] : ["accuracy", "sensitivity", "specificity"];
  return table(
    ["Output", ...measures.map((key) => MEASURES[key])],
    Object.entries(outputs).map(([name, own]) => [
      name,
      measures.map((key) => h("td", null, shown(key, own[key]))),
    ]),
  );
}

/** @param {Report} report */
function scores(report) {
  const { measure, heldOut, before } = report;
  const name = MEASURES[measure];
  const after = figure(
    shown(measure, heldOut[measure]),
    measure in heldOut
      ? `${name} on held-out repetitions${heldOutLimit(report)}`
      : "No held-out figure",
  );
  after.id = "calibrate-accuracy";
  after.classList.add("accent");
  return [
    h(
      "div",
      { class: "figures" },
      measure in before && figure(shown(measure, before[measure]), `${name} before the top-up`),
      after,
    ),
    measure in heldOut &&
      h(
        "div",
        { class: "scroll" },
        report.kind === "classes" ? matrix(report.confusion[0]) : fingers(report),
      ),
    measure in before &&
      report.added.length > 0 &&
      h(
        "p",
        { class: "banner warn" },
        `The earlier model was never taught ${report.added.join(", ")}, so the two scores are not like for like.`,
      ),
    ...report.notes.map((note) => h("p", { class: "muted" }, note)),
    report.log.length > 0 &&
      h(
        "details",
        null,
        h("summary", null, "Training log"),
        report.log.map((line) => h("p", { class: "muted" }, line)),
      ),
  ];
}

/**
 * Whether a top-up scores below the model that it started from, as the two are shown.
 * @param {Report} report
 */
function isWorse({ measure, heldOut, before }) {
  return Math.round(100 * heldOut[measure]) < Math.round(100 * before[measure]);
}

/** Another model ends a test, so that needs a yes. */
async function mayGoLive() {
  const { phase } = await get("/api/test").catch(() => ({ phase: "idle" }));
  const warning = "The test under way will end, and be saved as incomplete.";
  return ["idle", "ended"].includes(phase) || confirmDialog("Go live?", warning, "Go live");
}

/**
 * @param {import("../../lib/types.js").Shell} shell
 * @param {import("./types.js").Send} send
 */
export function createResult(shell, send) {
  const figures = h("div", { class: "stack calibrate-scores" });
  const hand = createHand();
  const saved = h("p");
  const worse = h("p", { id: "calibrate-worse", class: "banner warn" });
  const advice = h("p", { id: "calibrate-status", class: "banner good", role: "status" });
  const live = h(
    "button",
    {
      id: "calibrate-live",
      class: "primary large",
      onclick: async () => (await mayGoLive()) && send("live"),
    },
    "Go live",
  );
  const again = h(
    "button",
    { id: "calibrate-again", class: "large", onclick: () => send("cancel") },
    "New calibration",
  );
  const element = h(
    "div",
    { class: "calibrate-split" },
    card("Result", figures),
    card(
      "The model",
      saved,
      worse,
      h("div", { class: "toolbar" }, live, again),
      advice,
      hand.element,
    ),
  );

  shell.onFrame((frame) => {
    if (element.hidden) return;
    setText(advice, `Live. ${heldUntil(frame.status) || "Try the gestures"}.`);
    hand.show(frame.hand.joints);
  });
  const draw = whenChanged((/** @type {Report} */ report) => fill(figures, scores(report)));

  return {
    element,
    /** @param {import("./types.js").Standing} standing */
    show({ phase, name, participant, result }) {
      draw(result);
      setText(saved, `Saved as “${name}” for ${participant}. Decoder: ${result.decoder}.`);
      const avoid = isWorse(result);
      worse.hidden = !avoid;
      setText(
        worse,
        `This top-up scores worse than “${modelName(result.from)}”, which it started from.`,
      );
      setText(live, avoid ? "Go live anyway" : "Go live");
      setText(again, avoid && phase !== "live" ? "Do not use it" : "New calibration");
      live.classList.toggle("primary", !avoid);
      again.classList.toggle("primary", avoid);
      live.disabled = phase === "live";
      advice.hidden = phase !== "live";
    },
  };
}
