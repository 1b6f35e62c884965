// The shapes that the views share. docs/reference/http.md and docs/reference/console.md describe their keys.

/**
 * @typedef {object} Stage
 * @property {string} id
 * @property {string} type
 * @property {string} status
 * @property {string} reason
 * @property {string} output
 * @property {Record<string, any>} details
 */

/** @typedef {Record<"stage" | "setting" | "from" | "to" | "unit" | "where", string>} Increase */

/**
 * @typedef {object} Status
 * @property {"disarmed" | "armed" | "safe" | "stopped"} state
 * @property {string} reason
 * @property {string} fault
 * @property {boolean} resumes
 * @property {number} stops
 * @property {number} increases
 * @property {Increase[]} increased
 * @property {string} refused
 * @property {string[]} alarms
 * @property {boolean} ended
 * @property {string} decoder
 * @property {string[]} decoders
 * @property {Record<string, {decisions: number, agreement: number, decision: string, reason: string}>} shadows
 * @property {string[]} leftOut
 * @property {string} learning
 * @property {string} decision
 * @property {number} decisions
 * @property {number} missed
 * @property {number} late
 * @property {number} lagMs
 * @property {number} samples
 * @property {number} lostSamples
 * @property {number} swaps
 * @property {{p50: number, p99: number, max: number}} latencyMs
 * @property {Stage[]} stages
 */

/**
 * A decoder's latest output. The kind is `classes`, `activations`, `trajectory`, or empty for none.
 * @typedef {{kind: string, names: string[], values: number[], signed?: string[]}} Outputs
 */

/** @typedef {Record<string, number>} Joints From 0 (open) to 1 (closed), by name. */

/**
 * @typedef {object} Frame
 * @property {Status} status
 * @property {boolean} silent Whether samples have stopped coming.
 * @property {boolean} undecided Whether decisions have; the last one is then left out.
 * @property {Outputs} outputs
 * @property {{joints: Joints, grasp: string}} hand
 * @property {{label: string, targets: Joints}} cue
 */

/**
 * What a view is given. Its subscriptions end when it is unmounted, or by the function returned.
 * @typedef {object} Shell
 * @property {(listener: (frame: Frame) => void) => () => void} onFrame
 * @property {(path: string | (() => string), listener: (answer: any) => void, ms?: number) => () => void} poll
 * @property {() => string} participant The participant, or `guest`. When that changes, the view
 *   is mounted afresh.
 * @property {<T>(work: Promise<T>, done?: string) => Promise<T | undefined>} act Shows a failure
 *   as a notice and gives undefined; shows `done`, if given, on success.
 */

/** @typedef {(root: HTMLElement, shell: Shell) => (() => void) | void} Mount */

export {};
