// A large dial for each axis of the limb beyond the fingers, since a drawn wrist alone is hard to
// read from across a room.
import { get } from "./api.js";
import { fill, svg } from "./dom.js";

/** @typedef {import("./types.js").Joints} Joints */

/**
 * @typedef {object} LimbAxis
 * @property {string} name
 * @property {string[]} joints
 * @property {string} negative
 * @property {string} positive
 * @property {number} rest
 * @property {number} lowDegrees
 * @property {number} highDegrees
 */

export const DIAL_WIDTH = 190;
const DIAL_HEIGHT = 84;
const RADIUS = 44;
const MOST_SIZE = 1.6;
const SWEEP_DEGREES = 160;

/** How far from rest, as a share of travel, a joint must be for its movement's name to light. */
const MOVED = 0.04;

/**
 * The running profile's limb; one with no axes if the server does not say.
 * @returns {Promise<{axes: LimbAxis[], movements: string[], pairs: string[]}>}
 */
export const fetchLimb = () =>
  get("/api/limb").catch(() => ({ axes: [], movements: [], pairs: [] }));

/** @param {number} position */
const degreesAt = (position) => (position - 0.5) * SWEEP_DEGREES;

/** @type {(from: number, to: number) => string} */
function arc(from, to) {
  const [start, end] = [Math.min(from, to), Math.max(from, to)].map((position) => {
    const angle = (degreesAt(position) * Math.PI) / 180;
    return `${(RADIUS * Math.sin(angle)).toFixed(1)} ${(-RADIUS * Math.cos(angle)).toFixed(1)}`;
  });
  return `M${start}A${RADIUS} ${RADIUS} 0 0 1 ${end}`;
}

/**
 * @param {LimbAxis} axis
 * @param {number} size of the face; the words keep theirs, since they fill the width
 */
function createDial({ name, joints, negative, positive, rest, lowDegrees, highDegrees }, size) {
  const travel = svg("path", { class: "dial-travel" });
  const needle = svg("path", { class: "dial-needle", d: `M0 0V${-RADIUS}` });
  const low = svg("text", { x: -7, y: 20, "text-anchor": "end" }, negative);
  const high = svg("text", { x: 7, y: 20 }, positive);
  const angle = svg("text", {
    class: "dial-angle",
    x: RADIUS + 8,
    y: -30 - RADIUS * (size - 1) * 1.5,
  });
  const track = svg("path", { class: "dial-track", d: arc(0, 1) });
  let drawn = NaN;
  return {
    element: svg(
      "g",
      { class: "dial", "data-axis": name },
      svg("g", { transform: `scale(${size})` }, track, travel, needle),
      low,
      high,
      angle,
    ),
    /** @param {Joints} pose */
    show(pose) {
      const at = pose[joints[0]] ?? rest;
      if (at === drawn) return;
      drawn = at;
      travel.setAttribute("d", arc(rest, at));
      needle.style.rotate = `${degreesAt(at)}deg`;
      low.classList.toggle("moved", at < rest - MOVED);
      high.classList.toggle("moved", at > rest + MOVED);
      angle.textContent = `${Math.round(lowDegrees + at * (highDegrees - lowDegrees))}°`;
    },
  };
}

/**
 * A column of dials, with its top left corner at the origin.
 * @param {string[]} drawnElsewhere joints that need no dial
 * @param {number} height
 * @param {(axes: LimbAxis[]) => void} changed told of all the limb's axes, and again if they change
 */
export function createDials(drawnElsewhere, height, changed) {
  const element = svg("g");
  /** @type {ReturnType<typeof createDial>[]} */
  let dials = [];
  /** @type {Joints} */
  let pose = {};
  let [jointNames, described] = ["?", ""];

  async function rebuild() {
    const { axes } = await fetchLimb();
    if (JSON.stringify(axes) === described) return;
    described = JSON.stringify(axes);
    const shown = axes.filter((axis) => !drawnElsewhere.includes(axis.joints[0]));
    const step = height / shown.length;
    const size = Math.max(1, Math.min(MOST_SIZE, step / 78));
    dials = shown.map((axis) => createDial(axis, size));
    const scale = Math.min(1, step / DIAL_HEIGHT);
    dials.forEach((dial, i) => {
      const place = `translate(${DIAL_WIDTH / 2} ${step * (i + 0.5) + 16 * scale * size})`;
      dial.element.setAttribute("transform", `${place} scale(${scale})`);
      dial.show(pose);
    });
    fill(
      element,
      dials.map((dial) => dial.element),
    );
    changed(axes);
  }

  return {
    element,
    /** @param {Joints} joints */
    show(joints) {
      pose = joints;
      dials.forEach((dial) => dial.show(pose));
      // Other joints may mean another limb.
      const names = Object.keys(joints).join();
      if (names !== jointNames) void rebuild();
      jointNames = names;
    },
  };
}
