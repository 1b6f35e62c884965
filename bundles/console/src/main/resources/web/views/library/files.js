// A participant's models, recordings, results and other files, each with its buttons.
import { path } from "../../lib/api.js";
import { confirmDialog } from "../../lib/dialog.js";
import { card, emptyState, h } from "../../lib/dom.js";
import { act, notify } from "../../lib/notices.js";
import { participant as chosen } from "../../lib/sitting.js";
import { change } from "../pipeline/change.js";
import { describe } from "./history.js";
import { row } from "./rows.js";

/** @typedef {import("./rows.js").Item} Item */

/** These describe another file, which shows what they say and takes them wherever it goes. */
const DESCRIBES = {
  ".calibration.json": ".model",
  ".provenance.json": ".xdf",
  ".cued.json": ".xdf",
};

const ACTIONS = {
  model: {
    label: "Use",
    route: "use",
    done: "Using",
    offer: {
      text: "You can bring back the stages that it was trained with. The source and the actuators stay as they are.",
      yes: "Use with its stages",
      body: { stages: true },
    },
  },
  recording: {
    label: "Replay",
    route: "replay",
    done: "Replaying",
    offer: {
      text: "You can look at the signal without decoding it. Return to live brings the model back.",
      yes: "Replay without the model",
      body: { calibrate: true },
    },
  },
};

/** @param {string} owner */
function confirmBorrowing(owner) {
  const text = `The participant is ${chosen()}. An alarm will say so for as long as it is in use.`;
  return confirmDialog(`Use a model of ${owner}?`, h("p", null, text), "Use it");
}

/**
 * @param {string} participant
 * @param {Item} item
 * @param {string} model the path of the one in use
 */
function actions(participant, { file, name, kind, about, location }, model) {
  const action = kind !== "other" && !about.problem && ACTIONS[kind];
  async function onclick() {
    const borrowed = kind === "model" && ![participant, "guest"].includes(chosen());
    if (!action || (borrowed && !(await confirmBorrowing(participant)))) return;
    const made = change(`/api/library/${action.route}`, { participant, file }, action.offer);
    if (await act(made)) notify(`${action.done} ${name}.`);
  }
  const href = path`/api/library/file?participant=${participant}&file=${file}`;
  return [
    location && location === model
      ? h("span", { class: "chip good" }, "in use")
      : action && h("button", { class: `library-${action.route}`, onclick }, action.label),
    location && h("a", { class: "button quiet", href, download: "" }, "Download"),
  ];
}

/**
 * @param {{participant: string, items: Item[], results: import("./history.js").Result[], model: string}} shown
 * @param {(item: Item) => HTMLElement | false} tick gives the box that selects a file
 */
export function fileCards({ participant, items, results, model }, tick) {
  const names = new Set(items.map(({ file }) => file));
  /** @param {Item} item */
  const isDescription = ({ file }) =>
    Object.entries(DESCRIBES).some(
      ([end, main]) => file.endsWith(end) && names.has(file.slice(0, -end.length) + main),
    );
  /** @param {Item} item */
  const resultOf = (item) => results.find(({ name }) => `${name}.test.json` === item.name);
  /** @param {Item} item */
  function entry(item) {
    const result = resultOf(item);
    const buttons = actions(participant, item, model);
    return result
      ? h("li", null, tick(item), h("div", { class: "grow" }, describe(result)), buttons)
      : row(item, buttons, tick(item));
  }
  /** @type {(kind: string, title: string, next?: string, hint?: string) => HTMLElement | false} */
  const list = (kind, title, next, hint) => {
    const rows = items
      .filter((item) => (resultOf(item) ? "result" : item.kind) === kind && !isDescription(item))
      .map(entry);
    if (!rows.length) return !!next && card(title, emptyState(`None for ${participant} yet`, next));
    return card(title, hint && h("small", null, hint), h("ul", { id: `library-${kind}` }, rows));
  };
  return [
    list("model", "Models", "Calibrate makes one."),
    list("result", "Results", "Test makes one.", "Tick two to see them side by side."),
    list("recording", "Recordings", "Press Record, calibrate, or drop a file on this page."),
    list("other", "Other files"),
  ];
}
