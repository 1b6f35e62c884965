// One press is one action, and a slow action shows that it is under way.
import { onChangeRequest } from "./api.js";
import { byId } from "./dom.js";

/** These make things safer, so every press of them counts. */
const ALWAYS = "#stop, #disarm";
/** These only edit a form, where pressing twice means twice. */
const REPEATABLE = ".items button";

/** @type {HTMLButtonElement | null} */
let pressed = null;
let pending = 0;

/**
 * The second click of a double click lands on whatever the first one brought up: End in the place
 * of Start, or the next card's Remove.
 * @param {MouseEvent} event
 */
function onClick(event) {
  const button = /** @type {Element} */ (event.target).closest("button");
  pressed = null;
  if (!button || button.matches(`${ALWAYS}, ${REPEATABLE}`)) return;
  if (event.detail > 1 || button.ariaBusy) {
    event.preventDefault();
    event.stopPropagation();
  } else pressed = button;
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.key === "Enter" && event.repeat) event.preventDefault();
}

/** @param {Promise<unknown>} request */
async function showProgress(request) {
  const button = pressed;
  if (button) button.ariaBusy = "true";
  pending++;
  byId("progress").hidden = false;
  // Whoever asked shows the failure.
  await request.catch(() => {});
  if (button) button.ariaBusy = null;
  byId("progress").hidden = --pending === 0;
}

export function guardPresses() {
  addEventListener("click", onClick, true);
  addEventListener("keydown", onKey, true);
  onChangeRequest(showProgress);
}
