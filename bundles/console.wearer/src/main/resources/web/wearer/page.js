// Reaches the page's elements and its routes.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Sets text only if it differs, so that a screen reader does not repeat it.
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/**
 * @param {string} id
 * @param {boolean} shown
 */
export function reveal(id, shown) {
  byId(id).hidden = !shown;
}

/**
 * Calls a route under /api/wearer. It throws an error whose message is for the wearer.
 * @param {string} method
 * @param {string} route
 * @param {number} patienceMs
 * @param {object} [body]
 */
export async function call(method, route, patienceMs, body) {
  // From the origin, since the page's own address may hold the login, which fetch refuses.
  const response = await fetch(`${location.origin}/api/wearer/${route}`, {
    method,
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(patienceMs),
  }).catch(() => {
    throw new Error("The device did not answer. Try again.");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(`That did not work: ${answer.error}`);
  return answer;
}

/** @param {number} ms */
export const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
