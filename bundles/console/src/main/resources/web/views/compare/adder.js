// Adds a shadow: a decoder that is ready, or one of the participant's models.
import { path, post } from "../../lib/api.js";
import { card, field, fill, h, setText, whenChanged } from "../../lib/dom.js";
import { rememberFields } from "../../lib/drafts.js";

const MAX_SHADOWS = 8;
const MODELS_MS = 2000;

/** @typedef {{file: string, name: string, kind: string}} Item */

/**
 * @param {import("../../lib/types.js").Shell} shell
 * @param {import("./types.js").Act} act
 */
export function createAdder(shell, act) {
  /** @type {Item[]} */
  let models = [];
  const choice = h("select", { id: "compare-choice" });
  const hint = h("p", { class: "muted" });
  const add = h("button", { id: "compare-add", onclick: () => act(request()) }, "Add");
  const element = card("Add a shadow", hint, field("Decoder or model", choice), add);
  element.classList.add("adder");
  const fields = rememberFields(element, "compare");

  function request() {
    return choice.selectedOptions[0].dataset.kind === "model"
      ? post("/api/compare/models", { participant: shell.participant(), file: choice.value })
      : post("/api/compare/shadows", { id: choice.value });
  }

  /** @type {(groups: [string, Item[]][]) => void} */
  const offer = whenChanged((groups) => {
    const chosen = choice.value;
    /** @param {Item} item */
    const option = ({ file, name, kind }) =>
      h("option", { value: file, "data-kind": kind, selected: file === chosen }, name);
    fill(
      choice,
      groups.map(
        ([label, items]) => items.length > 0 && h("optgroup", { label }, items.map(option)),
      ),
    );
  });

  /** @param {import("./types.js").Standings} standings */
  function show({ ready, decoders }) {
    offer([
      ["Ready decoders", ready.map((id) => ({ file: id, name: id, kind: "decoder" }))],
      [
        `Models of ${shell.participant()}`,
        models
          .map(({ file, name, kind }) => ({ file, name: name.replace(/\.model$/, ""), kind }))
          .filter(({ name }) => decoders.every(({ model }) => model !== name)),
      ],
    ]);
    fields.restore();
    const obstacle =
      (decoders.length > MAX_SHADOWS && "There is no room for more. Remove one first.") ||
      (choice.length === 0 &&
        "Nothing is left to add. Calibrate again, or add a decoder in Pipeline.");
    add.disabled = choice.disabled = Boolean(obstacle);
    setText(hint, obstacle || "A shadow decodes the same signal, but moves nothing.");
  }

  shell.poll(
    () => path`/api/library?participant=${shell.participant()}`,
    (answer) => (models = answer.items.filter((/** @type {Item} */ item) => item.kind === "model")),
    MODELS_MS,
  );
  return { element, show };
}
