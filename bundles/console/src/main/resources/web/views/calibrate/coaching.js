// After a calibration: which gestures are confused, what to try, and patterns to practise against.
import { get } from "../../lib/api.js";
import { card, fill, h, whenChanged } from "../../lib/dom.js";
import { advise } from "./advice.js";
import { createPatterns } from "./patterns.js";

const NO_PATTERNS = { electrodes: [], levels: {} };

/**
 * @param {import("./types.js").Report} report
 * @param {import("./types.js").Patterns} patterns
 */
function sentences(report, { levels }) {
  if (!(report.measure in report.heldOut)) {
    return h("p", { class: "muted" }, "Record two repetitions or more to see what is confused.");
  }
  const advice = advise(report, levels).map(({ finding, remedy }) =>
    h("p", { class: "banner warn" }, h("strong", null, finding), " ", remedy),
  );
  const fine = report.kind === "classes" ? "No gesture is often confused." : "No output is weak.";
  return advice.length ? advice : h("p", { class: "banner good" }, fine);
}

/** @param {import("../../lib/types.js").Shell} shell */
export function createCoaching(shell) {
  const advice = h("div", { id: "calibrate-advice", class: "stack" });
  const patterns = createPatterns();
  /** @type {import("./types.js").Report | null} */
  let latest = null;
  let silent = false;
  let stopPolling = () => {};
  shell.onFrame((frame) => ({ silent } = frame));

  const show = whenChanged(async (/** @type {typeof latest} */ report) => {
    latest = report;
    stopPolling();
    patterns.show(NO_PATTERNS);
    fill(advice);
    if (!report) return;
    const found = (await shell.act(get("/api/calibration/patterns"))) ?? NO_PATTERNS;
    if (latest !== report) return;
    fill(advice, sentences(report, found));
    patterns.show(found);
    if (patterns.element.hidden) return;
    stopPolling = shell.poll("/api/live/electrodes", ({ electrodes }) =>
      patterns.showLive(silent ? [] : electrodes),
    );
  });

  const element = card("Coaching", advice, patterns.element);
  return {
    element,
    /** @param {typeof latest} report null while there is no result */
    show(report) {
      element.hidden = !report;
      show(report);
    },
  };
}
