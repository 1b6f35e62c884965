// The days on which a participant came, and what each one left.
import { card, h } from "../../lib/dom.js";
import { clock, percent } from "../../lib/format.js";
import { heldOutLimit } from "../../lib/held-out.js";

/** @typedef {import("./rows.js").Item} Item */

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });

/** @param {Item[]} items */
function cells(items) {
  const recordings = items.filter(({ kind }) => kind === "recording");
  const models = items.filter(({ kind }) => kind === "model");
  const seconds = recordings.reduce((sum, { about }) => sum + (about.seconds ?? 0), 0);
  const report = models[0]?.about.calibration;
  const score = report?.heldOut?.accuracy;
  return [
    recordings.length,
    clock(seconds),
    models.length,
    typeof score === "number" ? percent(score) + heldOutLimit(report) : "–",
    items.filter(({ file }) => file.endsWith(".test.json")).length,
  ];
}

/** @param {Item[]} items the newest first */
export function sittingsCard(items) {
  /** @type {Map<string, Item[]>} */
  const days = new Map();
  for (const item of items.filter((i) => i.kind !== "other" || i.file.endsWith(".test.json"))) {
    const day = DAY.format(new Date(item.modified));
    days.set(day, [...(days.get(day) ?? []), item]);
  }
  const heads = ["Recordings", "Signal", "Models", "Held-out", "Tests"];
  const head = h(
    "tr",
    null,
    h("th", null, "Day"),
    heads.map((text) => h("th", { class: "number" }, text)),
  );
  const rows = [...days].map(([day, made]) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, day),
      cells(made).map((text) => h("td", { class: "number" }, text)),
    ),
  );
  const table = h(
    "table",
    { id: "library-sittings" },
    h("thead", null, head),
    h("tbody", null, rows),
  );
  return rows.length > 0 && card("Sittings", h("div", { class: "scroll" }, table));
}
