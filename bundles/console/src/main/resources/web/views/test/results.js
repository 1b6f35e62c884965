// The participant's saved results.
import { get, path } from "../../lib/api.js";
import { card, emptyState, fill, h, whenChanged } from "../../lib/dom.js";
import { comparisonsOf } from "./comparison.js";
import { measuresOf, plotOf, tableOf } from "./figures.js";
import { differences, repeatsOf, settingsOf, subjectOf } from "./settings.js";

/** @typedef {import("./types.js").Result} Result */

/** @type {Record<string, string>} */
const TITLES = { motion: "Motion Test", tac: "TAC", fitts: "Fitts" };

/**
 * @param {import("../../lib/types.js").Shell} shell
 * @param {(results: Result[]) => void} listed hears each list that is shown
 */
export function createResults(shell, listed) {
  const list = h("div", { id: "test-results" });
  /** @type {(shown: {participant: string, results: Result[]}) => void} */
  const show = whenChanged(({ participant, results }) =>
    fill(
      list,
      comparisonsOf(results),
      results.map((result) => entry(participant, result, results)),
      results.length === 0 &&
        emptyState(`No results for ${participant}`, "Run a test, and it will be listed here."),
    ),
  );

  async function refresh() {
    const participant = shell.participant();
    const answer = await shell.act(get(path`/api/test/results?participant=${participant}`));
    if (!answer || participant !== shell.participant()) return;
    show({ participant, ...answer });
    listed(answer.results);
  }

  refresh();
  return { element: card("Results", list), refresh };
}

/**
 * @param {string} participant
 * @param {Result} result
 * @param {Result[]} all newest first
 */
function entry(participant, result, all) {
  const { name, test, decoder, measures, problem } = result;
  if (problem) return h("p", { class: "banner warn" }, problem);
  const links = ["csv", "json"].map((format) => {
    const href = path`/api/test/result?participant=${participant}&name=${name}&format=${format}`;
    return h("a", { class: "button", href, download: "" }, `Export ${format.toUpperCase()}`);
  });
  const unlike = differences(result, all.find((one) => one.test === test) ?? result);
  const summary = h(
    "summary",
    null,
    h(
      "span",
      { class: "test-title" },
      h("strong", null, name),
      h(
        "small",
        null,
        `${TITLES[test]} on ${decoder}, ${measures.trials} of ${result.planned} trials`,
      ),
    ),
    measuresOf(test, measures).map(({ caption, text }) =>
      h("span", { class: "test-measure" }, h("strong", null, text), h("small", null, caption)),
    ),
    h(
      "span",
      { class: "test-settings" },
      !result.complete && h("span", { class: "chip warn" }, "Incomplete"),
      result.repeated > 0 && h("span", { class: "chip warn" }, `${result.repeated} made again`),
      unlike.length > 0 &&
        h("span", { class: "chip warn test-unlike" }, `Unlike the latest in ${unlike.join(", ")}`),
      h("small", null, [subjectOf(result), ...settingsOf(result)].join(" · ")),
    ),
  );
  const origin = [result.reason && `Incomplete: ${result.reason}.`, ...repeatsOf(result)];
  return h(
    "details",
    { class: "test-result" },
    summary,
    h("div", { class: "toolbar" }, tableOf(result), plotOf(result)),
    h("div", { class: "toolbar" }, h("small", { class: "grow" }, origin.join(" ")), links),
  );
}
