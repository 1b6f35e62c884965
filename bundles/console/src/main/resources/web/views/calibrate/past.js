// The participant's earlier calibrations, to train or to look at again.

import { get, path } from "../../lib/api.js";
import { card, fill, h, whenChanged } from "../../lib/dom.js";

/** @typedef {{name: string, modified: string, trained: boolean}} Past */

/**
 * @param {import("../../lib/types.js").Shell} shell
 * @param {import("./types.js").Send} send
 */
export function createPast(shell, send) {
  const list = h("div", { id: "calibrate-past", class: "stack" });
  const element = card("Earlier calibrations", list);
  element.hidden = true;

  /** @type {(participant: string, past: Past) => HTMLElement} */
  const row = (participant, { name, modified, trained }) =>
    h(
      "div",
      { class: "toolbar" },
      h("strong", { class: "calibrate-past-name" }, name),
      h("small", { class: "grow" }, new Date(modified).toLocaleString()),
      !trained && h("span", { class: "chip warn" }, "Not trained"),
      h(
        "button",
        { "data-past": name, onclick: () => send("open", { participant, name }) },
        trained ? "Show result" : "Continue",
      ),
    );

  /** @type {(shown: {participant: string, calibrations: Past[]}) => void} */
  const show = whenChanged(({ participant, calibrations }) => {
    element.hidden = calibrations.length === 0;
    fill(
      list,
      calibrations.map((past) => row(participant, past)),
    );
  });

  function refresh() {
    const participant = shell.participant();
    get(path`/api/calibration/past?participant=${participant}`).then(
      (answer) => participant === shell.participant() && show({ participant, ...answer }),
      () => {},
    );
  }

  return { element, refresh };
}
