import { del, post } from "../../lib/api.js";
import { h, setText, useStyles } from "../../lib/dom.js";
import { createCoaching } from "./coaching.js";
import { createCue } from "./cue.js";
import { createForm } from "./form.js";
import { createRepetitions } from "./repetitions.js";
import { createResult } from "./result.js";

await useStyles(new URL("calibrate.css", import.meta.url));

const ROUTE = "/api/calibration";
const POLL_MS = 125;

/** @type {import("../../lib/types.js").Mount} */
export function mount(root, shell) {
  let sending = false;

  /** @type {import("./types.js").Send} */
  async function send(action, body) {
    if (sending) return false;
    sending = true;
    const route = action === "start" ? ROUTE : `${ROUTE}/${action}`;
    const answer = await shell.act(action === "cancel" ? del(ROUTE) : post(route, body));
    sending = false;
    if (answer) show(answer);
    return Boolean(answer);
  }

  const form = createForm(shell, send);
  const cue = createCue();
  const repetitions = createRepetitions(send);
  const result = createResult(shell, send);
  const coaching = createCoaching(shell);
  const problem = h("p", { id: "calibrate-problem", class: "banner warn", role: "alert" });
  const session = h("div", { class: "calibrate-split" }, cue.element, repetitions.element);
  const parts = [problem, form.element, session, result.element, coaching.element];
  const page = h("div", { id: "calibrate", class: "stack grow" }, parts);
  parts.forEach((part) => (part.hidden = true));
  root.append(page);

  let stopped = false;
  shell.onFrame((frame) => (stopped = frame.status.state === "stopped"));

  /** @param {import("./types.js").Standing} standing */
  function show(standing) {
    const { phase } = standing;
    const done = phase === "trained" || phase === "live";
    page.dataset.phase = phase;
    setText(problem, standing.problem);
    problem.hidden = !standing.problem;
    session.hidden = done || phase === "idle";
    result.element.hidden = !done;
    form.show(standing, stopped);
    if (done) result.show(standing);
    coaching.show(done ? standing.result : null);
    if (!session.hidden) {
      cue.show(standing);
      repetitions.show(standing, stopped);
    }
  }

  shell.poll(ROUTE, (standing) => sending || show(standing), POLL_MS);
}
