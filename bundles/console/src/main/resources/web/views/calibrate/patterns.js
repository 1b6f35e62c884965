// Each gesture's strength at each electrode, drawn round a circle, with the live one over it.
import { fill, h, svg } from "../../lib/dom.js";

const RADIUS = 40;
const LABEL_RADIUS = 50;
const MOST_LABELS = 16;
/** A live level beyond the strongest recorded one stops here. */
const MOST_SHARE = 1.1;

/**
 * A point, clockwise from the top.
 * @param {number} turns
 * @param {number} radius
 */
function point(turns, radius) {
  const angle = 2 * Math.PI * turns;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)].map((at) => at.toFixed(1));
}

/**
 * An outline with an arc for each electrode, which also suits only one or two of them.
 * @param {number[]} levels
 * @param {number} full the level at the circle
 */
function outline(levels, full) {
  const arcs = levels.map((level, i) => {
    const radius = RADIUS * Math.min(MOST_SHARE, level / full || 0);
    const [from, middle, to] = [-0.5, 0, 0.5].map((by) => point((i + by) / levels.length, radius));
    const arc = `A${radius},${radius} 0 0 1`;
    return `${i ? "L" : "M"}${from} ${arc} ${middle} ${arc} ${to}`;
  });
  return `${arcs.join(" ")}Z`;
}

/** @param {string[]} electrodes */
function labelsRound(electrodes) {
  const every = Math.ceil(electrodes.length / MOST_LABELS);
  return electrodes.map((name, i) => {
    const [x, y] = point(i / electrodes.length, LABEL_RADIUS);
    return i % every === 0 && svg("text", { x, y }, name.match(/\d+$/)?.[0] ?? name.slice(0, 4));
  });
}

export function createPatterns() {
  const grid = h("div", { id: "calibrate-patterns" });
  const key = "Filled: each electrode's strength as recorded. Line: now. Try to make them match.";
  const element = h("div", { class: "stack", hidden: true }, h("small", null, key), grid);
  /** @type {string[]} */
  let names = [];
  let full = 0;

  return {
    element,
    /** @param {import("./types.js").Patterns} patterns */
    show({ electrodes, levels }) {
      names = electrodes;
      full = Math.max(0, ...Object.values(levels).map((own) => Math.max(...own)));
      element.hidden = full === 0;
      const figures = Object.entries(levels).map(([gesture, own]) =>
        h(
          "figure",
          null,
          svg(
            "svg",
            { viewBox: "-58 -58 116 116", role: "img", "aria-label": `The pattern of ${gesture}` },
            svg("circle", { r: RADIUS }),
            svg("path", { class: "recorded", d: outline(own, full) }),
            svg("path", { class: "now" }),
            labelsRound(electrodes),
          ),
          h("figcaption", null, gesture),
        ),
      );
      fill(grid, figures);
    },
    /** @param {{name: string, rms: number}[]} electrodes none if there is no signal */
    showLive(electrodes) {
      const byName = new Map(electrodes.map(({ name, rms }) => [name, rms]));
      const levels = names.flatMap((name) => byName.get(name) ?? []);
      const shape = levels.length && levels.length === names.length ? outline(levels, full) : "";
      grid.querySelectorAll(".now").forEach((path) => path.setAttribute("d", shape));
    },
  };
}
