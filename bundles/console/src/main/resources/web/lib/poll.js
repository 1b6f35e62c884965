import { peek } from "./api.js";

const SLOW_MS = 500;

/**
 * Asks for a path again and again, one request at a time, and slowly while failing or hidden.
 * @param {string | (() => string)} path an empty one skips that turn
 * @param {(answer: any) => void} listener
 * @param {number} [ms] from one request to the next
 * @param {(error: import("./api.js").ApiError) => void} [onError]
 * @returns {() => void} ends it
 */
export function poll(path, listener, ms = 500, onError = () => {}) {
  let ended = false;
  let timer = setTimeout(ask);

  async function ask() {
    const began = performance.now();
    /** @param {boolean} slowly */
    const again = (slowly) => {
      const period = slowly ? Math.max(ms, SLOW_MS) : ms;
      timer = setTimeout(ask, Math.max(10, began + period - performance.now()));
    };
    const wanted = typeof path === "string" ? path : path();
    if (!wanted) return again(document.hidden);
    await peek(wanted).then(
      (answer) => {
        if (ended) return;
        again(document.hidden);
        listener(answer);
      },
      (error) => {
        if (ended) return;
        again(true);
        onError(error);
      },
    );
  }

  return () => {
    ended = true;
    clearTimeout(timer);
  };
}
