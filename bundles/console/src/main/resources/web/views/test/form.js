// Chooses a test, its movements and its settings.
import { field, fill, h, setText, whenChanged } from "../../lib/dom.js";
import { openDraft, rememberFields } from "../../lib/drafts.js";
import { createContenders } from "./comparison.js";

/** @typedef {import("./types.js").Offer} Offer */

/** @type {Record<string, string[]>} */
const WORDS = {
  motion: ["Motion", "Make each movement asked for, and hold it until the bar fills."],
  tac: ["TAC", "Bring the hand to a posture and keep it there. Wrong moves must be undone."],
  fitts: ["Fitts", "Steer a cursor into targets of several distances and sizes."],
};

/** @type {Record<string, string[][]>} The two directions of each axis. */
const DIRECTIONS = {
  tac: [
    ["First axis", "Its opposite"],
    ["Second axis", "Its opposite"],
    ["Third axis", "Its opposite"],
  ],
  fitts: [
    ["Right", "Left"],
    ["Up", "Down"],
  ],
};

/** Settings that mean nothing when an output sets the position. */
const OF_VELOCITY = ["speed", "ramp.ms"];

/** @param {(request: object, contenders: string[]) => Promise<boolean | void>} start true if a test began */
export function createForm(start) {
  /** @type {Offer[]} */
  let offers = [];
  const lastKind = openDraft("test kind");
  /** @type {string} */
  let test = lastKind.read() ?? "motion";
  /** @type {import("./types.js").Result[]} */
  let earlier = [];
  const kinds = Object.keys(WORDS).map((kind) =>
    h(
      "button",
      { id: `test-kind-${kind}`, type: "button", class: "grow", onclick: () => pick(kind) },
      WORDS[kind][0],
    ),
  );
  const title = h("h2");
  const about = h("p", { class: "muted" });
  const refusal = h("p", {
    id: "test-refusal",
    class: "banner warn",
    role: "status",
    hidden: true,
  });
  const movements = h("div", { id: "test-movements" });
  const usual = h("div", { class: "test-fields" });
  const others = h("div", { class: "test-fields" });
  const name = h("input", { id: "test-name", maxlength: 60, placeholder: "Test and time" });
  const outputs = h(
    "select",
    { id: "test-outputs" },
    h("option", { value: "" }, "As usual"),
    h("option", { value: "decoder" }, "The decoder"),
    h("option", { value: "control" }, "Control stages"),
  );
  const more = h(
    "details",
    { id: "test-more" },
    h("summary", null, "More settings"),
    h(
      "div",
      { class: "stack" },
      others,
      h("div", { class: "test-fields" }, field("Outputs of", outputs), field("Save as", name)),
    ),
  );
  const contenders = createContenders();
  let starting = false;
  const go = h("button", { id: "test-start", class: "primary large", disabled: true }, "Start");
  const element = h(
    "form",
    { class: "card", onsubmit: submit, oninput: review },
    h("div", { class: "toolbar" }, kinds),
    h("div", null, title, about),
    refusal,
    movements,
    usual,
    more,
    contenders.element,
    go,
  );
  // A browser cannot point at a wrong value that is folded away.
  element.addEventListener("invalid", () => (more.open = true), true);

  contenders.element.addEventListener("toggle", review);

  const fields = rememberFields(element, "test", () => test);
  const last = () => earlier.find((one) => one.test === test);
  const offer = () =>
    offers.filter((one) => one.test === test).map((one) => asBefore(one, last()))[0];
  const showOutputs = whenChanged((/** @type {string} */ value) => (outputs.value = value));
  /** @param {string} selector */
  const inputs = (selector) =>
    /** @type {HTMLInputElement[]} */ ([...element.querySelectorAll(selector)]);
  const chosen = () =>
    inputs("#test-movements :is(select, input:checked)")
      .map((input) => input.value)
      .filter(Boolean);

  /** @type {(offer: Offer) => void} */
  const buildMovements = whenChanged((now) =>
    fill(movements, now.choices.length > 0 && (test === "motion" ? ticks(now) : axes(now))),
  );
  /** @type {(offer: Pick<Offer, "continuous" | "settings">) => void} */
  const buildSettings = whenChanged(({ continuous, settings }) => {
    const fields = settings
      .filter(({ key }) => !(continuous && OF_VELOCITY.includes(key)))
      .map(settingField);
    fill(usual, fields.slice(0, 4));
    fill(others, fields.slice(4));
  });

  /** @param {string} kind */
  function pick(kind) {
    lastKind.write(kind);
    choose(kind);
  }

  /** @param {string} kind */
  function choose(kind) {
    test = kind;
    const now = offer();
    if (!now) return;
    Object.keys(WORDS).forEach((one, i) => (kinds[i].ariaPressed = String(one === kind)));
    setText(title, now.title);
    setText(about, WORDS[kind][1]);
    buildMovements({ ...now, refusal: "" });
    buildSettings({ continuous: now.continuous, settings: now.settings });
    showOutputs(last()?.outputs === "control" ? "control" : "");
    fields.restore();
    review();
  }

  function review() {
    const now = offer();
    const why = now ? now.refusal || flaw(now, chosen()) : "";
    setText(refusal, why && `${why[0].toUpperCase()}${why.slice(1)}.`);
    refusal.hidden = !why;
    go.disabled = !now || Boolean(why) || starting;
    const count = contenders.chosen().length;
    setText(go, count > 0 ? `Compare ${count}` : "Start");
  }

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    const settings = inputs("input[name]").map((input) => [
      input.name,
      input.type === "number"
        ? input.valueAsNumber
        : (input.value.match(/[\d.]+/g) ?? []).map(Number),
    ]);
    const request = {
      test,
      name: name.value,
      outputs: outputs.value,
      movements: chosen(),
      settings: Object.fromEntries(settings),
    };
    starting = true;
    review();
    if (await start(request, contenders.chosen())) fields.set(name, "");
    starting = false;
    review();
  }

  return {
    element,
    /** @param {Offer[]} latest */
    show(latest) {
      // The Motion Test takes no positions, so their decoder opens on one that does.
      const unfit = offers.length === 0 && test === "motion" && latest[0].continuous;
      offers = latest;
      choose(unfit ? "tac" : test);
    },
    /** @param {import("./types.js").Result[]} results the participant's, newest first */
    recall(results) {
      earlier = results.filter((result) => !result.problem);
      choose(test);
    },
  };
}

