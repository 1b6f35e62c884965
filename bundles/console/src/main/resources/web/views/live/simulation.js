// Disturbs the simulated wearer, and sets what it means beside what each decoder makes of it.
import { post } from "../../lib/api.js";
import { fill, h, setText, whenChanged } from "../../lib/dom.js";

const ROUTE = "/api/simulation";
const POLL_MS = 2000;
const FAILING_ELECTRODE = 3;

/** @typedef {{turn: number, fault: string, untrained: boolean}} Disturbances */

/** @param {import("../../lib/types.js").Shell} shell */
export function createSimulation(shell) {
  let electrodes = 0;
  /** @type {Disturbances} */
  let now = { turn: 0, fault: "none", untrained: false };
  /** @type {(id: string, text: string, change: () => object) => HTMLElement} */
  const button = (id, text, change) =>
    h("button", { id: `live-${id}`, class: "chip", onclick: () => disturb(change()) }, text);
  const turn = button("turn", "Turn the band", () => ({ turn: (now.turn + 1) % electrodes }));
  const faults = ["flat", "loose"].map((fault) =>
    button(fault, `A ${fault} lead`, () => ({
      electrode: Math.min(FAILING_ELECTRODE, electrodes),
      fault: now.fault === fault ? "none" : fault,
    })),
  );
  const untrained = button("untrained", "Untrained", () => ({
    untrained: !now.untrained,
  }));
  const undo = button("undisturb", "Undo", () => ({ turn: 0, fault: "none", untrained: false }));
  const decisions = h("div", { id: "live-shadows", class: "toolbar" });
  const element = h(
    "section",
    { class: "card", hidden: true },
    h("h2", null, "Simulated wearer"),
    decisions,
    h("div", { class: "toolbar" }, turn, faults, untrained, undo),
  );

  /** @param {{electrodes: number, disturbances: Disturbances}} answer */
  function showDisturbances(answer) {
    ({ electrodes, disturbances: now } = answer);
    element.hidden = electrodes === 0;
    setText(turn, now.turn ? `Turned by ${now.turn}` : "Turn the band");
    turn.ariaPressed = String(now.turn !== 0);
    faults.forEach((each) => (each.ariaPressed = String(each.id === `live-${now.fault}`)));
    untrained.ariaPressed = String(now.untrained);
  }

  /** @param {object} change */
  async function disturb(change) {
    const answer = await shell.act(post(ROUTE, change));
    if (answer) showDisturbances(answer);
  }
  shell.poll(ROUTE, showDisturbances, POLL_MS);

  /** @type {(chips: string[][]) => void} */
  const showChips = whenChanged((chips) =>
    fill(
      decisions,
      chips.map(([tone, text]) => h("span", { class: `chip ${tone}` }, text)),
    ),
  );

  return {
    element,
    /** @param {import("../../lib/types.js").Frame} frame */
    show({ status }) {
      const intent = status.stages.find(({ details }) => details.intent)?.details.intent;
      const shadows = Object.entries(status.shadows).map(([id, { decision }]) => [id, decision]);
      const decoders = shadows.length ? [[status.decoder, status.decision], ...shadows] : [];
      /** @param {string} decision */
      const tone = (decision) => (!intent || !decision ? "" : decision === intent ? "good" : "bad");
      showChips([
        ...(intent ? [["accent", `means ${intent}`]] : []),
        ...decoders.map(([id, decision]) => [tone(decision), `${id}: ${decision || "none"}`]),
      ]);
    },
  };
}
