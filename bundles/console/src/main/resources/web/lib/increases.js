// Before arming, shows what has been raised or loosened since the last arm, by anyone.
import { confirmDialog } from "./dialog.js";
import { h } from "./dom.js";

/** @type {(value: string, unit: string) => string} */
const withUnit = (value, unit) => (/^\d/.test(value) ? `${value} ${unit}`.trim() : value);

/** @param {import("./types.js").Increase} increase */
function row({ stage, setting, from, to, unit, where }) {
  return h(
    "tr",
    null,
    h("td", null, `${stage}: ${setting}`, where && h("small", null, ` on ${where}`)),
    h("td", null, withUnit(from, unit)),
    h("td", null, h("strong", null, withUnit(to, unit))),
  );
}

/**
 * Gives whether to go on and arm.
 * @param {import("./types.js").Increase[]} increased
 */
export async function confirmIncreases(increased) {
  if (!increased.length) return true;
  if (document.getElementById("increases")) return false;
  const titles = ["Setting", "Was", "Now"].map((title) => h("th", null, title));
  const table = h(
    "table",
    { id: "increases" },
    h("thead", null, h("tr", null, titles)),
    h("tbody", null, increased.map(row)),
  );
  const list = h("div", { class: "scroll", tabindex: 0 }, table);
  list.style.maxHeight = "45vh";
  const why = "These were raised or loosened since the last arm. Check each against the fitting.";
  const answer = confirmDialog(
    "Arm with these values?",
    [h("p", { class: "banner warn" }, why), list],
    "Arm",
  );
  // A second Enter, meant for the header's Arm, must not agree.
  document.getElementById("dialog-no")?.focus();
  return answer;
}
