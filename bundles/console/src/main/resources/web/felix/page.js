// Runs in every page of the Felix Web Console: the safety state with Stop, and safer forms.
import { h, setText } from "../lib/dom.js";
import { poll } from "../lib/poll.js";
import { startStop } from "../lib/stop.js";
import { adoptDialogs } from "./dialogs.js";
import { adoptForms } from "./form.js";

const STATES = { disarmed: "Disarmed", armed: "Armed", safe: "Safe state", stopped: "Stopped" };

function startBar() {
  const state = h("strong", { id: "efferent-state", role: "status" }, "Connecting");
  const reason = h("span", { id: "efferent-reason" });
  const bar = h(
    "div",
    { id: "efferent-bar" },
    state,
    reason,
    h(
      "button",
      { id: "stop", type: "button" },
      "Stop",
      h("kbd", null, "esc"),
      h("kbd", { id: "stop-space" }, "space"),
    ),
    h(
      "div",
      { id: "stop-failed", role: "alert", hidden: true },
      "Stop has not got through; still trying. Switch the device off.",
    ),
  );
  /** @type {(kind: string, name: string, why: string) => void} */
  const show = (kind, name, why) => {
    bar.dataset.state = kind;
    setText(state, name);
    setText(reason, why);
    reason.title = why;
  };
  /** @param {import("../lib/types.js").Status} status */
  const showStatus = (status) => show(status.state, STATES[status.state], status.reason);
  document.body.append(bar);
  startStop(showStatus);
  poll("/api/status", showStatus, 500, (error) => {
    if (!stopping(error)) show("offline", "No connection", "the device may still be moving");
  });
}

/**
 * A Stop cuts other requests short, which is no sign of a lost connection.
 * @param {Error} error
 */
const stopping = (error) => error.message.startsWith("Stop");

startBar();
adoptDialogs();
adoptForms();
