import { h, setText } from "../../lib/dom.js";
import { axis, createPlot } from "../../lib/plot.js";
import { colour } from "../../lib/theme.js";

const POLL_MS = 250;
/** The newest periodogram's share in the running mean; one alone is too ragged to read. */
const BLEND = 0.2;
const RANGE_DB = 60;

/**
 * The spectrum of the chosen channel.
 * @param {import("../../lib/types.js").Shell} shell
 */
export function createSpectrum(shell) {
  let [channel, asked] = [0, 0];
  /** @type {number[]} */
  let powers = [];
  let silent = false;
  const caption = h("span", { class: "muted" });
  const { element, plot, close } = createPlot("The chosen channel's spectrum", {
    padding: [8, 20, 0, 0],
    scales: {
      x: { time: false },
      y: {
        range(_, _low, high) {
          const top = 10 * Math.ceil(high / 10);
          return [top - RANGE_DB, top];
        },
      },
    },
    axes: [
      axis({ space: 70, values: (_, all) => all.map((hz) => `${hz} Hz`) }),
      axis({ size: 36, space: 24 }),
    ],
    series: [{}, { stroke: () => colour("--accent"), width: 1.5, points: { show: false } }],
  });

  /** @param {{stepHz: number, decibels: number[]}} spectrum */
  function show({ stepHz, decibels }) {
    if (asked !== channel) return;
    const fresh = (silent ? [] : decibels).map((db) => 10 ** (db / 10));
    powers =
      fresh.length === powers.length
        ? powers.map((old, i) => old + BLEND * (fresh[i] - old))
        : fresh;
    plot.setData([powers.map((_, i) => i * stepHz), powers.map((power) => 10 * Math.log10(power))]);
  }
  shell.poll(() => `/api/live/spectrum?channel=${(asked = channel)}`, show, POLL_MS);
  shell.onFrame((frame) => ({ silent } = frame));

  return {
    element: h(
      "section",
      { class: "card" },
      h("div", { class: "live-heading" }, h("h2", null, "Spectrum"), caption),
      element,
    ),
    close,
    /** @type {(chosen: number, electrode: import("./electrodes.js").Electrode) => void} */
    follow(chosen, { name, unit }) {
      if (chosen !== channel) [channel, powers] = [chosen, []];
      const squared = /^\p{L}+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
      setText(caption, `${name}, in dB${unit && ` of ${squared}/Hz`}`);
    },
  };
}
