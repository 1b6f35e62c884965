// The scrolling signals: a lane for each channel of a bank, drawn about its own mean.
import { h, setText } from "../../lib/dom.js";
import { brief } from "../../lib/format.js";
import { axis, createPlot } from "../../lib/plot.js";
import { colour } from "../../lib/theme.js";

/** @typedef {{name: string, unit: string, min: number[], max: number[]}} Trace */
/** @typedef {{name: string, unit: string, values: number[]}} Lane Each column's least, then greatest. */

const BANK = 16;
const SECONDS = 5;
const POLL_MS = 66;
/** How fast the scale closes in once the signal has shrunk: by half in about 20 s. */
const DECAY = 0.998;
/** How far a trace may stray from its lane's middle, in lanes. */
const CLIP = 0.9;

/** @param {import("../../lib/types.js").Shell} shell */
export function createSignals(shell) {
  let [stream, first, askedFirst, next, chosen, gain, columnSeconds] = ["", 0, 0, 0, 0, 1, 0];
  /** @type {Lane[]} */
  let lanes = [];
  /** @type {import("./electrodes.js").Electrode[]} */
  let electrodes = [];
  /** @type {Map<string, number>} The recent peak of the channels of each unit. */
  const peaks = new Map();
  let [silent, frozen] = [false, false];

  /** @param {number} lane */
  function stroke(lane) {
    const quality = electrodes[first + lane]?.quality ?? "good";
    if (quality !== "good") return colour(quality === "hum" ? "--warn" : "--bad");
    return colour(first + lane === chosen ? "--accent" : "--muted");
  }

  const {
    element: canvas,
    plot,
    close,
  } = createPlot("The last five seconds of each channel", {
    padding: [0, 14, 0, 0],
    scales: {
      x: { time: false, range: [-SECONDS, 0] },
      y: { range: () => [0.4 - Math.max(1, lanes.length), 0.6] },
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
    series: [
      {},
      ...Array.from({ length: BANK }, (_, lane) => ({
        stroke: () => stroke(lane),
        points: { show: false },
      })),
    ],
  });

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

  /** @param {{stream: string, next: number, columnSeconds: number, traces: Trace[]}} answer */
  function append(answer) {
    if (answer.stream !== stream || askedFirst !== first) {
      [stream, next, lanes] = [answer.stream, 0, []];
      peaks.clear();
      return;
    }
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
    const centred = lanes.map(({ values }) => centre(values));
    const units = [...new Set(lanes.map(({ unit }) => unit))];
    for (const unit of units) {
      const peak = typicalPeak(centred.filter((_, lane) => lanes[lane].unit === unit));
      peaks.set(unit, Math.max(peak, (peaks.get(unit) ?? 0) * DECAY));
    }
    /** @param {string} unit */
    const height = (unit) => roundUp(peaks.get(unit) || 1) / gain;
    const count = centred[0].length;
    const times = centred[0].map((_, i) => ((i + 1 - count) * columnSeconds) / 2);
    const drawn = Array.from({ length: BANK }, (_, lane) => {
      if (lane >= lanes.length) return times.map(() => null);
      const scale = height(lanes[lane].unit);
      return centred[lane].map((v) =>
        isNaN(v) ? null : Math.max(-CLIP, Math.min(CLIP, v / scale)) - lane,
      );
    });
    plot.setData([times, ...drawn]);
    const bank = channels > BANK ? `${first + 1} to ${first + lanes.length} of ` : "";
    const scales = units.map((unit) => `${brief(height(unit))} ${unit}`).join(", ");
    setText(
      caption,
      `${bank}${channels} channels at ${rateHz.toLocaleString("en")} Hz · ${scales} a lane`,
    );
  }

  shell.poll(
    () => `/api/live/traces?first=${(askedFirst = first)}&since=${next}`,
    (answer) => {
      append(answer);
      // What came before a silence must not be drawn as the last five seconds, then or afterwards.
      if (silent) lanes.forEach((lane) => (lane.values = []));
      if (frozen) return;
      if (lanes.length) draw(answer);
      if (silent) setText(caption, "No signal: the source sends nothing");
    },
    POLL_MS,
  );
  shell.onFrame((frame) => ({ silent } = frame));

  return {
    element: h(
      "section",
      { class: "card live-signals" },
      h("div", { class: "live-heading" }, h("h2", null, "Signals"), caption, tools),
      canvas,
    ),
    close,
    /** @type {(channel: number, all: typeof electrodes) => void} Shows a channel's bank. */
    follow(channel, all) {
      [chosen, electrodes] = [channel, all];
      const bank = channel - (channel % BANK);
      if (bank !== first) [first, next, lanes] = [bank, 0, []];
    },
  };
}

/** @param {number[]} values */
function centre(values) {
  const known = values.filter(Number.isFinite);
  const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
  return values.map((value) => value - mean);
}

/**
 * The peak of the channel three quarters up the order, so that one loose lead does not set the scale.
 * @param {number[][]} channels
 */
function typicalPeak(channels) {
  const peaks = channels.map((values) =>
    values.reduce((peak, v) => Math.max(peak, Math.abs(v) || 0), 0),
  );
  return peaks.sort((a, b) => a - b)[Math.round(0.75 * (peaks.length - 1))];
}

/** @param {number} value raised to 1, 2 or 5 times a power of ten */
function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}
