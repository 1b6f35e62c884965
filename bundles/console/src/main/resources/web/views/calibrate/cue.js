// What the participant sees.
import { h, setText, whenChanged } from "../../lib/dom.js";
import { createHand, RELAXED } from "../../lib/hand.js";

const EVERYDAY = "everyday movement";
const ONCE = ", once";

export function createCue() {
  const hand = createHand();
  const title = h("div", { id: "calibrate-cue", class: "display", "aria-live": "assertive" });
  const count = h("div", { id: "calibrate-countdown", class: "display" });
  const line = h("p", { class: "calibrate-next" });
  const bar = h("progress", { max: 1, value: 0, "aria-label": "Progress" });
  const element = h(
    "section",
    { class: "card calibrate-cue" },
    h("header", null, title, count),
    line,
    hand.element,
    bar,
  );

  const pose = whenChanged((/** @type {Record<string, number> | string} */ shape) =>
    hand.show(shape),
  );

  return {
    element,
    /** @param {import("./types.js").Standing} standing */
    show(standing) {
      const { gesture, remainingMs, totalMs } = standing.prompt;
      const moving = Boolean(gesture) && gesture !== "rest";
      const [heading, text] = words(standing);
      element.classList.toggle("moving", moving);
      // A movement of the arm has no pose to draw.
      const ofArm = gesture === EVERYDAY || (standing.prompt.next || gesture).endsWith(ONCE);
      hand.element.style.display = ofArm ? "none" : "";
      setText(title, heading);
      setText(line, text);
      setText(count, gesture ? String(Math.max(1, Math.ceil(remainingMs / 1000))) : "");
      pose(moving ? { ...RELAXED, ...standing.prompt.pose } : "rest");
      bar.value = gesture ? remainingMs / totalMs : standing.work.share;
    },
  };
}

/** @param {import("./types.js").Standing} standing */
function words({ phase, prompt, work, cells }) {
  if (phase === "paused") return ["Paused", "Relax your hand."];
  if (phase === "training") return ["Training", `Step ${work.step} of ${work.steps}: ${work.task}`];
  if (phase === "review") {
    const faulty = cells.some((cell) => cell.verdict === "faulty");
    return ["Done", faulty ? "Some repetitions need a look." : "Ready to train."];
  }
  if (!prompt.gesture) return ["Get ready", "Relax your hand."];
  if (prompt.gesture === EVERYDAY) return ["Move about", "Reach, wave or fidget, but no gesture."];
  if (prompt.gesture.endsWith(ONCE)) return [prompt.gesture, "Make it now, then keep still."];
  if (prompt.next.endsWith(ONCE)) return ["Keep still", `Next: ${prompt.next}`];
  const how = prompt.gesture.endsWith(", slowly harder") ? "Follow the picture." : "Hold it.";
  return [prompt.gesture, prompt.next ? `Next: ${prompt.next}` : how];
}
