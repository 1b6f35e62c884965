import { figure, fill, h, whenChanged } from "../../lib/dom.js";

const COUNT = new Intl.NumberFormat("en", { notation: "compact" });

/** Latency and losses since the start, and the source's lag now. */
export function createTiming() {
  const element = h("section", { class: "card live-timing", "aria-label": "Latency and losses" });
  /** @type {(figures: [string, string, boolean][]) => void} */
  const render = whenChanged((figures) =>
    fill(
      element,
      figures.map(([value, caption, amiss]) =>
        h("div", { class: amiss ? "warn" : null }, figure(value, caption)),
      ),
    ),
  );
  return {
    element,
    /** @param {import("../../lib/types.js").Frame} frame */
    show({ silent, status: { latencyMs, lagMs, fault, late, missed, lostSamples, decisions } }) {
      /** @param {number} value */
      const ms = (value) => (decisions ? `${value.toFixed(value < 10 ? 1 : 0)} ms` : "–");
      render([
        [ms(latencyMs.p50), "median latency", false],
        [ms(latencyMs.p99), "99th percentile", false],
        [silent ? "–" : `${Math.round(lagMs)} ms`, "source lag", fault === "source-lagging"],
        [COUNT.format(late), "late decisions", late > 0],
        [COUNT.format(missed), "missed decisions", missed > 0],
        [COUNT.format(lostSamples), "lost samples", lostSamples > 0],
      ]);
    },
  };
}
