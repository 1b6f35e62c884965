// The Arm and Disarm buttons. Each says what the page had seen, so that it cannot undo a later stop.
import { arm, post } from "./api.js";
import { byId } from "./dom.js";
import { confirmIncreases } from "./increases.js";
import { act } from "./notices.js";

/** @type {import("./types.js").Status | undefined} */
let seen;

/** @param {import("./types.js").Status} status as it was when Arm was pressed */
async function armAsSeen({ stops, increases, increased }) {
  if (await confirmIncreases(increased ?? [])) await act(arm({ stops, increases }));
}

/**
 * Takes note of the status that the page shows.
 * @param {import("./types.js").Status} status
 */
export function noteStatus(status) {
  seen = status;
}

export function startArming() {
  byId("arm").addEventListener("click", () => seen && armAsSeen(seen));
  byId("disarm").addEventListener("click", () => act(post("/api/disarm", { stops: seen?.stops })));
}
