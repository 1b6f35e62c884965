// What to calibrate.
import { get, path } from "../../lib/api.js";
import { fetchLimb } from "../../lib/dials.js";
import { card, emptyState, field, fill, h, setText, whenChanged } from "../../lib/dom.js";
import { openDraft, rememberFields } from "../../lib/drafts.js";
import { clock } from "../../lib/format.js";
import { createHand, FINGERS } from "../../lib/hand.js";
import { createPast } from "./past.js";
import { createWearers } from "./wearers.js";

const OTHERS = ["fist", "open", "pinch", "point", "tripod", "key", ...FINGERS];
const REFRESH_MS = 2000;

/** @type {Record<string, string>} */
const KINDS = {
  classes: "One gesture at a time",
  activations: "Each finger, open or closed",
  trajectory: "Each joint's position",
  axes: "Several axes at once",
};

/**
 * @param {string} id
 * @param {number} value
 * @param {number} min
 * @param {number} max
 */
function numberBox(id, value, min, max, step = "any") {
  return h("input", {
    id: `calibrate-${id}`,
    type: "number",
    min,
    max,
    step,
    value,
    required: true,
  });
}

/**
 * Sets the options, and keeps the choice if it is still there.
 * @param {HTMLSelectElement} select
 * @param {string[][]} options each a value and its text
 */
function offerOptions(select, options) {
  const chosen = select.value;
  fill(select, ...options.map(([value, text]) => h("option", { value }, text)));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
}

/** @param {() => void} changed */
function createGestures(changed) {
  /** @type {Map<string, boolean>} */
  const choices = new Map();
  const draft = openDraft("gestures");
  let offered = "";
  const keep = () => draft.write({ offered, choices: [...choices] });
  const hand = createHand();
  const chips = h("div", { id: "calibrate-gestures", class: "toolbar" });
  const typed = h("input", {
    id: "calibrate-gesture",
    class: "grow",
    maxlength: 40,
    placeholder: "Another gesture",
    "aria-label": "Another gesture",
    onkeydown(/** @type {KeyboardEvent} */ event) {
      if (event.key !== "Enter") return;
      event.preventDefault();
      add();
    },
  });

  function add() {
    const name = typed.value.trim();
    if (name && name.toLowerCase() !== "rest") choices.set(name, true);
    typed.value = "";
    typed.dispatchEvent(new Event("input"));
    keep();
    draw();
  }

  /** @param {string} name */
  function chip(name) {
    const button = h("button", { type: "button", class: "chip", "data-gesture": name }, name);
    button.ariaPressed = String(choices.get(name));
    button.onpointerenter = button.onfocus = () => hand.show(name);
    button.onclick = () => {
      choices.set(name, !choices.get(name));
      button.ariaPressed = String(choices.get(name));
      keep();
      changed();
    };
    return button;
  }

  function draw() {
    fill(chips, [...choices.keys()].map(chip));
    changed();
  }

  return {
    element: card(
      "Gestures",
      h("p", { class: "muted" }, "Choose what the hand should do. Rest is always included."),
      chips,
      h(
        "div",
        { class: "toolbar" },
        typed,
        h("button", { id: "calibrate-add", type: "button", onclick: add }, "Add"),
      ),
      hand.element,
    ),
    chosen: () => [...choices.keys()].filter((name) => choices.get(name)),
    offer: whenChanged((/** @type {string[][]} */ [usual, others]) => {
      choices.clear();
      [...usual, ...others].forEach((name) => choices.set(name, usual.includes(name)));
      offered = JSON.stringify([usual, others]);
      if (draft.read()?.offered === offered) {
        for (const [name, chosen] of draft.read().choices) choices.set(name, chosen);
      }
      draw();
    }),
  };
}

/**
 * Five readings by finger, or none if the box is empty.
 * @param {HTMLInputElement} box
 */
function readings(box) {
  const values = box.value.split(/[\s,;]+/).filter(Boolean);
  if (values.length === 0) return {};
  return Object.fromEntries(FINGERS.map((finger, i) => [finger, Number(values[i] ?? values[0])]));
}

/** @param {string} id */
function readingsBox(id) {
  const number = String.raw`-?\d+(\.\d+)?`;
  const pattern = String.raw`\s*${number}(([\s,;]+${number}){4})?\s*`;
  return h("input", { id, pattern, placeholder: "Learn it", title: "One number, or five" });
}

/**
 * @param {import("../../lib/types.js").Shell} shell
 * @param {import("./types.js").Send} send
 */
