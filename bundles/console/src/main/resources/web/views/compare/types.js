// The answer of /api/compare; docs/reference/http.md describes its keys.

/**
 * @typedef {object} Contender
 * @property {string} id
 * @property {string} model
 * @property {number} cuedAgreement
 * @property {number} seconds
 * @property {string[]} warnings
 * @property {string} reason
 * @property {import("../../lib/types.js").Outputs} outputs
 * @property {{decisions: number, measures: Record<string, number>, gestures: Record<string, number>}} score
 * @property {{decisions: number, measures: Record<string, number>}} shared
 */

/**
 * @typedef {object} Standings
 * @property {Contender[]} decoders
 * @property {string[]} ready
 * @property {string} previous
 * @property {number} sharedSeconds
 * @property {number} seconds
 * @property {string[]} gestures
 * @property {{gesture: string, pause: boolean, secondsLeft: number, number: number, count: number}} prompt
 * @property {string} busy
 */

/** @typedef {(request: Promise<Standings>, done?: string) => Promise<void>} Act */

export {};
