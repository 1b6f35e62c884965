// The cues, progress and result of a recalibration.
import { byId, reveal, say } from "./page.js";

/** @type {Record<string, [string, string]>} */
const VERDICTS = {
  good: ["Ready", "It told your movements apart well."],
  worse: ["No better", "What you have now does better, so it stays."],
  poor: [
    "Not clear enough",
    "It could not tell your movements apart. Check the band, and try again.",
  ],
};
/** @type {Promise<WakeLockSentinel | undefined> | undefined} */
let awake;

/**
 * @param {import("./types.js").Recalibration} now
 * @returns {[string, string]} a heading and a line
 */
function words({ phase, problem, prompt, secondsLeft, faulty, verdict }) {
  const left = `About ${secondsLeft} s to go.`;
  if (prompt.gesture === "everyday movement") return ["Move about", `Make no gesture. ${left}`];
  if (prompt.gesture.endsWith(", once")) return [`Now: ${prompt.gesture}`, left];
  if (prompt.next.endsWith(", once")) return ["Keep still", `Next: ${prompt.next}. ${left}`];
  if (phase === "cueing" && prompt.gesture && prompt.gesture !== "rest") {
    return [`Hold: ${prompt.gesture}`, left];
  }
  if (phase === "cueing") return ["Relax", prompt.next ? `Next: ${prompt.next}. ${left}` : left];
  if (phase === "paused") return ["Paused", problem];
  if (phase === "trained") return VERDICTS[verdict];
  if (faulty.length) return ["Once more", `These were not clear: ${faulty.join(", ")}.`];
  if (phase === "review") return ["All recorded", problem];
  return ["Learning", "You can relax now."];
}

/** @param {boolean} wanted whether the screen must stay on, as the cues are read from it */
function keepAwake(wanted) {
  if (wanted) {
    awake ??= navigator.wakeLock?.request("screen").catch(() => undefined);
  } else {
    awake?.then((lock) => lock?.release());
    awake = undefined;
  }
}

/** @param {import("./types.js").Shown} shown */
export function showRecalibration({ recalibration: now, ownModel, canGoBack, fault }) {
  const { phase, prompt } = now;
  const underWay = !["idle", "live", "busy"].includes(phase);
  const appears = underWay && byId("recalibration").hidden;
  reveal("recalibration", underWay);
  reveal("model", !underWay);
  reveal("recalibrate", phase !== "busy");
  reveal("back", canGoBack && phase !== "busy");
  say("back", ownModel ? "Back to the clinic's model" : "Forget what it learnt in use");
  keepAwake(phase === "cueing" && !document.hidden);
  if (phase === "busy") say("model-words", "Your clinic is calibrating.");
  else if (fault === "no-model") say("model-words", "It has not learnt them yet.");
  else say("model-words", `It uses ${ownModel ? "your own recalibration" : "the clinic's model"}.`);
  if (!underWay) return;
  const [heading, line] = words(now);
  say("cue", heading);
  say("cue-detail", line);
  reveal("progress", phase === "cueing" || phase === "training");
  const share = phase === "cueing" ? 1 - prompt.remainingMs / (prompt.totalMs || 1) : now.share;
  byId("progress").setAttribute("value", String(share));
  reveal("next", phase === "paused" || phase === "review");
  say("next", phase === "review" && !now.faulty.length ? "Learn from them" : "Go on");
  reveal("use", now.verdict === "good");
  say("cancel", phase === "trained" ? "Keep what I have" : "Cancel");
  if (appears) byId("state").scrollIntoView();
}
