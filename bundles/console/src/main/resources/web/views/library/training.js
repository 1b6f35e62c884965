// Trains from a participant's recordings, and shows how that goes.
import { del, post } from "../../lib/api.js";
import { fill, h, whenChanged } from "../../lib/dom.js";
import { modelName, percent } from "../../lib/format.js";

/** @typedef {{participant: string, running: boolean, text: string, share: number, model: string, problem: string}} State */

const ROUTE = "/api/library/training";
const POLL_MS = 1000;

/**
 * @param {import("../../lib/types.js").Shell} shell
 * @param {() => string} whose the participant whose page is shown
 */
export function createTraining(shell, whose) {
  const element = h("div", { id: "library-training", role: "status", hidden: true });
  const cancel = h("button", { onclick: () => shell.act(del(ROUTE)) }, "Cancel");
  /** @type {(state: State) => void} */
  const draw = whenChanged(({ participant, running, text, share, model, problem }) => {
    const line = running
      ? `Training for ${participant}. ${text}: ${percent(share)}`
      : problem || `${modelName(model)} is ready to use, and has not been tested. ${text}`;
    const tone = problem ? "warn" : "accent";
    fill(
      element,
      h(
        "div",
        { class: `banner toolbar ${tone}` },
        h("span", { class: "grow" }, line),
        running && cancel,
      ),
    );
  });
  /** @param {State} state */
  function show(state) {
    element.hidden = !state.running && state.participant !== whose();
    draw(state);
  }
  shell.poll(ROUTE, show, POLL_MS);
  /** @type {import("./import.js").Train} */
  const train = (participant, files) => post(ROUTE, { participant, files }).then(show);
  return { element, train };
}
