import { fill, h, setText, whenChanged } from "../../lib/dom.js";
import { brief, percent } from "../../lib/format.js";
import { arrange, heats, MOST_LABELLED } from "./heat-map.js";

/**
 * @typedef {object} Electrode
 * @property {string} name
 * @property {string} unit
 * @property {keyof QUALITIES} quality
 * @property {number} rms
 * @property {number} offset
 * @property {number} humHz
 * @property {number} humShare
 */

const QUALITIES = {
  good: { tone: "good", advice: "" },
  hum: { tone: "warn", advice: "Mains hum: check the contact and the reference." },
  railed: { tone: "bad", advice: "Railed: reseat it, or lower the gain." },
  flat: { tone: "bad", advice: "Flat: check its lead." },
  loose: { tone: "bad", advice: "Loose: press it on, and check its lead." },
  missing: { tone: "bad", advice: "No values: check the device." },
};

/**
 * A button for each electrode, which shows its quality and chooses it for the plots.
 * @param {import("../../lib/types.js").Shell} shell
 * @param {(chosen: number, all: Electrode[]) => void} onChange
 */
export function createElectrodes(shell, onChange) {
  let chosen = 0;
  let silent = false;
  /** @type {Electrode[]} */
  let all = [];
  const summary = h("span", { class: "chip" }, "Waiting");
  const grid = h("div", { id: "live-electrodes" });
  const detail = h("small");
  /** @type {HTMLElement[]} */
  let buttons = [];

  /** @type {(names: string[]) => void} */
  const layOut = whenChanged((names) => {
    if (chosen >= names.length) chosen = 0;
    buttons = names.map((name, channel) =>
      h("button", { onclick: () => show(all, channel) }, h("b", null, name), h("small")),
    );
    const many = names.length > MOST_LABELLED;
    grid.classList.toggle("heat-map", many);
    grid.title = many ? "More colour is more signal; a cross needs a check." : "";
    fill(grid, many ? arrange(names, buttons) : buttons);
  });

  /** @param {Electrode[]} electrodes */
  function show(electrodes, channel = chosen) {
    [all, chosen] = [electrodes, channel];
    layOut(all.map(({ name }) => name));
    const levels = all.length > MOST_LABELLED ? heats(all) : undefined;
    all.forEach(({ name, quality, rms, unit, humHz }, i) => {
      const button = buttons[i];
      button.className = silent ? "" : QUALITIES[quality].tone;
      button.ariaPressed = String(i === chosen);
      const fault = quality === "hum" ? `${humHz} Hz hum` : quality;
      const reading = quality === "good" ? `${brief(rms)} ${unit}` : fault;
      setText(button.children[1], silent ? "–" : reading);
      if (!levels) return;
      button.title = button.ariaLabel = `${name}: ${reading}`;
      button.style.setProperty("--heat", `${silent ? 0 : Math.round(100 * levels[i])}%`);
    });
    const [tone, verdict] = silent ? ["bad", "No signal"] : summarise(all);
    summary.className = `chip ${tone}`;
    setText(summary, verdict);
    setText(detail, all.length && !silent ? describe(all[chosen]) : "");
    if (all.length) onChange(chosen, all);
  }
  shell.onFrame((frame) => {
    if (frame.silent === silent) return;
    ({ silent } = frame);
    show(all);
  });

  const element = h(
    "section",
    { class: "card" },
    h("div", { class: "live-heading" }, h("h2", null, "Electrodes"), summary),
    grid,
    detail,
  );
  return { element, show };
}

/** @param {Electrode[]} all */
function summarise(all) {
  const poor = all.filter(({ quality }) => quality !== "good").length;
  if (poor) return ["warn", `${poor} of ${all.length} to check`];
  return all.length ? ["good", "All good"] : ["", "Waiting"];
}

/** @param {Electrode} electrode */
function describe({ name, unit, quality, offset, humHz, humShare }) {
  const hum = humHz ? `, ${percent(humShare)} of its power at ${humHz} Hz` : "";
  return `${name}: offset ${brief(offset)} ${unit}${hum}. ${QUALITIES[quality].advice}`;
}
