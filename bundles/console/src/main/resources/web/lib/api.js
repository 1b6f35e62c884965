// Calls the HTTP API. A failure is an Error with the server's one line.

const PATIENCE_MS = 5000;
const STOP_PATIENCE_MS = 1000;

/** The server's refusal, or with status 0 the lack of any answer. */
export class ApiError extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

// A browser shares six connections among all of its pages, so Stop has them all let go of theirs.
// That also drops an Arm that is still queued, which would otherwise be sent after the Stop.
let inFlight = new AbortController();
const pages = new BroadcastChannel("efferent-stop");
pages.addEventListener("message", letGo);

function letGo() {
  inFlight.abort();
  inFlight = new AbortController();
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
async function send(method, path, body, options = { signal: inFlight.signal }) {
  let response, answer;
  try {
    // The origin, unlike the page's address, never holds a password, which fetch would refuse.
    const url = new URL(path, location.origin);
    response = await fetch(url, {
      method,
      body: body instanceof Blob ? body : JSON.stringify(body),
      cache: "no-store",
      ...options,
    });
    answer = await response.json();
  } catch {
    throw options.signal?.reason?.name === "AbortError"
      ? new ApiError("Stop cut this request short; check whether it took effect", 0)
      : new ApiError("Efferent does not answer; check that it is running", 0);
  }
  if (!response.ok) throw new ApiError(answer.error ?? response.statusText, response.status);
  return answer;
}

/** @type {(request: Promise<unknown>) => void} */
let hearChange = () => {};

/** @param {typeof hearChange} listener is given each POST and DELETE as it sets out */
export function onChangeRequest(listener) {
  hearChange = listener;
}

/** @param {Promise<any>} request */
function heard(request) {
  hearChange(request);
  return request;
}

/** @param {string} path */
export const get = (path) => send("GET", path);
/** @param {string} path */
export const del = (path) => heard(send("DELETE", path));
/** @type {(path: string, body?: unknown) => Promise<any>} */
export const post = (path, body) => heard(send("POST", path, body));

/**
 * A path whose values are escaped: path`/api/config/${id}`.
 * @param {TemplateStringsArray} parts
 * @param {...(string | number)} values
 */
export function path(parts, ...values) {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

function impatient() {
  return AbortSignal.any([inFlight.signal, AbortSignal.timeout(PATIENCE_MS)]);
}

/**
 * A GET that will be repeated, so that it gives way to all else.
 * @param {string} path
 */
export function peek(path) {
  return send("GET", path, undefined, { priority: "low", signal: impatient() });
}

/**
 * Hears a route's server-sent events until they end. Like every request it gives way to Stop, and
 * it fails if they fall silent.
 * @param {string} path
 * @param {AbortSignal} ending
 * @param {(data: any) => void} listener
 */
export async function listen(path, ending, listener) {
  const over = new AbortController();
  const signal = AbortSignal.any([inFlight.signal, ending, over.signal]);
  let timer = setTimeout(() => over.abort(), PATIENCE_MS);
  try {
    const url = new URL(path, location.origin);
    const { ok, body, status } = await fetch(url, { cache: "no-store", priority: "low", signal });
    if (!ok || !body) throw new ApiError("Efferent refused the stream", status);
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      clearTimeout(timer);
      timer = setTimeout(() => over.abort(), PATIENCE_MS);
      const events = (unfinished + part.value).split("\n\n");
      unfinished = events.pop() ?? "";
      for (const event of events) {
        const lines = event.split("\n").filter((line) => line.startsWith("data: "));
        if (signal.aborted) return;
        if (lines.length) listener(JSON.parse(lines.map((line) => line.slice(6)).join("")));
      }
    }
  } finally {
    clearTimeout(timer);
    over.abort();
  }
}

/**
 * Arms, or gives up rather than wait in the queue until nobody expects it.
 * @param {{stops: number, increases: number}} seen the counts in the status that the person saw
 */
export function arm(seen) {
  return heard(send("POST", "/api/arm", seen, { signal: impatient() }));
}

/** The emergency stop. It fails if it is not confirmed within a second. */
export function stop() {
  letGo();
  pages.postMessage("stop");
  const signal = AbortSignal.timeout(STOP_PATIENCE_MS);
  return send("POST", "/api/stop", undefined, { priority: "high", keepalive: true, signal });
}
