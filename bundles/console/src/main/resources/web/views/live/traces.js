// Draws the traces. What is on the canvas already is moved left, and only new columns are added.
import { h } from "../../lib/dom.js";

/** How far a trace may stray from its lane's middle, in lanes. */
const CLIP = 0.9;
/** The room above the first lane's middle and below the last's, in lanes. */
export const MARGIN = 0.6;
/** How far a lane's mean may drift before all is drawn about the new one, in lanes. */
const DRIFT = 0.1;
/** Traces that overlap can still be told apart. */
const OPACITY = 0.7;

/**
 * @typedef {object} DrawnLane
 * @property {number[]} values each column's least, then greatest
 * @property {number} mean
 * @property {number} scale how much of the signal a lane is high
 * @property {string} colour
 */

/** @param {HTMLElement} area what the canvas covers */
export function createTraces(area) {
  const canvas = /** @type {HTMLCanvasElement} */ (h("canvas", { class: "live-traces" }));
  area.append(canvas);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  let [look, drawnTo] = ["", 0];
  /** @type {number[]} */
  let centres = [];

  /**
   * @param {DrawnLane[]} lanes
   * @param {number} next the number of the column after the last
   * @param {number} across how many columns fill the width
   */
  function draw(lanes, next, across) {
    const { width, height } = canvas;
    /** @param {number} column */
    const pixel = (column) => Math.floor((column * width) / across);
    const now = JSON.stringify([across, lanes.map(({ scale, colour }) => [scale, colour])]);
    const drifted = lanes.some(({ mean, scale }, i) => Math.abs(mean - centres[i]) > DRIFT * scale);
    if (now !== look || drifted || next < drawnTo) {
      [look, drawnTo, centres] = [now, 0, lanes.map(({ mean }) => mean)];
      pen.clearRect(0, 0, width, height);
    } else if (next > drawnTo && width && height) {
      pen.globalCompositeOperation = "copy";
      pen.drawImage(canvas, pixel(drawnTo) - pixel(next), 0);
      pen.globalCompositeOperation = "source-over";
    }
    const laneHeight = height / (lanes.length - 1 + 2 * MARGIN);
    const thinnest = Math.ceil(devicePixelRatio);
    pen.globalAlpha = OPACITY;
    lanes.forEach(({ values, scale, colour }, lane) => {
      /** @param {number} value */
      const y = (value) => {
        const raised = Math.max(-CLIP, Math.min(CLIP, (value - centres[lane]) / scale));
        return Math.round((MARGIN + lane - raised) * laneHeight);
      };
      pen.fillStyle = colour;
      const oldest = next - values.length / 2;
      for (let column = Math.max(drawnTo, oldest); column < next; column++) {
        const i = 2 * (column - oldest);
        if (isNaN(values[i])) continue;
        // It reaches to the column before, if there is one, so that a slow signal is unbroken.
        const top = y(values[i - 2] > values[i + 1] ? values[i - 2] : values[i + 1]);
        const bottom = y(values[i - 1] < values[i] ? values[i - 1] : values[i]);
        const wide = Math.max(1, pixel(column + 1) - pixel(column));
        const right = width - pixel(next) + pixel(column + 1);
        pen.fillRect(right - wide, top, wide, Math.max(thinnest, bottom - top));
      }
    });
    pen.globalAlpha = 1;
    drawnTo = next;
  }

  return {
    draw,
    /** Has the next drawing start afresh. */
    forget() {
      look = "";
    },
    /** @param {{width: number, height: number}} size in the screen's pixels */
    resize({ width, height }) {
      [canvas.width, canvas.height, look] = [width, height, ""];
    },
  };
}
