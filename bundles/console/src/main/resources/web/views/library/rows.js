// What the library says of each file.
import { h } from "../../lib/dom.js";
import { brief, clock, percent } from "../../lib/format.js";
import { heldOutLimit } from "../../lib/held-out.js";
import { shortName } from "../pipeline/types.js";

/**
 * @typedef {object} Item
 * @property {string} file
 * @property {string} location
 * @property {string} name
 * @property {"recording" | "model" | "other"} kind
 * @property {number} bytes
 * @property {string} modified
 * @property {Record<string, any>} about
 */

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const MOST_NAMES = 12;

/** @param {string} iso */
export function when(iso) {
  return Number.isNaN(Date.parse(iso)) ? iso : WHEN.format(new Date(iso));
}

/** @param {number} bytes */
function size(bytes) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${brief(bytes / 1000 ** power)} ${["B", "kB", "MB", "GB"][power]}`;
}

/** @param {string[]} all */
function some(all) {
  const more = all.length > MOST_NAMES ? " and more" : "";
  return all.slice(0, MOST_NAMES).join(", ") + more;
}

/** @param {unknown} path */
function fileName(path) {
  const name = String(path).replace(/.*[/\\]/, "");
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** @param {Item["about"]} about */
function contents({ format, takes, seconds, channels, rateHz, labels, targets, provenance }) {
  const { replay, model, modelOwner } = provenance.provenance ?? {};
  const facts = [
    clock(Math.round(seconds)),
    `${channels} channels at ${Math.round(rateHz)} Hz`,
    format,
  ];
  return [
    [...facts, ...(takes > 1 ? [`${takes} takes`] : [])].join(" · "),
    labels.length ? `Labels: ${some(labels)}` : !targets.length && "No labels",
    targets.length > 0 && `Targets: ${some(targets)}`,
    replay && `Recorded from a replay of ${replay}`,
    model && `Decoded with ${model}${modelOwner && ` of ${modelOwner}`}`,
    provenance.problem,
  ];
}

/** @param {Item["about"]} about */
function origin({ created, stages, decoders, recordings, calibration, outputs }) {
  const { measure, heldOut, from, notes, problem } = calibration;
  const score = heldOut?.[measure];
  return [
    outputs.length > 0 && `Knows ${some(outputs)}`,
    stages.map(shortName).join(" → "),
    typeof score === "number" &&
      `Held-out ${measure}: ${percent(score)}${heldOutLimit(calibration)}`,
    `Trained ${when(created)} on ${some(recordings.map(fileName)) || "no recording"}`,
    from && `Topped up from ${fileName(from)}`,
    decoders.length > 1 && `Holds ${some(decoders)}`,
    Array.isArray(notes) && notes.join(" "),
    problem,
  ];
}

/** @param {Item} item */
function lines({ kind, about }) {
  if (about.reading) return ["Reading…"];
  if (about.problem || kind === "other") return [];
  return kind === "model" ? origin(about) : contents(about);
}

/**
 * @param {Item} item
 * @param {import("../../lib/dom.js").Child[]} actions
 * @param {HTMLElement | false} tick the box that selects it
 */
export function row(item, actions, tick) {
  const [first, ...rest] = lines(item).filter(Boolean);
  return h(
    "li",
    null,
    tick,
    h(
      "div",
      { class: "grow" },
      h("strong", null, item.name),
      first && h("span", null, first),
      item.about.problem && h("span", { class: "problem" }, item.about.problem),
      rest.map((line) => h("small", null, line)),
      h("small", null, `${size(item.bytes)} · ${when(item.modified)}`),
    ),
    h("div", { class: "toolbar end" }, actions),
  );
}
