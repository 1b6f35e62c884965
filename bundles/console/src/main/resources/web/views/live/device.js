// What the actuators do: the hand or the stimulator's channels, under the decision that led to it.
import { fill, h, setText, whenChanged } from "../../lib/dom.js";
import { createHand } from "../../lib/hand.js";
import { heldUntil } from "../../lib/held.js";

const STATE_MACHINE = "efferent.control.grasps";

export function createDevice() {
  const hand = createHand();
  const decision = h("div", { id: "live-decision" });
  const notes = h("div", { class: "toolbar" });
  const channels = h("div", { class: "live-pulses scroll", hidden: true });

  /** @type {(chips: string[][]) => void} */
  const showNotes = whenChanged((chips) =>
    fill(
      notes,
      chips
        .filter(([, text]) => text)
        .map(([tone, text]) => h("span", { class: `chip ${tone}` }, text)),
    ),
  );
  /** @type {(pulses: [string, string][]) => void} */
  const showPulses = whenChanged((pulses) =>
    fill(
      channels,
      pulses.map(([name, dose]) =>
        h("div", { class: "banner warn" }, h("strong", null, name), dose),
      ),
      !pulses.length && h("div", { class: "banner" }, "Every channel of the stimulator is off."),
    ),
  );

  return {
    element: h("section", { class: "card live-device" }, decision, notes, hand.element, channels),
    /** @param {import("../../lib/types.js").Frame} frame */
    show({ status, hand: { joints, grasp } }) {
      const running = status.stages.filter((stage) => stage.status === "running");
      const machine = running.find(({ type }) => type === STATE_MACHINE);
      const stimulator = running.find(({ details }) => "withheld" in details)?.details;
      setText(decision, status.decision);
      showNotes([
        [status.resumes ? "warn" : "", heldUntil(status)],
        ["accent", machine ? `State: ${stateIn(machine.reason)}` : grasp && `Grasp: ${grasp}`],
        ["warn", stimulator?.frequencyHz ? `${Math.round(stimulator.frequencyHz)} Hz` : ""],
        ["warn", stimulator?.withheld],
        ...running.map(({ id, details: { unfollowed } }) => [
          "",
          unfollowed && `${id} has no ${unfollowed.join(", ")}`,
        ]),
      ]);
      hand.element.style.display = stimulator && !Object.keys(joints).length ? "none" : "";
      hand.show(joints);
      channels.hidden = !stimulator;
      showPulses(Object.entries(stimulator?.pulses ?? {}));
    },
  };
}

/** @param {string} reason the stage's notes, one of which is like `in fist` */
function stateIn(reason) {
  const notes = reason.split("; ");
  return notes.find((note) => note.startsWith("in "))?.slice(3) ?? notes[0];
}
