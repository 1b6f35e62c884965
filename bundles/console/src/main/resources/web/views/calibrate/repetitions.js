// The grid of repetitions, and the engineer's buttons.
import { confirmDialog } from "../../lib/dialog.js";
import { card, fill, h, setText, whenChanged } from "../../lib/dom.js";
import { clock } from "../../lib/format.js";

/** @typedef {import("./types.js").Cell} Cell */

const LOOKS = {
  waiting: ["", ""],
  now: ["●", "accent"],
  good: ["✓", "good"],
  faulty: ["!", "bad"],
  kept: ["✓", "warn"],
};

/** @param {Cell} cell */
const which = ({ gesture, repetition }) => ({ gesture, repetition });

/** @param {import("./types.js").Send} send */
export function createRepetitions(send) {
  /** @type {(action: string, label: string, look?: string) => HTMLButtonElement} */
  const button = (action, label, look) =>
    h("button", { id: `calibrate-${action}`, class: look, onclick: () => send(action) }, label);
  const pause = button("pause", "Pause", "large");
  const resume = button("resume", "Resume", "primary large");
  const redo = button("redo-faulty", "Redo faulty", "large");
  const train = button("train", "Train", "primary large");
  const cancel = h("button", { id: "calibrate-cancel", class: "quiet", onclick: leave }, "Cancel");
  let atStake = false;
  const summary = h("p", { class: "muted" });
  const grid = h("div", { id: "calibrate-grid", class: "calibrate-grid" });
  const faults = h("div", { class: "stack" });

  async function leave() {
    const warning = "No model is trained now. You can continue it under Earlier calibrations.";
    if (!atStake || (await confirmDialog("End this calibration?", warning, "End it"))) {
      await send("cancel");
    }
  }

  /** @type {HTMLButtonElement[]} */
  let squares = [];
  const layOut = whenChanged((/** @type {ReturnType<typeof which>[]} */ slots) => {
    squares = slots.map((slot) => h("button", { onclick: () => send("redo", slot) }));
    const rows = [...new Set(slots.map((slot) => slot.gesture))].flatMap((gesture) => [
      h("span", null, gesture),
      h("div", { class: "toolbar" }, ...squares.filter((_, i) => slots[i].gesture === gesture)),
    ]);
    fill(grid, rows);
  });

  const listFaults = whenChanged((/** @type {Cell[]} */ cells) =>
    fill(
      faults,
      cells.map((cell) =>
        h(
          "div",
          { class: "banner bad toolbar" },
          h("span", { class: "grow" }, `${cell.gesture} ${cell.repetition}: ${cell.fault}`),
          h(
            "button",
            { class: "calibrate-keep", onclick: () => send("keep", which(cell)) },
            "Keep anyway",
          ),
        ),
      ),
    ),
  );

  /** @type {(cell: Cell, square: HTMLButtonElement, locked: boolean) => void} */
  function paint(cell, square, locked) {
    const [mark, tone] = LOOKS[cell.verdict];
    const made = cell.verdict !== "waiting" && cell.verdict !== "now";
    const state = `${cell.gesture} ${cell.repetition}: ${cell.fault || cell.verdict}`;
    setText(square, mark);
    square.className = tone;
    square.dataset.verdict = cell.verdict;
    square.title = square.ariaLabel = made ? `${state}. Redo it` : state;
    square.disabled = locked || !made;
  }

  return {
    element: card(
      "Repetitions",
      summary,
      h("div", { class: "toolbar" }, pause, resume, train, redo, h("i", { class: "grow" }), cancel),
      grid,
      faults,
    ),
    /**
     * @param {import("./types.js").Standing} standing
     * @param {boolean} stopped
     */
    show({ phase, cells, secondsLeft }, stopped) {
      const training = phase === "training";
      const faulty = cells.filter((cell) => cell.verdict === "faulty");
      const usable = cells.filter((cell) => cell.verdict === "good" || cell.verdict === "kept");
      const trainable = cells.every(({ gesture }) => usable.some((c) => c.gesture === gesture));
      atStake = !training && usable.length > 0;
      layOut(cells.map(which));
      cells.forEach((cell, i) => paint(cell, squares[i], training || stopped));
      listFaults(training ? [] : faulty);
      const left = secondsLeft ? `, ${clock(secondsLeft)} to go` : "";
      setText(summary, `${usable.length} of ${cells.length} usable${left}. Press one to redo it.`);
      setText(cancel, training ? "Cancel training" : "Cancel");
      pause.hidden = phase !== "cueing";
      resume.hidden = phase !== "paused";
      redo.hidden = phase !== "review" || faulty.length === 0;
      train.hidden = phase !== "review" && !(phase === "paused" && trainable);
      train.classList.toggle("primary", phase === "review");
      train.disabled = !trainable;
      resume.disabled = redo.disabled = stopped;
    },
  };
}