export function createForm(shell, send) {
  const gestures = createGestures(update);
  const repetitions = numberBox("repetitions", 3, 1, 20, "1");
  const hold = numberBox("hold", 3, 0.2, 30);
  const rest = numberBox("rest", 2, 0.2, 30);
  const from = h("select", {
    id: "calibrate-from",
    oninput: offerGestures,
    onchange() {
      fields.set(repetitions, from.value ? "2" : "3");
      void offerGestures();
      update();
    },
  });
  const kind = h("select", { id: "calibrate-kind" });
  const glove = h("select", { id: "calibrate-glove" });
  const [open, closed] = ["calibrate-glove-open", "calibrate-glove-closed"].map(readingsBox);
  const range = row(field("Glove when open", open), field("Glove in a fist", closed));
  const name = h("input", { id: "calibrate-name", maxlength: 60, placeholder: "Date and time" });
  const start = h("button", { id: "calibrate-start", class: "primary large" }, "Start");
  const advice = h("p", { class: "muted grow" });
  const kept = h("p", { class: "banner", hidden: true });
  const settings = card(
    "Session",
    row(field("Repetitions", repetitions), field("Hold, s", hold), field("Rest, s", rest)),
    field("Start from", from, "A top-up adapts a model to today's electrodes."),
    row(field("Decode", kind), field("Labels from", glove)),
    range,
    field("Save as", name),
    h("div", { class: "toolbar" }, advice, start),
  );
  const form = h(
    "form",
    { class: "calibrate-split calibrate-form", hidden: true, oninput: update, onsubmit: submit },
    gestures.element,
    settings,
  );
  const fields = rememberFields(form, "calibrate");
  const past = createPast(shell, send);
  const refusal = h("div", { class: "card", hidden: true });
  const element = h(
    "div",
    { class: "stack" },
    kept,
    refusal,
    form,
    createWearers(shell, send),
    past.element,
  );
  let disarms = false;
  let brief = false;
  let halted = false;
  let askedAt = -Infinity;

  /** @type {import("./types.js").Offer} */
  let offered;

  function update() {
    const count = gestures.chosen().length;
    // Everyday movement takes as long again.
    const each = (Number(hold.value) + Number(rest.value)) * (brief ? 2 : 1);
    const seconds = count * Number(repetitions.value) * each;
    const length = `Takes ${clock(seconds)}.${disarms ? " Starting disarms the device." : ""}`;
    const next = count ? length : "Choose a gesture.";
    setText(advice, halted ? "Clear the stop first." : next);
    start.disabled = halted || !count;
    kind.disabled = Boolean(from.value);
    range.hidden = open.disabled = closed.disabled = !glove.value;
  }

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    const started = await send("start", {
      participant: shell.participant(),
      name: name.value,
      kind: kind.value,
      gestures: gestures.chosen(),
      repetitions: Number(repetitions.value),
      holdMs: 1000 * Number(hold.value),
      restMs: 1000 * Number(rest.value),
      from: from.value,
      glove: glove.value,
      ...(glove.value && { gloveOpen: readings(open), gloveClosed: readings(closed) }),
    });
    if (started) fields.set(name, "");
  }

  const showOffer = whenChanged((/** @type {import("./types.js").Offer} */ offer) => {
    form.hidden = Boolean(offer.refusal);
    refusal.hidden = !offer.refusal;
    fill(refusal, emptyState("This cannot be calibrated here", offer.refusal));
    ({ disarms, brief } = offer);
    offerOptions(from, [
      ["", "Nothing: a new model"],
      ...(offer.running ? [["*", "Top up the model in use"]] : []),
      ...offer.models.map((model) => [model, `Top up ${model}`]),
    ]);
    showKinds(offer.kinds);
    offerOptions(glove, [["", "The cues"], ...offer.gloves.map((id) => [id, `Glove: ${id}`])]);
    offered = offer;
    fields.restore();
    void offerGestures();
    update();
  });
  /** A top-up cues its model's own gestures, so that its two scores are of the same task. */
  async function offerGestures() {
    const model = from.value;
    const route = path`/api/calibration/gestures?participant=${shell.participant()}&from=${model}`;
    const own = model ? await shell.act(get(route)) : null;
    const { axes, movements, pairs } = await fetchLimb();
    const beyondHand = axes
      .filter(({ name }) => name !== "hand")
      .flatMap((axis) => [axis.positive, axis.negative]);
    if (model !== from.value) return;
    const others =
      offered.kinds[0] === "axes" ? [...movements, ...pairs] : [...beyondHand, ...OTHERS];
    gestures.offer([own?.gestures ?? offered.gestures, brief ? [] : others]);
  }
  const showKinds = whenChanged((/** @type {string[]} */ kinds) =>
    fill(kind, ...kinds.map((value) => h("option", { value }, KINDS[value]))),
  );

  return {
    element,
    /**
     * @param {import("./types.js").Standing} standing
     * @param {boolean} stopped
     */
    show(standing, stopped) {
      element.hidden = standing.phase !== "idle";
      if (element.hidden) return;
      halted = stopped;
      kept.hidden = standing.recordings.length === 0;
      setText(kept, `“${standing.name}” is kept in the Library, under ${standing.participant}.`);
      update();
      if (performance.now() - askedAt > REFRESH_MS) {
        askedAt = performance.now();
        past.refresh();
        // The header already tells of a lost connection.
        get(path`/api/calibration/offer?participant=${shell.participant()}`).then(
          showOffer,
          () => {},
        );
      }
    },
  };
}

/** @param {...HTMLElement} fields */
function row(...fields) {
  return h("div", { class: "columns calibrate-row" }, fields);
}
