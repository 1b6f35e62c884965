// The page's one stream of frames, and whether it is still coming.
import { watchFreshness } from "./freshness.js";
import { poll } from "./poll.js";

/** @typedef {import("./types.js").Frame} Frame */

const FRAME_MS = 66;
/** While a view supplies frames at least this often, none are asked for. */
const SUPPLIED_MS = 300;
const WATCH_MS = 200;
/** Counted in ticks, not by the clock, so that a page that was asleep does not cry wolf. */
const SILENT_TICKS = 5;

/** @type {Set<(frame: Frame) => void>} */
const listeners = new Set();
const freshen = watchFreshness();
let heard = new Date();
let ticks = 0;
let refusal = "";
let suppliedAt = -Infinity;

/** @param {Parameters<typeof freshen>[0]} answer */
function hear(answer) {
  const frame = freshen(answer);
  heard = new Date();
  ticks = 0;
  refusal = "";
  listeners.forEach((listener) => listener(frame));
}

/** @type {typeof hear} Takes a frame that came with a view's own data. */
export function supplyFrame(answer) {
  suppliedAt = performance.now();
  hear(answer);
}

/**
 * @param {(frame: Frame) => void} listener
 * @returns {() => void} ends the subscription
 */
export function onFrame(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * Starts the frames.
 * @param {(since: Date, refusal: string) => void} onSilence called repeatedly while none come
 */
export function startFeed(onSilence) {
  const supplied = () => performance.now() - suppliedAt < SUPPLIED_MS;
  poll(
    () => (supplied() ? "" : "/api/live"),
    (answer) => supplied() || hear(answer),
    FRAME_MS,
    (error) => (refusal = error.status ? error.message : ""),
  );
  setInterval(() => ++ticks > SILENT_TICKS && onSilence(heard, refusal), WATCH_MS);
}
