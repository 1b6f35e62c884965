// A trial counts only if one page showed all of it, so a page takes a new id after every break.

const fresh = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

let id = fresh();
document.addEventListener("visibilitychange", () => (id = fresh()));

/**
 * Begins a stretch of showing the test.
 * @returns {() => string} the id now; empty while the page is hidden
 */
export function createPageId() {
  id = fresh();
  return () => (document.hidden ? "" : id);
}
