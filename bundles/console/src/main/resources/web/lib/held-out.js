// What a calibration's held-out figure does and does not cover.

/**
 * The model's gestures that the figure leaves out. Reports of the first release do not list them,
 * but have an empty row for each.
 * @param {{untested?: string[], kind?: string, confusion?: {labels: string[], counts: number[][]}[]}} report
 */
export function untestedOf({ untested = [], kind, confusion = [] }) {
  const { labels = [], counts = [] } = (kind === "classes" && confusion[0]) || {};
  const empty = labels.filter((_, row) => counts[row].every((count) => count === 0));
  return [...new Set([...untested, ...empty])];
}

/**
 * Words to put after the figure; empty if it covers the whole model.
 * @param {Parameters<typeof untestedOf>[0]} report
 */
export function heldOutLimit(report) {
  const untested = untestedOf(report);
  return untested.length ? `, not counting ${untested.join(", ")}` : "";
}
