// Takes out of a frame what is no longer true of the present, before any view sees it.

/** @typedef {import("./types.js").Frame} Frame */

const STILL_MS = 1000;
const NO_SAMPLES = ["source-silent", "source-failed", "source-ended"];

/** Tells whether a count has stopped rising. */
function watchCount() {
  let last = NaN;
  let changedAt = performance.now();
  let rose = false;
  /**
   * @param {number} count
   * @param {boolean} suspect what to say of a count that has not yet been seen to rise
   */
  return (count, suspect) => {
    if (count !== last) [rose, changedAt, last] = [count > last, performance.now(), count];
    return performance.now() - changedAt > STILL_MS || (suspect && !rose);
  };
}

/** @returns {(frame: Omit<Frame, "silent" | "undecided">) => Frame} is given every frame in turn */
export function watchFreshness() {
  const samplesStill = watchCount();
  const decisionsStill = watchCount();
  return (frame) => {
    const { samples, decisions, fault, ended } = frame.status;
    const silent = samplesStill(samples, ended || NO_SAMPLES.includes(fault));
    // Without a fault, a pause between decisions is only a long step.
    const undecided = (decisionsStill(decisions, true) && Boolean(fault)) || silent;
    if (!undecided) return { ...frame, silent, undecided };
    return {
      ...frame,
      silent,
      undecided,
      status: { ...frame.status, decision: "" },
      outputs: { kind: "", names: [], values: [] },
    };
  };
}
