// One test on several decoders: choosing them, going from one to the next, and their results.
import { del, get, post } from "../../lib/api.js";
import { card, fill, h, setText, whenChanged } from "../../lib/dom.js";
import { measuresOf } from "./figures.js";
import { settingsOf, subjectOf } from "./settings.js";

/** @typedef {import("./types.js").Result} Result */

const ROUTE = "/api/test/comparison";

/** @param {number} place from 1 */
const letter = (place) => String.fromCharCode(64 + place);

/** The form's choice of contenders. It is folded away, and none is chosen, for a single test. */
export function createContenders() {
  const ticks = h("div", { class: "test-ticks", role: "group", "aria-label": "Contenders" });
  const hint =
    "Each does this test in turn, in a counterbalanced order, and none is named until the end. " +
    "To add another kind of control, calibrate it and save its profile in the Pipeline view.";
  const element = h(
    "details",
    { id: "test-contenders", ontoggle: refresh },
    h("summary", null, "Compare decoders"),
    ticks,
    h("small", null, hint),
  );
  /** @type {(names: string[]) => void} */
  const show = whenChanged((names) =>
    fill(
      ticks,
      names.map((value) =>
        h("label", { class: "check" }, h("input", { type: "checkbox", value }), value),
      ),
    ),
  );

  function refresh() {
    get(`${ROUTE}/contenders`).then(
      ({ contenders }) => show(contenders),
      () => {},
    );
  }

  return {
    element,
    chosen: () =>
      [...ticks.querySelectorAll("input")]
        .filter((tick) => element.open && tick.checked)
        .map((tick) => tick.value),
  };
}

/**
 * The card that leads through a comparison under way.
 * @param {import("../../lib/types.js").Shell} shell
 * @param {() => string} pageId
 * @param {() => void} changed told when a comparison begins or ends
 */
export function createComparison(shell, pageId, changed) {
  const count = h("p", { id: "comparison-count" });
  const next = h("button", {
    id: "comparison-next",
    class: "primary large",
    onclick: () => send(post(`${ROUTE}/next`, { page: pageId() })),
  });
  const finish = h("button", { id: "comparison-finish", onclick: () => send(del(ROUTE)) });
  const element = card("Comparison", count, next, finish);
  element.hidden = true;
  let active = false;

  /** @param {{name: string, tests: number, done: number}} progress */
  function show({ name, tests, done }) {
    const all = done === tests;
    setText(count, `${name}: ${done} of ${tests} tests done.${all ? "" : " Rest, then go on."}`);
    setText(next, `Start test ${letter(done + 1)}`);
    next.hidden = all;
    setText(finish, all ? "Name the decoders" : "Give up and name the decoders");
    finish.className = all ? "primary large" : "";
    if (active !== tests > 0) {
      active = !active;
      changed();
    }
  }

  /** @param {Promise<any>} request */
  async function send(request) {
    next.disabled = finish.disabled = true;
    const progress = await shell.act(request);
    next.disabled = finish.disabled = false;
    if (progress) show(progress);
  }

  shell.poll(ROUTE, show, 400);
  return {
    element,
    isActive: () => active,
    /** @param {object} request */
    start: (request) => send(post(ROUTE, request)),
  };
}

/**
 * A table for each comparison among some results, with a column for each contender.
 * @param {Result[]} results newest first
 */
export function comparisonsOf(results) {
  const starts = new Set(results.flatMap(({ comparison }) => comparison?.started ?? []));
  return [...starts].map((started) =>
    sideBySide(results.filter(({ comparison }) => comparison?.started === started)),
  );
}

/** @param {Result[]} parts newest first, so that a test made again stands for its contender */
function sideBySide(parts) {
  const { test, comparison } = parts[0];
  const names = comparison?.contenders ?? [];
  const columns = names.map((name) => parts.find((part) => part.comparison?.contender === name));
  const switching = parts.some(({ measures }) => "switches" in measures);
  /** @type {(caption: string, text: (part: Result) => string) => HTMLElement} */
  const row = (caption, text) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, caption),
      columns.map((part) => h("td", { class: "number" }, part ? text(part) : "–")),
    );
  const head = h(
    "tr",
    null,
    h("td"),
    names.map((name, i) => h("th", { class: "number" }, `${letter(i + 1)}: ${name}`)),
  );
  const rows = [
    row("Trials", ({ measures, planned }) => `${measures.trials} of ${planned}`),
    ...measuresOf(test, {}, switching).map(({ caption }, i) =>
      row(caption, ({ measures }) => measuresOf(test, measures, switching)[i].text),
    ),
    row("Decoder", subjectOf),
    row("Outputs of", ({ outputs }) => (outputs === "control" ? "control stages" : "decoder")),
  ];
  const shared = settingsOf(parts[0]).filter((setting) => !setting.startsWith("outputs"));
  return h(
    "section",
    { class: "test-comparison" },
    h("h3", null, comparison?.name),
    h("div", { class: "scroll" }, h("table", null, h("thead", null, head), h("tbody", null, rows))),
    h("small", null, [`Order ${comparison?.order}`, ...shared].join(" · ")),
  );
}
