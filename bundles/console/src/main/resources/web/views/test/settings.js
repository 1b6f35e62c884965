// What a result was measured on and with, in words.

import { modelName } from "../../lib/format.js";

/** @typedef {import("./types.js").Result} Result */

/** @type {Record<string, [string, string]>} The name and unit of those that shape the figures. */
const SETTINGS = {
  repetitions: ["repetitions", ""],
  decisions: ["correct decisions", ""],
  distance: ["distance", "%"],
  tolerance: ["tolerance", "%"],
  distances: ["distances", "%"],
  widths: ["widths", "%"],
  "target.axes": ["axes a target", ""],
  "dwell.ms": ["dwell", " ms"],
  speed: ["speed", "%/s"],
  "ramp.ms": ["ramp", " ms"],
  "timeout.ms": ["time limit", " ms"],
  "rest.ms": ["rest", " ms"],
  "countdown.ms": ["countdown", " ms"],
};

/**
 * The decoder, and its model.
 * @param {Result} result
 */
export function subjectOf({ decoder, model }) {
  if (decoder === undefined) return "a hidden decoder";
  return model ? `${decoder} with “${modelName(model)}”` : decoder;
}

/**
 * Each setting's value by its name. The seed only orders the trials.
 * @param {Result} result
 * @returns {Map<string, string>}
 */
function named({ movements, outputs, settings }) {
  const values = new Map([
    ["movements", (movements ?? []).join(", ")],
    ["outputs", outputs === "control" ? "of the control stages" : "of the decoder"],
  ]);
  for (const [key, value] of Object.entries(settings ?? {})) {
    const [name, unit] = SETTINGS[key] ?? [key, ""];
    if (key !== "seed") values.set(name, [value].flat().join(", ") + unit);
  }
  return values;
}

/** @param {Result} result */
export function settingsOf(result) {
  return [...named(result)].map(([name, value]) => `${name} ${value}`);
}

/**
 * The names of the settings in which two results differ.
 * @param {Result} one
 * @param {Result} other
 */
export function differences(one, other) {
  const [these, those] = [one, other].map(named);
  const names = new Set([...these.keys(), ...those.keys()]);
  return [...names].filter((name) => these.get(name) !== those.get(name));
}

/**
 * A sentence for each trial that was made again.
 * @param {Result} result
 */
export function repeatsOf({ interruptions = [] }) {
  const lines = interruptions.map(
    ({ trial, reason }) => `Trial ${trial} was made again: ${reason}.`,
  );
  return [...new Set(lines)];
}
