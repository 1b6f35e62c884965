// The header's button for the participant, and the list that it opens.
import { get } from "./api.js";
import { confirmDialog } from "./dialog.js";
import { byId, field, h, setText } from "./dom.js";
import { act, notify } from "./notices.js";
import { chooseParticipant, onSitting, participant } from "./sitting.js";

/**
 * Asks for one of some names or a new one, and gives it; empty if cancelled.
 * @param {{title: string, yes: string, note: string, names: string[], mayBeNew?: boolean}} ask
 */
export async function askParticipant({ title, yes, note, names, mayBeNew = true }) {
  const radios = names.map((value) => h("input", { type: "radio", name: "participant", value }));
  const rows = names.map((name, i) => h("label", { class: "check" }, radios[i], name));
  const fresh = h("input", { id: "participant-new", maxlength: 60, autocomplete: "off" });
  fresh.spellcheck = false;
  const answer = () => fresh.value.trim() || (radios.find((radio) => radio.checked)?.value ?? "");
  const checked = mayBeNew ? fresh : radios[0];
  const check = () => checked?.setCustomValidity(answer() ? "" : "Choose a participant.");
  fresh.oninput = () => {
    radios.forEach((radio) => (radio.checked = false));
    check();
  };
  for (const radio of radios) {
    radio.onchange = () => {
      fresh.value = "";
      check();
    };
  }
  check();
  const content = [
    rows.length > 0 && h("div", { id: "participant-list" }, rows),
    mayBeNew && field(rows.length ? "Or add one" : "Name or code", fresh),
    h("small", null, note),
  ];
  return (await confirmDialog(title, content, yes)) ? answer() : "";
}

async function choose() {
  const { participants } = await get("/api/participants");
  const typed = await askParticipant({
    title: "Who is the participant?",
    yes: "Choose",
    note: "A change of participant disarms, and unloads other people's models.",
    names: participants,
  });
  if (!typed) return;
  await chooseParticipant(typed);
  if (participant() !== typed) notify(`${typed} is listed as ${participant()}.`, "warn");
}

export function startChooser() {
  const button = /** @type {HTMLButtonElement} */ (byId("participant"));
  button.onclick = async () => {
    button.disabled = true;
    await act(choose());
    button.disabled = false;
  };
  onSitting((sitting) => {
    setText(byId("participant-name"), sitting.participant);
    button.title = `The participant is ${sitting.participant}. Choose another.`;
    button.classList.toggle("unchosen", sitting.participant === "guest");
  });
}
