import { fill, h, setText } from "./dom.js";
import { brief, percent } from "./format.js";

/** A bar for each of a decoder's outputs. Add `element` to the page, and call `show`. */
export function createBars() {
  const element = h("div", { class: "bars" });
  let layout = "";
  /** @type {ReturnType<typeof createRow>[]} */
  let rows = [];

  /**
   * @param {import("./types.js").Outputs} outputs
   * @param {string} [cued] the name to mark as the one asked for
   */
  function show({ kind, names, values, signed = [] }, cued) {
    const next = JSON.stringify([kind, names, signed]);
    if (next !== layout) {
      layout = next;
      rows = names.map((name) => createRow(name, signed.includes(name)));
      fill(
        element,
        rows.map((row) => row.element),
      );
    }
    const best = Math.max(...values);
    rows.forEach((row, i) => {
      const value = Number(values[i]) || 0;
      // A trajectory has units of its own, so its bar spans all that it has shown.
      row.low = Math.min(row.low, value);
      row.high = Math.max(row.high, value);
      row.bar.style.transform = row.signed
        ? `translateX(50%) scaleX(${value / 2 / Math.max(row.high, -row.low)})`
        : `scaleX(${(value - row.low) / (row.high - row.low)})`;
      const chosen =
        kind === "classes" ? value > 0 && value === best : kind === "trajectory" || value >= 0.5;
      row.element.classList.toggle("chosen", chosen);
      row.element.classList.toggle("cued", names[i] === cued);
      setText(
        row.number,
        kind === "trajectory" ? brief(Math.round(value * 100) / 100) : percent(value),
      );
    });
  }

  return { element, show };
}

/**
 * @param {string} name
 * @param {boolean} signed whether it runs both ways from the middle
 */
function createRow(name, signed) {
  const bar = h("i");
  const number = h("span", { class: "number" });
  const label = h("span", { title: name }, name);
  const element = h(
    "div",
    { class: "bar" },
    label,
    h("div", { class: signed ? "meter signed" : "meter" }, bar),
    number,
  );
  return { element, bar, number, signed, low: 0, high: 1 };
}
