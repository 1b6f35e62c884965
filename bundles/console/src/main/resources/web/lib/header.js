// What is always in view: the safety state, its controls, alarms, and the recording.
import { del, post } from "./api.js";
import { noteStatus, startArming } from "./arming.js";
import { startChooser } from "./chooser.js";
import { byId, fill, h, setText, whenChanged } from "./dom.js";
import { onFrame, startFeed } from "./feed.js";
import { clock } from "./format.js";
import { heldUntil } from "./held.js";
import { act } from "./notices.js";
import { poll } from "./poll.js";
import { participant } from "./sitting.js";
import { startStop } from "./stop.js";

const STATES = { disarmed: "Disarmed", armed: "Armed", safe: "Safe state", stopped: "Stopped" };

/** @param {string} id */
const button = (id) => /** @type {HTMLButtonElement} */ (byId(id));

/** @type {(lines: string[][]) => void} */
const showAlarms = whenChanged((lines) =>
  fill(
    byId("alarms"),
    lines.map(([kind, text]) => h("div", { class: "banner warn" }, h("strong", null, kind), text)),
  ),
);

/** @param {import("./types.js").Status} status */
function showStatus(status) {
  const { state, reason, alarms, refused } = status;
  noteStatus(status);
  document.body.dataset.state = state;
  setText(byId("state"), STATES[state]);
  setText(byId("outlook"), state === "safe" ? heldUntil(status) : "");
  setText(byId("reason"), reason);
  byId("reason").title = reason;
  byId("offline").hidden = true;
  button("arm").disabled = state === "armed";
  button("disarm").disabled = state === "disarmed";
  showAlarms([
    ...alarms.map((text) => ["Alarm", text]),
    ...(refused ? [["Refused", refused]] : []),
  ]);
}

/**
 * @param {Date} since
 * @param {string} refusal
 */
function showSilence(since, refusal) {
  document.body.dataset.state = "offline";
  setText(byId("state"), "No connection");
  setText(byId("outlook"), "");
  setText(byId("reason"), "the device may still be moving");
  const time = since.toLocaleTimeString();
  setText(byId("offline"), `Nothing below has changed since ${time}. Reconnecting… ${refusal}`);
  byId("offline").hidden = false;
  button("arm").disabled = button("record").disabled = true;
}

function startRecordButton() {
  const record = button("record");
  let running = false;
  /** @param {{recording: boolean, seconds: number, problem: string}} answer */
  const show = ({ recording, seconds, problem }) => {
    running = recording;
    record.disabled = false;
    record.ariaPressed = String(recording);
    record.title = recording ? problem || "End the recording" : "";
    setText(record, recording ? `End ${clock(seconds)}` : "Record");
  };
  record.addEventListener("click", async () => {
    const answer = await (running
      ? act(del("/api/recording"), "The recording is in the Library.")
      : act(post("/api/recording", { participant: participant() })));
    if (answer) show(answer);
  });
  poll("/api/recording", show);
}

export function startHeader() {
  startStop(showStatus);
  startArming();
  startChooser();
  startRecordButton();
  onFrame((frame) => showStatus(frame.status));
  startFeed(showSilence);
}
