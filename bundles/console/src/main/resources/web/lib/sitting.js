// Who the participant is, as the server says, and whose model and replay are in use.
import { post } from "./api.js";
import { poll } from "./poll.js";

/** @typedef {Record<"participant" | "replay" | "replayOwner" | "model" | "modelOwner", string>} Sitting */

/** @type {Sitting | undefined} */
let latest;
let stopPolling = () => {};
/** @type {Set<(sitting: Sitting) => void>} */
const listeners = new Set();

/** The participant's name; `guest` if nobody has been chosen. */
export function participant() {
  return latest?.participant ?? "guest";
}

/** @param {(sitting: Sitting) => void} listener hears every answer */
export function onSitting(listener) {
  listeners.add(listener);
}

/** @param {Sitting} sitting */
function hear(sitting) {
  latest = sitting;
  listeners.forEach((listener) => listener(sitting));
}

/** Asks now and from now on. An answer that was already on its way is dropped. */
export function watchSitting() {
  stopPolling();
  stopPolling = poll("/api/sitting", hear);
}

/** @param {string} name */
export async function chooseParticipant(name) {
  hear(await post("/api/sitting", { participant: name }));
  watchSitting();
}
