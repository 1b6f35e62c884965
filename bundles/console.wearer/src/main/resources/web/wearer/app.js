// Draws the page from the device's state, and sends what the wearer presses.
import { byId, call, pause, reveal, say } from "./page.js";
import { showRecalibration } from "./recalibration.js";
import { showContact, showFit } from "./sensing.js";
import { showUsage } from "./usage.js";

const POLL_MS = 500;
const CUE_POLL_MS = 100;
const LOST_MS = 2000;
const ACTION_MS = 60_000;
const USAGE_MS = 30_000;
/** How long buttons stay off after a press, so that a double tap cannot hit the next one. */
const SETTLE_MS = 400;

/** @type {import("./types.js").Shown | undefined} */
let seen;
let stopping = false;
let usageAt = -Infinity;

/** @param {string} text */
function showProblem(text) {
  say("problem", text);
  reveal("problem", Boolean(text));
}

/** @param {import("./types.js").Shown} shown */
function show(shown) {
  const { state, fault, plain } = shown;
  byId("state").className =
    fault || state === "stopped" ? "bad" : state === "armed" ? "good" : "warn";
  say("title", plain.title);
  say("advice", plain.advice);
  reveal("attention", shown.attention);
  reveal("start", plain.canStart);
  reveal("live", true);
  showRecalibration(shown);
  showContact(shown.electrodes);
  showFit(shown.fit);
  if (performance.now() - usageAt > USAGE_MS) {
    usageAt = performance.now();
    showUsage();
  }
}

/** Nothing old may stay on the screen as if it were true. */
function showLost() {
  byId("state").className = "bad";
  say("title", "No connection");
  say("advice", "The device may still be moving, and Stop may not reach it. Use its own switch.");
  for (const id of ["attention", "start", "live"]) reveal(id, false);
}

async function follow() {
  for (;;) {
    seen = await call("GET", "state", LOST_MS).catch(() => undefined);
    if (seen) show(seen);
    else showLost();
    await pause(seen?.recalibration.phase === "cueing" ? CUE_POLL_MS : POLL_MS);
  }
}

async function stopUntilConfirmed() {
  if (stopping) return;
  stopping = true;
  while (stopping) {
    stopping = await call("POST", "stop", LOST_MS).then(
      () => false,
      () => true,
    );
    showProblem(stopping ? "Stop has not got through. Switch the device off." : "");
    if (stopping) await pause(250);
  }
}

/** @param {boolean} busy */
function setBusy(busy) {
  for (const button of document.querySelectorAll("main button")) {
    button.toggleAttribute("disabled", busy);
  }
}

/**
 * Makes a button call a route.
 * @param {string} id
 * @param {string} method
 * @param {string} route
 */
function connect(id, method, route) {
  byId(id).addEventListener("click", async () => {
    if (stopping) return;
    setBusy(true);
    showProblem("");
    try {
      // With the count that the page showed, a press cannot undo a later stop.
      seen = await call(method, route, ACTION_MS, { stops: seen?.stops });
      if (seen) show(seen);
    } catch (failure) {
      if (!stopping) showProblem(/** @type {Error} */ (failure).message);
    }
    usageAt = performance.now() - USAGE_MS + LOST_MS;
    await pause(SETTLE_MS);
    setBusy(false);
  });
}

byId("stop").addEventListener("pointerdown", stopUntilConfirmed);
byId("stop").addEventListener("click", stopUntilConfirmed);
addEventListener("keydown", (event) => event.key === "Escape" && stopUntilConfirmed());
connect("start", "POST", "start");
connect("recalibrate", "POST", "recalibration");
connect("next", "POST", "recalibration/next");
connect("use", "POST", "recalibration/use");
connect("cancel", "DELETE", "recalibration");
connect("back", "POST", "clinic-model");
follow();
