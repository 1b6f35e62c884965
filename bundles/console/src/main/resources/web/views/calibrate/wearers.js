// A first model from other participants' calibrations, with no cues.
import { get, path, post } from "../../lib/api.js";
import { card, fill, h, setText } from "../../lib/dom.js";

const ROUTE = "/api/calibration/wearers";

/** @typedef {{participant: string, calibration: string, gestures: string[]}} Wearer */

/**
 * @param {import("../../lib/types.js").Shell} shell
 * @param {import("./types.js").Send} send
 */
export function createWearers(shell, send) {
  const participant = shell.participant();
  const list = h("div", { class: "stack" });
  const state = h("span", { class: "muted grow" });
  const start = h("button", { id: "calibrate-wearers", onclick: train }, "Train on these");
  const element = card(
    "Start from earlier wearers",
    h(
      "p",
      { class: "muted" },
      "An adaptive decoder can use this model at once. A top-up with each gesture once improves it.",
    ),
    list,
    h("div", { class: "toolbar" }, state, start),
  );
  element.hidden = true;
  let awaited = false;

  /** @param {{name: string, running: boolean, failure: string}} training */
  function show({ name, running, failure }) {
    start.disabled = running;
    setText(state, running ? "Training…" : failure && `No model was made: ${failure}`);
    if (awaited && !running && !failure) void send("open", { participant, name });
    awaited = running;
  }

  async function train() {
    const wearers = [...list.querySelectorAll("input")].filter((box) => box.checked);
    start.disabled = true;
    const training = await shell.act(
      post(ROUTE, { participant, wearers: wearers.map((box) => box.value) }),
    );
    start.disabled = false;
    if (training) show(training);
  }

  /** @param {Wearer[]} wearers Those who share the commonest gestures are ticked. */
  function offer(wearers) {
    const sets = wearers.map(({ gestures }) => gestures.join(", "));
    const counts = sets.map((set) => sets.filter((other) => other === set).length);
    const commonest = sets[counts.indexOf(Math.max(...counts))];
    element.hidden = wearers.length === 0;
    fill(
      list,
      wearers.map(({ participant: value, calibration }, i) =>
        h(
          "label",
          { class: "toolbar" },
          h("input", { type: "checkbox", value, checked: sets[i] === commonest }),
          h("strong", null, value),
          h("small", null, `${calibration}: ${sets[i]}`),
        ),
      ),
    );
    if (wearers.length) {
      shell.poll(path`/api/calibration/wearers/training?participant=${participant}`, show, 1000);
    }
  }
  // The form says why, if nothing can be calibrated.
  get(path`/api/calibration/wearers?participant=${participant}`).then(
    (answer) => element.isConnected && offer(answer.wearers),
    () => {},
  );

  return element;
}
