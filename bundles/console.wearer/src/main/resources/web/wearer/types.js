// What the routes under /api/wearer answer.

/**
 * @typedef {object} Shown
 * @property {string} state
 * @property {string} fault
 * @property {number} stops
 * @property {{title: string, advice: string, canStart: boolean}} plain
 * @property {boolean} attention
 * @property {{name: string, contact: string, leftOut: boolean}[]} electrodes
 * @property {{sureness: number, finding: string, holding: boolean, wanted: string[]}[]} fit
 * @property {boolean} ownModel
 * @property {boolean} canGoBack
 * @property {Recalibration} recalibration
 */

/**
 * @typedef {object} Recalibration
 * @property {string} phase
 * @property {string} problem
 * @property {{gesture: string, next: string, remainingMs: number, totalMs: number}} prompt
 * @property {number} secondsLeft
 * @property {string[]} faulty
 * @property {number} share
 * @property {string} verdict
 */

/** @typedef {"hoursWorn" | "grasps" | "faults" | "recalibrations"} Measure */
/** @typedef {{date: string} & Record<Measure, number>} Day */

export {};
