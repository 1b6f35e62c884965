// What an adaptive decoder has found, the electrodes that it does without, and its controls.
import { post } from "../../lib/api.js";
import { confirmDialog } from "../../lib/dialog.js";
import { h, setText } from "../../lib/dom.js";
import { percent } from "../../lib/format.js";

/** @typedef {{sureness: number, finding: string, holding: boolean, wanted: string[]}} Fit */

/** @type {Record<string, string>} */
const LEARNING = { on: "Learning", frozen: "Frozen", paused: "Paused" };

/** @param {import("../../lib/types.js").Shell} shell */
export function createFit(shell) {
  let frozen = false;
  /** @param {string} action */
  const adapt = (action) => shell.act(post("/api/adaptation", { action }));
  async function reset() {
    const loss = "The decoder forgets what it has learnt in use, and decides as it was calibrated.";
    if (await confirmDialog("Reset to the calibration?", loss, "Reset")) await adapt("reset");
  }
  const learning = h("span", { class: "muted grow" });
  const freeze = h("button", {
    id: "live-freeze",
    onclick: () => adapt(frozen ? "resume" : "freeze"),
  });
  const finding = h("div", { id: "live-fit" });
  const leftOut = h("div", { id: "live-left-out", class: "chip warn" });
  const topUp = h("a", { href: "#calibrate" });
  const element = h(
    "section",
    { class: "card", hidden: true },
    h(
      "div",
      { class: "live-heading" },
      h("h2", null, "Fit"),
      learning,
      freeze,
      h("button", { id: "live-reset", onclick: reset }, "Reset"),
    ),
    finding,
    topUp,
    leftOut,
  );

  return {
    element,
    /** @param {import("../../lib/types.js").Frame} frame */
    show({ status }) {
      /** @type {Fit | undefined} */
      const fit = status.stages.find(({ details }) => details.fit)?.details.fit;
      element.hidden = !fit;
      if (!fit) return;
      frozen = status.learning === "frozen";
      setText(learning, LEARNING[status.learning] ?? "");
      setText(freeze, frozen ? "Resume" : "Freeze");
      const sure = fit.sureness ? `, ${percent(fit.sureness)} sure` : "";
      setText(finding, `${fit.holding ? "Holding: " : ""}${fit.finding}${sure}`);
      topUp.hidden = fit.wanted.length === 0;
      setText(topUp, `To settle it, make or top up: ${fit.wanted.join(", ")}`);
      leftOut.hidden = status.leftOut.length === 0;
      setText(leftOut, `Left out: ${status.leftOut.join(", ")}`);
    },
  };
}
