// Takes a dropped file, shows how it is understood, and files it once a person has corrected that.
import { del, path, post } from "../../lib/api.js";
import { card, field, fill, h } from "../../lib/dom.js";
import { brief, percent } from "../../lib/format.js";
import { act, notify } from "../../lib/notices.js";
import { labelStrip, traceCells } from "./traces.js";

/**
 * @typedef {object} Summary
 * @property {string} format
 * @property {number} rate
 * @property {number} seconds
 * @property {number} takes
 * @property {string[]} channels
 * @property {string[]} auxiliaries
 * @property {string[]} labels
 * @property {string[]} targets
 * @property {string[]} notices
 * @property {Record<string, string>} columns
 */
/** @typedef {{summary: Summary, preview: {traces: import("./traces.js").Trace[], labels: string[]}}} Understood */
/** @typedef {(participant: string, files: string[]) => Promise<unknown>} Train */

/** What the server calls a column that was not among the chosen channels. */
const NO_INPUT = "no input";
const PART_BYTES = 1 << 19;

/** The reading options that can be typed: each one's key, label and example. */
const OPTIONS = [
  ["rate", "Rate in Hz", "as the file states"],
  ["label-column", "Label column", "as found"],
  ["rename", "Rename labels", "0=rest,1=fist"],
  ["drop", "Drop labels", "none"],
  ["variable", "Sheet or variable", "as found"],
  ["resample", "Resample to Hz", "no"],
];

/**
 * @param {HTMLElement} root the area that takes a drop
 * @param {() => string} whose the participant whose page is shown
 * @param {Train} train
 */
export function createImport(root, whose, train) {
  const element = h("div", { id: "library-import" });
  const picker = h("input", { id: "import-files", type: "file", multiple: true, hidden: true });
  let busy = false;

  function offer() {
    const hint =
      "Drop a recording on this page to import it. For BrainVision, drop all three files.";
    const choose = h("button", { id: "import-choose", onclick: () => picker.click() }, "Import");
    fill(element, h("div", { class: "toolbar" }, choose, h("small", null, hint), picker));
  }

  /** @param {File[]} files */
  async function upload(files) {
    if (busy || !files.length) return;
    busy = true;
    const participant = whose();
    try {
      const { id } = await post("/api/import");
      for (const file of files) {
        for (let at = 0; at === 0 || at < file.size; at += PART_BYTES) {
          fill(element, card(`Sending ${file.name}: ${percent(at / (file.size || 1))}`));
          const part = file.slice(at, at + PART_BYTES);
          await post(path`/api/import/${id}/part?name=${file.name}&offset=${at}`, part);
        }
      }
      fill(element, review({ id, participant, file: files[0].name }, train, offer));
    } catch (error) {
      offer();
      throw error;
    } finally {
      busy = false;
      picker.value = "";
    }
  }

  picker.onchange = () => act(upload([...(picker.files ?? [])]));
  root.ondragover = (event) => event.preventDefault();
  root.ondrop = (event) => {
    event.preventDefault();
    if (element.isConnected) act(upload([...(event.dataTransfer?.files ?? [])]));
  };
  offer();
  return element;
}

/**
 * @param {{id: string, participant: string, file: string}} upload
 * @param {Train} train
 * @param {() => void} close
 */
