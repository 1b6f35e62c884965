// The view's data, which the server pushes.
import { listen } from "../../lib/api.js";
import { supplyFrame } from "../../lib/feed.js";

const AGAIN_MS = 100;
const SLOW_MS = 500;

/**
 * @typedef {object} Update
 * @property {import("./signals.js").Traces} traces
 * @property {import("./spectrum.js").Spectrum} [spectrum]
 * @property {import("./electrodes.js").Electrode[]} [electrodes]
 */

/**
 * Follows the updates. A browser has six connections for all of its pages, so only one page keeps
 * one open, while it is visible. The others ask for one update at a time.
 * @param {() => string} query what to ask for now
 * @param {(update: Update) => void} listener
 */
export function followUpdates(query, listener) {
  let ended = false;
  let request = new AbortController();
  const restart = () => request.abort();

  /** @param {unknown} lock null if another page has it */
  function ask(lock) {
    const once = !lock || document.hidden;
    return listen(`/api/live/updates?${query()}&once=${once}`, request.signal, (update) => {
      supplyFrame(update.frame);
      listener(update);
    });
  }

  async function run() {
    while (!ended) {
      request = new AbortController();
      const asked =
        navigator.locks?.request("efferent-live", { ifAvailable: true }, ask) ?? ask(null);
      // The header's own requests say what is wrong.
      const failed = await asked.then(
        () => false,
        () => !request.signal.aborted,
      );
      await new Promise((go) => setTimeout(go, failed || document.hidden ? SLOW_MS : AGAIN_MS));
    }
  }

  document.addEventListener("visibilitychange", restart);
  void run();
  return {
    /** Drops what is on its way, and asks again. */
    restart,
    close() {
      ended = true;
      document.removeEventListener("visibilitychange", restart);
      restart();
    },
  };
}
