// The emergency stop: the button, its keys, and the warning when it does not get through.
import { stop } from "./api.js";
import { byId } from "./dom.js";

const RETRY_MS = 250;
const TYPING = "textarea, input:is(:not([type]), [type=text], [type=search]):read-write";
let stopping = false;
/** @type {(status: import("./types.js").Status) => void} */
let showStopped;

async function stopUntilConfirmed() {
  if (stopping) return;
  stopping = true;
  while (stopping) {
    stopping = await stop().then(
      (status) => {
        showStopped(status);
        return false;
      },
      () => true,
    );
    byId("stop-failed").hidden = !stopping;
    if (stopping) await new Promise((resume) => setTimeout(resume, RETRY_MS));
  }
}

/** @param {EventTarget | null} target */
const isTextBox = (target) => Boolean(/** @type {Element | null} */ (target)?.matches?.(TYPING));

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.key === " " && !isTextBox(event.target)) {
    // On the way up too, or a focused button, which may be Arm, would be pressed.
    event.preventDefault();
    event.stopPropagation();
  } else if (event.key !== "Escape") {
    return;
  }
  if (event.type === "keydown" && !event.repeat) stopUntilConfirmed();
}

/** @param {EventTarget | null} focused */
function showKeys(focused) {
  const typing = isTextBox(focused);
  document.getElementById("stop-space")?.toggleAttribute("hidden", typing);
  byId("stop").ariaKeyShortcuts = typing ? "Escape" : "Escape Space";
}

/** @param {typeof showStopped} onStopped is given the status that confirms a stop */
export function startStop(onStopped) {
  showStopped = onStopped;
  byId("stop").addEventListener("pointerdown", stopUntilConfirmed);
  byId("stop").addEventListener("click", stopUntilConfirmed);
  // In the Web Console's tab, the focus may be on the page around this one.
  for (const page of new Set([window, parent])) {
    page.addEventListener("keydown", onKey, true);
    page.addEventListener("keyup", onKey, true);
    page.addEventListener("focusin", (event) => showKeys(event.target), true);
    page.addEventListener("focusout", (event) => showKeys(event.relatedTarget), true);
  }
  showKeys(document.activeElement);
}
