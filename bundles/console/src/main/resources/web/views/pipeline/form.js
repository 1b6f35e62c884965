// The forms that edit, add and replace a stage.
import { field, fill, h, setText } from "../../lib/dom.js";
import { change } from "./change.js";
import { createField } from "./controls.js";
import { shortName } from "./types.js";

/** @typedef {import("./types.js").StageType} StageType */

/**
 * @typedef {object} Desk What a form needs of the view.
 * @property {import("./types.js").Layout} layout
 * @property {StageType[]} types
 * @property {(id: string) => Promise<void>} open shows an entry as it now runs
 * @property {(place: string, replaces?: string) => void} compose shows the form for a new stage
 * @property {ReturnType<typeof import("../../lib/drafts.js").openDraft>} draft the open form's edits
 */

/** @type {Record<string, string[]>} */
const ROLES = {
  source: ["source"],
  dsp: ["dsp", "stage"],
  decoder: ["decoder", "stage"],
  control: ["control", "stage"],
  actuators: ["actuator"],
  spares: ["decoder", "branch", "dsp", "control", "stage", "source", "actuator"],
};

/** @param {Desk} desk */
function createSender(desk) {
  const refusal = h("p", { id: "stage-refusal", class: "banner bad", role: "alert", hidden: true });
  let busy = false;
  /**
   * @param {string} action
   * @param {object} body
   * @param {string} then the id to show afterwards
   */
  async function send(action, body, then) {
    if (busy) return;
    busy = refusal.hidden = true;
    try {
      if (await change(`/api/pipeline/${action}`, body)) await desk.open(then);
    } catch (error) {
      setText(refusal, error instanceof Error ? error.message : String(error));
      refusal.hidden = false;
    }
    busy = false;
  }
  return { refusal, send };
}

/**
 * @param {() => void} submit
 * @param {import("../../lib/dom.js").Child[]} body
 * @param {HTMLElement} refusal
 * @param {HTMLElement[]} buttons
 */
function frame(submit, body, refusal, buttons) {
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    submit();
  };
  const foot = h("div", { class: "foot stack" }, refusal, h("div", { class: "toolbar" }, buttons));
  return h("form", { id: "stage-form", class: "card", onsubmit }, body, foot);
}

/**
 * @param {string} id
 * @param {string} label
 * @param {() => unknown} onclick
 */
const button = (id, label, onclick, disabled = false) =>
  h("button", { id: `stage-${id}`, type: "button", onclick, disabled }, label);

/** @param {ReturnType<typeof createField>[]} fields */
const changes = (fields) =>
  Object.fromEntries(fields.filter((f) => f.isChanged()).map((f) => [f.key, f.read()]));

/**
 * @param {Desk} desk
 * @param {string} id
 * @param {ReturnType<typeof createSender>["send"]} send
 */
function arranging({ layout, types, compose }, id, send) {
  const place = Object.keys(layout.places).find((name) => layout.places[name].includes(id));
  if (!place) return [];
  const ids = layout.places[place];
  const at = ids.indexOf(id);
  /** @type {(to: string, index?: number) => () => void} */
  const move = (to, index) => () => send("move", { id, place: to, index }, id);
  const role = types.find((type) => type.name === layout.entries[id].type)?.role ?? "";
  const home = Object.keys(ROLES).find(
    (name) => ROLES[name][0] === role.replace("branch", "decoder"),
  );
  const ordered = place === "dsp" || place === "control";
  return [
    ordered && button("earlier", "↑ Earlier", move(place, at - 1), at === 0),
    ordered && button("later", "↓ Later", move(place, at + 1), at === ids.length - 1),
    place === "spares" && home && id !== "wearer" && button("use", "Use", move(home)),
    button("replace", "Replace", () => compose(place, id)),
    !["source", "decoder"].includes(place) &&
      button("remove", "Remove", () => send("remove", { id }, "")),
  ];
}

/**
 * The form of an entry that runs. It sends only the settings that were changed.
 * @param {Desk} desk
 * @param {string} id
 */
