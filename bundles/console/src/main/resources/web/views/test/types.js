// The shapes of the answers under /api/test. docs/reference/online-tests.md describes their keys.

/**
 * @typedef {object} Setting
 * @property {string} key
 * @property {string} label
 * @property {number | number[]} standard
 * @property {number} min
 * @property {number} max
 * @property {boolean} whole
 */

/**
 * @typedef {object} Offer
 * @property {string} test
 * @property {string} title
 * @property {string} refusal
 * @property {boolean} continuous
 * @property {string[]} choices
 * @property {string[]} movements
 * @property {Setting[]} settings
 */

/**
 * A result, or a test under way.
 * @typedef {object} Result
 * @property {string} test
 * @property {string} name
 * @property {string} participant
 * @property {string} decoder
 * @property {string} model
 * @property {string} outputs
 * @property {boolean} continuous
 * @property {string[]} movements
 * @property {Record<string, number>[]} joints for each axis, the way that each of its joints goes
 * @property {number} planned
 * @property {Record<string, number | number[]>} settings
 * @property {number} repeated
 * @property {{trial: number, reason: string}[]} [interruptions]
 * @property {string} [unsaved] why the trials so far are not on disk
 * @property {Record<string, number>} measures
 * @property {Record<string, any>[]} conditions
 * @property {{name: string, started: string, order: number, contenders: string[], contender: string}} [comparison]
 * @property {boolean} [complete]
 * @property {string} [reason]
 * @property {string} [problem]
 */

/**
 * @typedef {object} Scene
 * @property {number} [share] of the correct decisions needed, or of the dwell
 * @property {string} [movement]
 * @property {number[]} [cursor]
 * @property {number[]} [target]
 * @property {number} [radius]
 * @property {boolean} [inside]
 */

/** @typedef {Result & {phase: string, pausedBy: string, trial: number, secondsLeft: number, scene: Scene, joint?: string}} Progress */

export {};
