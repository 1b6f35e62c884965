// Numbers and messages as people read them.

/** @param {number} share from 0 to 1 */
export function percent(share) {
  return `${Math.round(share * 100)}%`;
}

/** @param {number} seconds shown like 2:05 */
export function clock(seconds) {
  const whole = Math.floor(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** @param {number} value shown to three significant digits */
export function brief(value) {
  return THREE_DIGITS.format(value);
}

/**
 * The name that a model was given.
 * @param {string} file its path
 */
export function modelName(file) {
  const stem = file.replace(/^.*[/\\]/, "").replace(/\.model$/, "");
  try {
    return decodeURIComponent(stem);
  } catch {
    return stem;
  }
}

/** @param {string} joint such as `wrist.rotation` */
export const spaced = (joint) => joint.replaceAll(".", " ");
