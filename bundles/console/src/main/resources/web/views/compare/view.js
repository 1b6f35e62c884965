// The live decoder and its shadows side by side.
import { del, post } from "../../lib/api.js";
import { emptyState, fill, h, setText, useStyles, whenChanged } from "../../lib/dom.js";
import { createAdder } from "./adder.js";
import { createContender, mayPromote, merit } from "./contender.js";
import { createCues } from "./cues.js";

await useStyles(new URL("compare.css", import.meta.url));

const POLL_MS = 125;

/** @type {import("../../lib/types.js").Mount} */
export function mount(root, shell) {
  /** @type {import("./types.js").Act} */
  const act = async (request, done) => {
    const answer = await shell.act(request, done);
    if (answer) show(answer);
  };
  const cues = createCues(act);
  const adder = createAdder(shell, act);
  const scored = h("span", { id: "compare-scored", class: "muted grow" });
  const reset = h(
    "button",
    { id: "compare-reset", onclick: () => act(del("/api/compare/scores")) },
    "Reset scores",
  );
  const back = h("button", { id: "compare-back", onclick: goBack });
  /** @type {import("./types.js").Contender | undefined} */
  let former;
  async function goBack() {
    if (former && (await mayPromote(former.model || former.id, former.warnings))) {
      await act(post("/api/compare/back"));
    }
  }
  const row = h("div", { class: "contenders" });
  const content = h(
    "div",
    { class: "stack", hidden: true },
    cues.element,
    h("div", { class: "toolbar" }, scored, back, reset),
    row,
  );
  const nothing = emptyState(
    "No decoder is running",
    "Calibrate one, then come back to compare it with others.",
    h("a", { class: "button primary", href: "#calibrate" }, "Calibrate"),
  );
  nothing.hidden = true;
  root.append(content, nothing);

  /** @type {ReturnType<typeof createContender>[]} */
  let cards = [];
  let undecided = true;
  /** @type {(decoders: {id: string, model: string}[]) => void} */
  const arrange = whenChanged((decoders) => {
    const hadFocus = row.contains(document.activeElement);
    cards = decoders.map(({ id, model }, place) => createContender(id, model, place === 0, act));
    fill(row, ...cards.map((card) => card.element), adder.element);
    if (hadFocus) (back.hidden ? row.querySelector("select") : back)?.focus();
  });

  /** @param {import("./types.js").Standings} standings */
  function show(standings) {
    const { decoders, previous, seconds, sharedSeconds, prompt } = standings;
    content.hidden = decoders.length === 0;
    nothing.hidden = !content.hidden;
    back.hidden = !previous;
    former = decoders.find(({ id }) => id === previous);
    setText(back, `Go back to ${former?.model || previous}`);
    arrange(decoders.map(({ id, model }) => ({ id, model })));
    const merits = decoders.map(merit);
    const best = Math.max(...merits);
    const leader = merits.filter((value) => value === best).length === 1 && decoders.length > 1;
    decoders.forEach((decoder, i) => {
      const outputs = undecided ? { ...decoder.outputs, names: [], values: [] } : decoder.outputs;
      const cued = prompt.pause ? "" : prompt.gesture;
      cards[i].show({ ...decoder, outputs }, cued, leader && merits[i] === best);
    });
    reset.disabled = seconds === 0;
    const unshared = seconds > 0 ? "A new shadow has no score yet." : "No scores yet.";
    setText(
      scored,
      sharedSeconds > 0
        ? `Scores and agreement are of the same ${sharedSeconds.toFixed(1)} s of cued signal.`
        : `${unshared} Cue a gesture, or run a round.`,
    );
    cues.show(standings);
    adder.show(standings);
  }

  shell.onFrame((frame) => ({ undecided } = frame));
  shell.poll("/api/compare", show, POLL_MS);
}
