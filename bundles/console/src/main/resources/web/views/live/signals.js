// The scrolling signals: a lane for each channel of a bank, drawn about its own mean.
import { h, setText, whenChanged } from "../../lib/dom.js";
import { brief } from "../../lib/format.js";
import { axis, createPlot } from "../../lib/plot.js";
import { colour } from "../../lib/theme.js";
import { createTraces, MARGIN } from "./traces.js";

/** @typedef {{name: string, unit: string, min: number[], max: number[]}} Trace */
/**
 * @typedef {object} Traces
 * @property {string} stream
 * @property {number} next
 * @property {number} columnSeconds
 * @property {number} rateHz
 * @property {number} channels
 * @property {Trace[]} traces
 */
/** @typedef {{name: string, unit: string, values: number[]}} Lane Each column's least, then greatest. */

const BANK = 16;
const SECONDS = 5;
/** How fast the scale closes in once the signal has shrunk: by half in about 20 s. */
const DECAY = 0.998;

/** @param {import("../../lib/types.js").Shell} shell */
export function createSignals(shell) {
  let [stream, first, next, chosen, gain, columnSeconds] = ["", 0, 0, 0, 1, 0];
  /** @type {Lane[]} */
  let lanes = [];
  /** @type {import("./electrodes.js").Electrode[]} */
  let electrodes = [];
  /** @type {Map<string, number>} The recent peak of the channels of each unit. */
  const peaks = new Map();
  let [silent, frozen] = [false, false];

  /** @param {number} lane */
  function toneOf(lane) {
    const quality = electrodes[first + lane]?.quality ?? "good";
    if (quality !== "good") return quality === "hum" ? "--warn" : "--bad";
    return first + lane === chosen ? "--accent" : "--muted";
  }

  /** @type {Parameters<typeof traces.draw>} Kept to be drawn again at a new size, also when frozen. */
  let drawn = [[], 0, 1];
  // The plot is only the axes and the grid, which seldom change.
  const {
    element: canvas,
    plot,
    close,
  } = createPlot("The last five seconds of each channel", {
    padding: [0, 14, 0, 0],
    scales: {
      x: { time: false, range: [-SECONDS, 0] },
      y: { range: () => [1 - MARGIN - Math.max(1, lanes.length), MARGIN] },
    },
    axes: [
      axis({
        incrs: [1],
        values: (_, seconds) => seconds.map((s) => (s ? `${s} s` : frozen ? "0 s" : "now")),
      }),
      axis({
        size: () => Math.min(120, 16 + 7 * Math.max(3, ...lanes.map(({ name }) => name.length))),
        grid: { show: false },
        splits: () => lanes.map((_, lane) => -lane),
        values: () => lanes.map(({ name }) => name),
      }),
    ],
    series: [{}, {}],
    hooks: {
      setSize: [
        ({ bbox }) => {
          traces.resize(bbox);
          traces.draw(...drawn);
        },
      ],
    },
  });
  const traces = createTraces(plot.over);
  /** @type {(namesAndColour: string[]) => void} */
  const drawAxes = whenChanged(() =>
    plot.setData([
      [-SECONDS, 0],
      [null, null],
    ]),
  );

  const caption = h("span", { class: "muted grow" }, "Waiting for the source");
  const pause = h(
    "button",
    { id: "live-pause", class: "quiet", "aria-pressed": "false" },
    "Freeze",
  );
  pause.onclick = () => {
    frozen = !frozen;
    pause.ariaPressed = String(frozen);
    plot.redraw(false, true);
  };
  /** @type {(sign: string, label: string, factor: number) => HTMLElement} */
  const zoom = (sign, label, factor) =>
    h(
      "button",
      { class: "quiet", "aria-label": label, title: label, onclick: () => (gain *= factor) },
      sign,
    );
  const tools = [zoom("−", "Smaller", 0.5), zoom("+", "Larger", 2), pause];

  /** @param {Traces} answer */
  function append(answer) {
    const from = answer.next - (answer.traces[0]?.min.length ?? 0);
    if (from !== next) lanes = [];
    if (!lanes.length) traces.forget();
    ({ columnSeconds } = answer);
    const kept = 2 * Math.ceil(SECONDS / columnSeconds);
    lanes = answer.traces.map(({ name, unit, min, max }, lane) => {
      const fresh = min.flatMap((low, column) => [Number(low), Number(max[column])]);
      return { name, unit, values: (lanes[lane]?.values ?? []).concat(fresh).slice(-kept) };
    });
    ({ next } = answer);
  }

  /** @param {{rateHz: number, channels: number}} source */
  function draw({ rateHz, channels }) {
    const spreads = lanes.map(({ values }) => spreadOf(values));
    const units = [...new Set(lanes.map(({ unit }) => unit))];
    for (const unit of units) {
      const peak = typicalPeak(spreads.filter((_, lane) => lanes[lane].unit === unit));
      peaks.set(unit, Math.max(peak, (peaks.get(unit) ?? 0) * DECAY));
    }
    /** @param {string} unit */
    const height = (unit) => roundUp(peaks.get(unit) || 1) / gain;
    drawAxes([...lanes.map(({ name }) => name), colour("--line")]);
    drawn = [
      lanes.map(({ values, unit }, lane) => ({
        values,
        mean: spreads[lane].mean,
        scale: height(unit),
        colour: colour(toneOf(lane)),
      })),
      next,
      SECONDS / columnSeconds,
    ];
    traces.draw(...drawn);
    const bank = channels > BANK ? `${first + 1} to ${first + lanes.length} of ` : "";
    const scales = units.map((unit) => `${brief(height(unit))} ${unit}`).join(", ");
    setText(
      caption,
      `${bank}${channels} channels at ${rateHz.toLocaleString("en")} Hz · ${scales} a lane`,
    );
  }

  /**
   * @param {Traces} answer
   * @returns {boolean} false if the columns' numbers have started afresh, so it must be asked again
   */
  function show(answer) {
    if (answer.stream !== stream) {
      const missedSome = next > 0;
      [stream, next, lanes] = [answer.stream, 0, []];
      peaks.clear();
      if (missedSome) return false;
    }
    append(answer);
    if (silent) {
      // What came before a silence must not be drawn as the last five seconds, then or afterwards.
      lanes.forEach((lane) => (lane.values = []));
      traces.forget();
    }
    if (frozen) return true;
    if (lanes.length) draw(answer);
    if (silent) setText(caption, "No signal: the source sends nothing");
    return true;
  }
  shell.onFrame((frame) => ({ silent } = frame));

  return {
    element: h(
      "section",
      { class: "card live-signals" },
      h("div", { class: "live-heading" }, h("h2", null, "Signals"), caption, tools),
      canvas,
    ),
    close,
    show,
    /** The first column that has not come yet. */
    since: () => next,
    /** @type {(channel: number, all: typeof electrodes) => void} Shows a channel's bank. */
    follow(channel, all) {
      [chosen, electrodes] = [channel, all];
      const bank = channel - (channel % BANK);
      if (bank !== first) [first, next, lanes] = [bank, 0, []];
    },
  };
}

/**
 * The mean of the values that are known, and how far they stray from it.
 * @param {number[]} values
 */
function spreadOf(values) {
  let [sum, count, low, high] = [0, 0, Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    sum += value;
    count++;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  const mean = count ? sum / count : 0;
  return { mean, peak: count ? Math.max(high - mean, mean - low) : 0 };
}

/**
 * The peak of the channel three quarters up the order, so that one loose lead does not set the scale.
 * @param {{peak: number}[]} channels
 */
function typicalPeak(channels) {
  const peaks = channels.map(({ peak }) => peak);
  return peaks.sort((a, b) => a - b)[Math.round(0.75 * (peaks.length - 1))];
}

/** @param {number} value raised to 1, 2 or 5 times a power of ten */
function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}