export function editForm(desk, id) {
  const kept = desk.draft.read();
  // Edits come back with the settings that they were made on, so that the server sees a conflict.
  const resumed = kept?.id === id && kept.entry?.type === desk.layout.entries[id].type && kept;
  /** @type {import("./types.js").Entry} */
  const entry = resumed ? resumed.entry : desk.layout.entries[id];
  const type = desk.types.find(({ name }) => name === entry.type);
  const { refusal, send } = createSender(desk);
  const apply = h("button", { id: "stage-apply", class: "primary", disabled: true }, "Apply");
  const revert = button("revert", "Revert", () => desk.open(id), true);
  const isDirty = () => fields.some((one) => one.isChanged());
  const arrange = h("fieldset", { class: "toolbar" }, arranging(desk, id, send));
  const unapplied = h("small", { id: "stage-unapplied" }, "Not applied yet.");
  function onEdit() {
    apply.disabled = revert.disabled = unapplied.hidden = !isDirty();
    // Use would otherwise put the stage to work without what the form shows.
    arrange.disabled = isDirty();
    arrange.title = isDirty() ? "Apply or revert your changes first" : "";
    desk.draft.write(isDirty() ? { id, entry, edits: changes(fields) } : { id });
  }
  /** @type {ReturnType<typeof createField>[]} */
  const fields = (type?.settings ?? []).map((s) =>
    createField(s, entry.settings[s.key], onEdit, resumed ? resumed.edits[s.key] : undefined),
  );
  onEdit();
  const body = [
    h("div", { class: "toolbar" }, h("h2", null, id), h("code", { class: "muted" }, entry.type)),
    h("p", { class: "muted" }, type?.description ?? "No running bundle supplies this type."),
    arrange,
    entry.emulated &&
      h("p", { class: "banner" }, "This device is emulated. Typing a port opens the real one."),
    entry.stimulates &&
      h(
        "p",
        { class: "banner warn" },
        "These are the wearer's limits. Any change disarms, and a raise must be confirmed.",
      ),
    h(
      "div",
      { class: "columns" },
      fields.map((one) => one.element),
    ),
  ];
  const submit = () => send("set", { id, settings: changes(fields), shown: entry.settings }, id);
  return {
    element: frame(submit, body, refusal, [apply, revert, unapplied]),
    isDirty,
    hasEdits: isDirty,
  };
}

/**
 * The form of a stage that is to be added to a place, or is to replace another.
 * @param {Desk} desk
 * @param {string} place
 * @param {string} [replaces]
 */
export function newForm(desk, place, replaces) {
  const { refusal, send } = createSender(desk);
  const types = ROLES[place].flatMap((role) => desk.types.filter((type) => type.role === role));
  /** @param {StageType} type */
  const option = ({ name, role }) =>
    h(
      "option",
      { value: name },
      place === "spares" ? `${role}: ${shortName(name)}` : shortName(name),
    );
  const choice = h("select", { id: "stage-type", onchange: () => choose() }, types.map(option));
  const name = h("input", { id: "stage-id", required: true, maxlength: 64, autocomplete: "off" });
  const ordered = !replaces && (place === "dsp" || place === "control");
  const others = desk.layout.places[place];
  const position = h(
    "select",
    { id: "stage-position", value: String(others.length) },
    h("option", { value: "0" }, "first"),
    others.map((id, i) => h("option", { value: String(i + 1) }, `after ${id}`)),
  );
  const about = h("p", { class: "muted" });
  const settings = h("div", { class: "columns" });
  /** @type {ReturnType<typeof createField>[]} */
  let fields = [];

  /** @param {Record<string, unknown>} edits */
  function choose(edits = {}) {
    const type = types[choice.selectedIndex];
    if (!type) return;
    const stem = type.name.replace(/.*\./, "");
    let id = stem;
    for (let n = 2; Object.hasOwn(desk.layout.entries, id) && id !== replaces; n++) id = stem + n;
    name.value = replaces && ["source", "actuators"].includes(place) ? replaces : id;
    setText(about, type.description);
    fields = type.settings.map((setting) =>
      createField(setting, undefined, keep, edits[setting.key]),
    );
    fill(
      settings,
      fields.map((one) => one.element),
    );
  }

  function keep() {
    const [type, named, index] = [choice.value, name.value, position.value];
    desk.draft.write({ place, replaces, type, named, index, edits: changes(fields) });
  }

  function submit() {
    const id = name.value.trim();
    const stage = { type: choice.value, settings: changes(fields) };
    if (replaces) send("replace", { ...stage, id: replaces, as: id }, id);
    else send("add", { ...stage, id, place, index: Number(position.value) }, id);
  }

  const kept = desk.draft.read();
  if (kept?.place === place && types.some((type) => type.name === kept.type)) {
    choice.value = kept.type;
    choose(kept.edits);
    name.value = kept.named;
    if (Number(kept.index) <= others.length) position.value = kept.index;
  } else choose();
  keep();
  const body = [
    h("h2", null, replaces ? `Replace ${replaces}` : "Add a stage"),
    h(
      "div",
      { class: "columns" },
      field("Type", choice),
      field("Id", name),
      ordered && field("Position", position),
    ),
    about,
    settings,
  ];
  const buttons = [
    h("button", { id: "stage-apply", class: "primary" }, replaces ? "Replace" : "Add"),
    button("cancel", "Cancel", () => desk.open(replaces ?? "")),
  ];
  const element = frame(submit, body, refusal, buttons);
  element.oninput = element.onchange = keep;
  return { element, isDirty: () => true, hasEdits: () => fields.some((one) => one.isChanged()) };
}
