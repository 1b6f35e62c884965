// The Test view: a stage for the participant, and beside it the set-up or the figures so far.
import { del, get, path, post } from "../../lib/api.js";
import { card, fill, h, setText, useStyles, whenChanged } from "../../lib/dom.js";
import { createComparison } from "./comparison.js";
import { figuresOf } from "./figures.js";
import { createForm } from "./form.js";
import { createPageId } from "./page-id.js";
import { createResults } from "./results.js";
import { subjectOf } from "./settings.js";
import { createStage } from "./stage.js";

await useStyles(new URL("test.css", import.meta.url));

const FRAME_MS = 50;
const IDLE_MS = 400;

/** @type {import("../../lib/types.js").Mount} */
export function mount(root, shell) {
  const pageId = createPageId();
  const route = () => path`/api/test?page=${pageId()}`;
  const stage = createStage();
  const results = createResults(shell, (listed) => form.recall(listed));
  const comparison = createComparison(shell, pageId, () => {
    showCards();
    void results.refresh();
  });
  const form = createForm(async (request, contenders) => {
    const body = { ...request, page: pageId(), participant: shell.participant() };
    if (contenders.length > 0) return comparison.start({ ...body, contenders });
    const progress = await shell.act(post("/api/test", body));
    if (progress) show(progress);
    return Boolean(progress);
  });
  const end = h(
    "button",
    { id: "test-end", type: "button", onclick: () => shell.act(del("/api/test")) },
    "End and keep the trials so far",
  );
  const count = h("p", { id: "test-count", class: "muted" });
  const figures = h("div", { class: "test-figures" });
  const unsaved = h("p", { class: "banner warn", role: "alert", hidden: true });
  const underWay = card("Under way", count, unsaved, figures, end);
  underWay.hidden = true;

  let running = false;
  let stopPolling = shell.poll(route, show, IDLE_MS);
  /** @type {(result: any) => void} */
  const showFigures = whenChanged((result) => fill(figures, figuresOf(result)));
  const noteEnd = whenChanged(() => results.refresh());

  function showCards() {
    underWay.hidden = !running;
    comparison.element.hidden = running || !comparison.isActive();
    form.element.hidden = running || comparison.isActive();
  }

  /** @param {import("./types.js").Progress} progress */
  function show(progress) {
    root.dataset.phase = progress.phase;
    stage.show(progress);
    if (running !== !["idle", "ended"].includes(progress.phase)) {
      running = !running;
      showCards();
      if (running) stage.element.scrollIntoView({ block: "nearest" });
      else
        get("/api/test/offers").then(
          ({ offers }) => form.show(offers),
          () => {},
        );
      stopPolling();
      stopPolling = shell.poll(route, show, running ? FRAME_MS : IDLE_MS);
    }
    if (running) {
      setText(count, `Trial ${progress.trial} of ${progress.planned}, on ${subjectOf(progress)}`);
      unsaved.hidden = !progress.unsaved;
      setText(unsaved, `The trials so far are not saved: ${progress.unsaved}.`);
      showFigures({ test: progress.test, measures: progress.measures });
    } else {
      noteEnd([progress.participant, progress.name]);
    }
  }

  shell.poll("/api/test/offers", ({ offers }) => form.show(offers), 700);
  shell.onFrame((frame) => stage.hear(frame));
  root.append(
    h("div", { class: "test-bench" }, stage.element, form.element, comparison.element, underWay),
    results.element,
  );
}
