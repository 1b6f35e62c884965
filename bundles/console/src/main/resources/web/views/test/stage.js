// What the participant looks at: one word, one picture and one bar.
import { fill, h, setText, whenChanged } from "../../lib/dom.js";
import { spaced } from "../../lib/format.js";
import { createHand } from "../../lib/hand.js";
import { figuresOf } from "./figures.js";
import { createField, createPosture } from "./scenes.js";

/** @typedef {import("./types.js").Progress} Progress */

export function createStage() {
  const word = h("div", { id: "test-prompt", class: "display", role: "status" });
  const note = h("p", { id: "test-note", class: "test-note" });
  const bar = h("progress", { max: 1, value: 0, class: "good", "aria-label": "Held" });
  const joint = h("p", { id: "test-joint" });
  const hand = createHand();
  const posture = createPosture();
  const field = createField();
  const outcome = h("div", { id: "test-outcome", class: "test-outcome" });
  const picture = h("div", { class: "test-picture" });
  const element = h("section", { class: "card test-stage" }, word, bar, picture, joint, note);
  /** @type {Record<string, Element>} */
  const pictures = { motion: hand.element, tac: posture.element, fitts: field.element };
  let decided = "";

  /** @param {Element} shown */
  const display = (shown) => picture.firstChild === shown || fill(picture, shown);

  /** @type {(progress: Progress) => void} */
  const showEnd = whenChanged((result) => {
    setText(word, result.complete ? "Done" : "Ended");
    const kept = result.problem ? `Not saved: ${result.problem}.` : `Saved as ${result.name}.`;
    setText(note, result.complete ? kept : `Incomplete: ${result.reason}. ${kept}`);
    fill(outcome, figuresOf(result), Boolean(result.problem) && rescue(result));
  });

  /** @param {Progress} progress */
  function showTest(progress) {
    const { phase, test, scene, secondsLeft } = progress;
    const pause = phase === "rest" ? "Rest" : String(Math.ceil(secondsLeft));
    const reach = scene.inside ? "Hold" : "Reach";
    const trying = phase === "trial";
    const waiting = phase === "paused" ? "Paused" : pause;
    setText(word, trying ? (scene.movement ?? reach) : waiting);
    const reading = test === "motion" && decided ? `Reading: ${decided}` : "";
    setText(note, trying ? reading : whyWaiting(progress));
    setText(joint, progress.joint ? `Moving: ${spaced(progress.joint)}` : "");
    bar.value = scene.share ?? 0;
    display(pictures[test]);
    if (test === "tac") posture.show(progress);
    if (test === "fitts") field.show(progress);
    if (test === "motion") hand.show(scene.movement ?? "rest");
  }

  return {
    element,
    /** @param {import("../../lib/types.js").Frame} frame */
    hear(frame) {
      decided = frame.status.decision;
    },
    /** @param {Progress} progress */
    show(progress) {
      bar.style.visibility = progress.phase === "trial" ? "" : "hidden";
      joint.hidden = !progress.joint;
      if (progress.phase === "idle") {
        setText(word, "Ready");
        setText(note, "Choose a test and press Start.");
        hand.show("rest");
        display(hand.element);
      } else if (progress.phase === "ended") {
        showEnd(progress);
        display(outcome);
      } else {
        showTest(progress);
      }
    },
  };
}

/** @param {Progress} progress */
function whyWaiting({ pausedBy, interruptions, trial }) {
  if (pausedBy) return `Paused because ${pausedBy}. It goes on by itself once that is put right.`;
  const last = interruptions?.at(-1);
  return last?.trial === trial ? `Trial ${trial} will be made again: ${last.reason}.` : "";
}

/**
 * A link to a result that is only in memory.
 * @param {Progress} result
 */
function rescue(result) {
  const href = URL.createObjectURL(new Blob([JSON.stringify(result)]));
  return h("a", { class: "button", href, download: `${result.name}.test.json` }, "Download it");
}
