// The usage summary, as a row of bars for each measure.
import { byId, call, say } from "./page.js";

/** @type {[import("./types.js").Measure, string][]} */
const MEASURES = [
  ["hoursWorn", "Hours worn"],
  ["grasps", "Grasps"],
  ["faults", "Faults"],
  ["recalibrations", "Recalibrations"],
];
const DAY_WIDTH = 24;
const BASELINE = 52;
const TALLEST = 40;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

/** @param {number} value */
const short = (value) =>
  value >= 1000 ? `${(value / 1000).toFixed(1)}k` : String(Number(value.toFixed(1)));

/**
 * @param {import("./types.js").Day[]} days
 * @param {import("./types.js").Measure} measure
 * @param {string} name
 */
function chart(days, measure, name) {
  const most = Math.max(1, ...days.map((day) => day[measure]));
  const width = days.length * DAY_WIDTH;
  const marks = days.flatMap((day, index) => {
    const x = (index + 0.5) * DAY_WIDTH;
    const height = (TALLEST * day[measure]) / most;
    return [
      svg("rect", { x: x - 8, y: BASELINE - height, width: 16, height, rx: 2 }),
      svg("text", { x, y: BASELINE - height - 3 }, day[measure] ? short(day[measure]) : ""),
      svg("text", { x, y: BASELINE + 12 }, String(Number(day.date.slice(-2)))),
    ];
  });
  const label = `${name}: ${days.map((day) => `${day.date}, ${short(day[measure])}`).join("; ")}`;
  const heading = document.createElement("h3");
  const today = document.createElement("span");
  today.textContent = `today ${short(days[days.length - 1][measure])}`;
  heading.append(name, today);
  const baseline = svg("line", { x2: width, y1: BASELINE, y2: BASELINE });
  const box = `0 0 ${width} ${BASELINE + 14}`;
  return [
    heading,
    svg("svg", { viewBox: box, role: "img", "aria-label": label }, baseline, ...marks),
  ];
}

export async function showUsage() {
  try {
    const { counting, days } = await call("GET", "usage", 5000);
    say("usage-note", counting ? "" : "Use is counted on the wearable, and not in the lab.");
    byId("charts").replaceChildren(...MEASURES.flatMap(([key, name]) => chart(days, key, name)));
  } catch (failure) {
    say("usage-note", /** @type {Error} */ (failure).message);
  }
}
