// What went wrong in a calibration, in words, and what to try.
import { percent } from "../../lib/format.js";

/** @typedef {{finding: string, remedy: string, share: number}} Advice */
/** @typedef {Record<string, number[]>} Levels */

const REST = "rest";
/** Of a gesture's held-out decisions. */
const CONFUSED = 0.1;
/** The cosine between two patterns. */
const ALIKE = 0.95;
const WEAK = { accuracy: 0.9, vaf: 0.5 };
const MOST = 4;

/**
 * @param {number[] | undefined} a
 * @param {number[] | undefined} b
 */
function areAlike(a, b) {
  if (!a || !b) return false;
  const product = a.reduce((sum, level, i) => sum + level * b[i], 0);
  return product >= ALIKE * Math.hypot(...a) * Math.hypot(...b);
}

/**
 * @param {string} cued
 * @param {string | undefined} decoded none if the decoder chose nothing
 * @param {Levels} levels
 */
function remedyFor(cued, decoded, levels) {
  if (cued === REST) return "Relax fully between gestures, with the arm supported.";
  if (decoded === REST) return `Make ${cued} more firmly, and start as soon as it is cued.`;
  if (decoded && areAlike(levels[cued], levels[decoded])) {
    return `The electrodes see nearly the same pattern for both. Find another way to make ${cued}, move the electrodes, or drop one of the two.`;
  }
  return `Make ${cued} the same way each time, and record more repetitions.`;
}

/**
 * @param {import("./types.js").Confusion} confusion
 * @param {Levels} levels
 * @returns {Advice[]}
 */
function confusions({ labels, counts }, levels) {
  const shares = counts.map((row) => {
    const total = row.reduce((sum, n) => sum + n);
    return row.map((count) => count && count / total);
  });
  return labels.flatMap((cued, i) =>
    shares[i].flatMap((share, j) => {
      const decoded = labels.at(j);
      // Two gestures that are taken for each other are one problem.
      const back = decoded && ![cued, decoded].includes(REST) ? shares[j][i] : 0;
      if (i === j || share < CONFUSED || back > share || (back === share && j < i)) return [];
      const mistake = decoded ? `was taken for ${decoded}` : "was not recognised";
      const reverse = back >= CONFUSED ? `, and ${decoded} for ${cued} ${percent(back)}` : "";
      const finding = `${cued} ${mistake} ${percent(share)} of the time${reverse}.`;
      return [{ finding, remedy: remedyFor(cued, decoded, levels), share }];
    }),
  );
}

/**
 * @param {import("./types.js").Report} report
 * @returns {Advice[]}
 */
function weakOutputs({ outputs, measure }) {
  const least = measure === "vaf" ? WEAK.vaf : WEAK.accuracy;
  return Object.entries(outputs)
    .filter(([, own]) => own[measure] < least)
    .map(([name, own]) => ({
      finding: `${name} follows its cues poorly.`,
      remedy: "Add a gesture that moves it alone, and check the electrodes over its muscles.",
      share: 1 - own[measure],
    }));
}

/**
 * The worst few problems of a calibration that has a held-out figure, the worst first.
 * @param {import("./types.js").Report} report
 * @param {Levels} levels each gesture's pattern, where it is known
 */
export function advise(report, levels) {
  const all =
    report.kind === "classes" ? confusions(report.confusion[0], levels) : weakOutputs(report);
  return all.sort((a, b) => b.share - a.share).slice(0, MOST);
}
