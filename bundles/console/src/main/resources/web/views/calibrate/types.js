// The answers of /api/calibration.

/**
 * @typedef {object} Offer
 * @property {string} refusal
 * @property {string[]} kinds
 * @property {string[]} gestures
 * @property {string[]} gloves
 * @property {string[]} models
 * @property {boolean} running
 * @property {boolean} disarms
 * @property {boolean} brief
 */

/**
 * @typedef {object} Cell
 * @property {string} gesture
 * @property {number} repetition
 * @property {"waiting" | "now" | "good" | "faulty" | "kept"} verdict
 * @property {string} fault
 */

/** @typedef {{electrodes: string[], levels: Record<string, number[]>}} Patterns */

/** @typedef {{name: string, labels: string[], counts: number[][]}} Confusion */

/**
 * @typedef {object} Report
 * @property {string} kind
 * @property {string} decoder
 * @property {string} from
 * @property {string} measure
 * @property {Record<string, number>} heldOut
 * @property {Record<string, number>} before
 * @property {Record<string, Record<string, number>>} outputs
 * @property {Confusion[]} confusion
 * @property {string[]} notes
 * @property {string[]} log
 * @property {string[]} untested
 * @property {string[]} added
 */

/**
 * @typedef {object} Standing
 * @property {"idle" | "cueing" | "paused" | "review" | "training" | "trained" | "live"} phase
 * @property {string} problem
 * @property {string} participant
 * @property {string} name
 * @property {{gesture: string, pose: Record<string, number>, next: string, remainingMs: number, totalMs: number}} prompt
 * @property {Cell[]} cells
 * @property {number} secondsLeft
 * @property {string[]} recordings
 * @property {{step: number, steps: number, task: string, share: number}} work
 * @property {Report} result
 */

/**
 * Posts to a route under /api/calibration, or with `cancel` deletes, and shows the answer.
 * It gives whether the request was taken.
 * @typedef {(action: string, body?: unknown) => Promise<boolean>} Send
 */

export {};
