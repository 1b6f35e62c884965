import { onFrame } from "./feed.js";
import { act } from "./notices.js";
import { poll } from "./poll.js";
import { participant } from "./sitting.js";

/** A shell for one view, and the function that ends all that the view began through it. */
export function openShell() {
  const open = new AbortController();
  /** @param {() => void} end */
  const owned = (end) => {
    if (open.signal.aborted) end();
    open.signal.addEventListener("abort", end);
    return end;
  };
  /** @type {import("./types.js").Shell} */
  const shell = {
    onFrame: (listener) => owned(onFrame(listener)),
    poll: (path, listener, ms) => owned(poll(path, listener, ms)),
    participant,
    act,
  };
  return { shell, close: () => open.abort() };
}
