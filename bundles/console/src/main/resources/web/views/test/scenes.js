// The pictures of the two reaching tests. Places are in percent of each axis's travel.
import { fill, h, setText, svg, whenChanged } from "../../lib/dom.js";
import { createHand } from "../../lib/hand.js";

/** @typedef {import("./types.js").Progress} Progress */

/**
 * The names at the low and the high end of each axis.
 * @param {Progress} progress
 */
function endsOf({ continuous, movements }) {
  return continuous
    ? movements.map((name) => ["", name])
    : movements.flatMap((name, i) => (i % 2 ? [[name, movements[i - 1]]] : []));
}

/**
 * The limb's joints for a place.
 * @param {Progress} progress
 * @param {number[]} place
 */
function jointsAt({ joints }, place) {
  const steered = joints.flatMap((signs, axis) =>
    Object.entries(signs).map(([joint, sign]) => [
      joint,
      0.5 + sign * ((place[axis] ?? 50) / 100 - 0.5),
    ]),
  );
  return Object.fromEntries(steered);
}

/** The hand with its target outlined, over a gauge for each axis. */
export function createPosture() {
  const hand = createHand({ withDials: false });
  const gauges = [0, 1, 2].map(() => {
    const [low, high] = [h("span"), h("span")];
    const band = h("i", { class: "test-band" });
    const mark = h("i", { class: "test-mark" });
    const row = h("div", { class: "test-gauge" }, low, h("div", null, band, mark), high);
    return { low, high, band, mark, row };
  });
  const element = h(
    "div",
    { class: "test-posture" },
    hand.element,
    gauges.map(({ row }) => row),
  );
  return {
    element,
    /** @param {Progress} progress */
    show(progress) {
      const { cursor, target, radius = 0 } = progress.scene;
      const ends = endsOf(progress);
      hand.show(progress.continuous && !cursor ? "rest" : jointsAt(progress, cursor ?? []));
      hand.ghost(target ? jointsAt(progress, target) : null);
      gauges.forEach(({ low, high, band, mark, row }, axis) => {
        row.hidden = axis >= ends.length;
        if (row.hidden) return;
        setText(low, ends[axis][0]);
        setText(high, ends[axis][1]);
        band.hidden = !target;
        mark.hidden = progress.continuous && !cursor;
        mark.style.left = `${cursor?.[axis] ?? 50}%`;
        if (!cursor || !target) return;
        band.style.left = `${target[axis] - radius}%`;
        band.style.width = `${2 * radius}%`;
        band.classList.toggle("good", Math.abs(cursor[axis] - target[axis]) <= radius);
      });
    },
  };
}

/** The cursor and its target. */
export function createField() {
  const labels = svg("g");
  const disc = svg("circle", { class: "test-disc" });
  const dot = svg("circle", { class: "test-cursor", r: 1.3 });
  const element = svg(
    "svg",
    {
      class: "test-field",
      viewBox: "-8 -8 116 116",
      role: "img",
      "aria-label": "Cursor and target",
    },
    svg("rect", { width: 100, height: 100, rx: 2 }),
    svg("path", { d: "M0 50H100M50 0V100" }),
    labels,
    disc,
    dot,
  );
  /** @type {(ends: string[][]) => void} */
  const label = whenChanged(([across, up = []]) =>
    fill(
      labels,
      svg("text", { transform: "translate(-4 50) rotate(-90)" }, across[0]),
      svg("text", { transform: "translate(104 50) rotate(90)" }, across[1]),
      svg("text", { x: 50, y: 104 }, up[0]),
      svg("text", { x: 50, y: -4 }, up[1]),
    ),
  );
  /** @type {(circle: SVGElement, place: number[] | undefined) => void} */
  const put = (circle, place) => {
    circle.style.display = place ? "" : "none";
    if (place) circle.style.translate = `${place[0]}px ${100 - (place[1] ?? 50)}px`;
  };
  return {
    element,
    /** @param {Progress} progress */
    show(progress) {
      const { cursor, target, radius = 0, inside = false } = progress.scene;
      label(endsOf(progress));
      put(dot, cursor ?? (progress.continuous ? undefined : [50, 50]));
      put(disc, target);
      disc.setAttribute("r", String(radius));
      disc.classList.toggle("good", inside);
    },
  };
}
