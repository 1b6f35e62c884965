/**
 * What will let the actuators move again; empty if they may move now.
 * @param {import("./types.js").Status} status
 */
export function heldUntil({ state, resumes }) {
  if (state === "armed") return "";
  return state === "safe" && resumes ? "Will resume by itself" : "Held until armed";
}
