// What the pipeline's routes give. docs/reference/http.md describes the keys.

/** @typedef {{type: string, settings: Record<string, any>, emulated: boolean, stimulates: boolean}} Entry */

/**
 * @typedef {object} Layout
 * @property {Record<string, string[]>} places
 * @property {string} pipeline
 * @property {Record<string, Entry>} entries
 * @property {string} model
 * @property {number} undoable
 * @property {string} undo
 * @property {string} replaying
 * @property {boolean} canReturn
 * @property {boolean} demo
 */

/**
 * @typedef {object} Setting
 * @property {string} key
 * @property {string} description
 * @property {string[]} defaults
 * @property {string[]} options
 * @property {"boolean" | "integer" | "number" | "text"} type
 * @property {boolean} list
 * @property {boolean} required
 * @property {number} [min]
 * @property {number} [max]
 */

/** @typedef {{name: string, description: string, role: string, settings: Setting[]}} StageType */

/** @param {string} type shown without its family, as `notch` */
export function shortName(type) {
  return type.replace(/^efferent\.(\w+\.)?/, "");
}