function review({ id, participant, file }, train, close) {
  const name = h("input", { id: "import-name", value: file.replace(/\.[^.]*$/, "") });
  const inputs = OPTIONS.map(([key, , placeholder]) =>
    h("input", {
      id: `import-${key}`,
      name: key,
      placeholder,
      list: key === "label-column" ? "import-names" : null,
      onchange: read,
    }),
  );
  const names = h("datalist", { id: "import-names" });
  const verdict = h("div", { id: "import-verdict", class: "stack", role: "status" });
  const table = h("tbody");
  const save = h("button", { id: "import-save", onclick: () => act(keep(false)) }, "Save");
  const saveAndTrain = h(
    "button",
    { id: "import-train", class: "primary", onclick: () => act(keep(true)) },
    "Save and train",
  );
  const discard = () => act(del(path`/api/import/${id}`).finally(close));
  /** The channels that were ticked; none until a person changes them. @type {string[]} */
  let channels = [];
  let asked = 0;

  function options() {
    const typed = inputs.filter(({ value }) => value.trim());
    return [
      ...typed.map((input) => `${input.name}=${input.value.trim()}`),
      ...channels.map((channel) => `channels=${channel}`),
    ];
  }

  async function read() {
    const turn = ++asked;
    save.disabled = saveAndTrain.disabled = true;
    fill(verdict, h("p", null, "Reading…"));
    try {
      const understood = await post(path`/api/import/${id}/preview`, { options: options() });
      if (turn === asked) show(understood);
    } catch (error) {
      const text = error instanceof Error ? error.message : String(error);
      if (turn === asked) fill(verdict, h("p", { class: "banner warn" }, text));
    }
  }

  /** @param {boolean} andTrain */
  async function keep(andTrain) {
    save.disabled = saveAndTrain.disabled = true;
    const body = { participant, name: name.value, options: options() };
    const { files } = await post(path`/api/import/${id}/save`, body).catch((error) => {
      read();
      throw error;
    });
    close();
    notify(`Saved for ${participant}.`);
    if (andTrain) await train(participant, files);
  }

  /** @param {HTMLInputElement} changed */
  function tick(changed) {
    const ticked = [...table.querySelectorAll("input")].filter(({ checked }) => checked);
    if (!ticked.length) {
      changed.checked = true;
      return;
    }
    channels = ticked.map(({ value }) => value);
    read();
  }

  /** @param {Understood} understood */
  function show({ summary, preview }) {
    const numeric = [...summary.channels, ...summary.auxiliaries];
    const columns = [...new Set([...Object.keys(summary.columns), ...numeric])];
    const truth = [...summary.labels, ...summary.targets];
    /** @param {string} column */
    function row(column) {
      const checked = summary.channels.includes(column);
      const box = h("input", {
        type: "checkbox",
        value: column,
        checked,
        "aria-label": `${column} is a channel`,
      });
      box.onchange = () => tick(box);
      const stated = summary.columns[column] ?? "auxiliary";
      return h(
        "tr",
        { class: checked ? "channel" : "" },
        h("td", null, (numeric.includes(column) || stated === NO_INPUT) && box),
        h("th", null, column),
        h("td", null, checked ? "channel" : stated),
        traceCells(preview.traces.find((trace) => trace.name === column)),
      );
    }
    const strip = h(
      "tr",
      null,
      h("td", { colspan: 3 }),
      h("td", null, labelStrip(preview.labels)),
      h("td"),
    );
    fill(table, summary.labels.length > 0 && strip, columns.map(row));
    fill(
      names,
      columns.map((value) => h("option", { value })),
    );
    const takes =
      summary.takes > 1 ? ` in ${summary.takes} takes, of which the first is drawn` : "";
    fill(
      verdict,
      h(
        "p",
        null,
        `Read as ${summary.format} at ${Number(summary.rate.toFixed(3))} Hz: ${brief(summary.seconds)} s${takes}. `,
        truth.length
          ? `It teaches ${truth.slice(0, 30).join(", ")}.`
          : "To train, name its label column.",
      ),
      summary.notices.map((notice) => h("small", null, notice)),
    );
    save.disabled = false;
    saveAndTrain.disabled = !truth.length;
  }

  read();
  return card(
    `Import ${file} for ${participant}`,
    verdict,
    h("div", { class: "import-columns" }, h("table", { "aria-label": "Columns" }, table)),
    h(
      "div",
      { class: "import-options" },
      field("Name", name),
      inputs.map((input, at) => field(OPTIONS[at][1], input)),
      names,
    ),
    h(
      "div",
      { class: "toolbar end" },
      h("button", { id: "import-discard", onclick: discard }, "Discard"),
      save,
      saveAndTrain,
    ),
  );
}
