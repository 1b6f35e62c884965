import { h, setText } from "../../lib/dom.js";
import { axis, createPlot } from "../../lib/plot.js";
import { colour } from "../../lib/theme.js";

/** @typedef {{stepHz: number, decibels: number[]}} Spectrum */

/** The newest periodogram's share in the running mean; one alone is too ragged to read. */
const BLEND = 0.2;
const RANGE_DB = 60;

/**
 * The spectrum of the chosen channel.
 * @param {import("../../lib/types.js").Shell} shell
 */
export function createSpectrum(shell) {
  let channel = 0;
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

  /** @param {Spectrum} spectrum */
  function show({ stepHz, decibels }) {
    const fresh = (silent ? [] : decibels).map((db) => 10 ** (db / 10));
    powers =
      fresh.length === powers.length
        ? powers.map((old, i) => old + BLEND * (fresh[i] - old))
        : fresh;
    plot.setData([powers.map((_, i) => i * stepHz), powers.map((power) => 10 * Math.log10(power))]);
  }
  shell.onFrame((frame) => ({ silent } = frame));

  return {
    element: h(
      "section",
      { class: "card" },
      h("div", { class: "live-heading" }, h("h2", null, "Spectrum"), caption),
      element,
    ),
    close,
    show,
    /** @type {(chosen: number, electrode: import("./electrodes.js").Electrode) => void} */
    follow(chosen, { name, unit }) {
      if (chosen !== channel) [channel, powers] = [chosen, []];
      const squared = /^\p{L}+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
      setText(caption, `${name}, in dB${unit && ` of ${squared}/Hz`}`);
    },
  };
}