/**
 * An offer that starts from an earlier test's choices, so that the two can be compared.
 * @param {Offer} offer
 * @param {import("./types.js").Result | undefined} result
 * @returns {Offer}
 */
function asBefore(offer, result) {
  if (!result) return offer;
  const possible = result.movements?.every((name) => offer.choices.includes(name));
  return {
    ...offer,
    movements: possible ? result.movements : offer.movements,
    settings: offer.settings.map((one) => ({
      ...one,
      standard: result.settings?.[one.key] ?? one.standard,
    })),
  };
}

/**
 * What is wrong with a choice of movements; empty if nothing is.
 * @param {Offer} offer
 * @param {string[]} chosen
 */
function flaw({ test, continuous }, chosen) {
  if (chosen.length === 0) return "choose a movement";
  if (new Set(chosen).size < chosen.length) return "use each movement only once";
  const lopsided = test !== "motion" && !continuous && chosen.length % 2 === 1;
  return lopsided ? "give each axis both of its movements, or neither" : "";
}

/** @param {Offer} offer */
function ticks({ choices, movements }) {
  return h(
    "div",
    { class: "test-ticks", role: "group", "aria-label": "Movements" },
    choices.map((value) =>
      h(
        "label",
        { class: "check" },
        h("input", { type: "checkbox", value, checked: movements.includes(value) }),
        value,
      ),
    ),
  );
}

/** @param {Offer} offer */
function axes({ test, continuous, choices, movements }) {
  const labels = continuous
    ? DIRECTIONS.tac.slice(0, DIRECTIONS[test].length).map(([name]) => name)
    : DIRECTIONS[test].flat();
  const menus = labels.map((label, i) =>
    field(
      label,
      h(
        "select",
        { id: `test-axis-${i}`, value: movements[i] ?? "" },
        i >= (continuous ? 1 : 2) && h("option", { value: "" }, "None"),
        choices.map((value) => h("option", { value }, value)),
      ),
    ),
  );
  return h("div", { class: "test-fields" }, menus);
}

/** @param {import("./types.js").Setting} setting */
function settingField({ key, label, standard, min, max, whole }) {
  const kind = Array.isArray(standard)
    ? {
        value: standard.join(", "),
        pattern: String.raw` *\d+(\.\d+)?([, ]+\d+(\.\d+)?){0,7} *`,
        title: `Up to 8 numbers from ${min} to ${max}`,
      }
    : { type: "number", min, max, step: whole ? 1 : "any", value: standard };
  const id = `test-${key.replace(".", "-")}`;
  return field(label, h("input", { id, name: key, required: true, ...kind }));
}
