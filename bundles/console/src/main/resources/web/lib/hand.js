import { get, path } from "./api.js";
import { createDials, DIAL_WIDTH } from "./dials.js";
import { svg } from "./dom.js";
import { NEUTRAL, partsOf } from "./skeleton.js";

/** @typedef {import("./types.js").Joints} Joints */
/** @typedef {import("./skeleton.js").Pose} Pose */

export const FINGERS = ["thumb", "index", "middle", "ring", "little"];

export const RELAXED = Object.fromEntries(FINGERS.map((finger) => [finger, 0.25]));
const EASE_MS = 70;
/** Each drawing is dear where there is no graphics card, so it is not done at the screen's rate. */
const STEP_MS = 33;
const JOINTS = /** @type {(keyof Pose)[]} */ (Object.keys(NEUTRAL));
const AROUND = Array.from({ length: 40 }, (_, i) => [
  Math.cos((i * Math.PI) / 20),
  Math.sin((i * Math.PI) / 20),
]);

/**
 * An animated hand, as wide as its container, beside a dial for each further axis of the limb.
 * `show` moves it to some joints or to a gesture by
 * name; `ghost` outlines a target over it, or none for null.
 */
export function createHand({ withDials = true } = {}) {
  const solid = createLayer("solid");
  const target = createLayer("ghost");
  const dials = createDials(FINGERS, 252, (axes) => {
    const wide = dials.element.childElementCount > 0;
    const handless = wide && !axes.some(({ joints }) => FINGERS.includes(joints[0]));
    const left = handless ? 110 : wide ? -115 : -140;
    element.setAttribute("viewBox", `${left} -198 ${(wide ? 110 + DIAL_WIDTH : 140) - left} 252`);
    solid.group.style.display = handless ? "none" : "";
  });
  dials.element.setAttribute("transform", "translate(110 -198)");
  const element = svg(
    "svg",
    { class: "hand", viewBox: "-140 -198 280 252", role: "img", "aria-label": "Hand" },
    solid.group,
    target.group,
    dials.element,
  );
  solid.moveTo({});
  /** @param {Joints} joints */
  function moveTo(joints) {
    solid.moveTo(joints);
    if (withDials) dials.show(joints);
  }
  /** @type {Joints | string} */
  let wanted = {};
  return {
    element,
    /** @param {Joints | string} pose */
    show(pose) {
      if (pose === wanted) return;
      wanted = pose;
      if (typeof pose !== "string") moveTo(pose);
      else void jointsOf(pose).then((joints) => pose === wanted && moveTo(joints));
    },
    /** @param {Joints | null} joints */
    ghost(joints) {
      target.group.style.display = joints ? "" : "none";
      if (joints) target.moveTo(joints);
    },
  };
}

/**
 * What the running profile makes of a gesture; a relaxed hand if it has no pose, or does not say.
 * @param {string} gesture
 * @returns {Promise<Joints>}
 */
async function jointsOf(gesture) {
  if (gesture === "rest") return RELAXED;
  const { joints } = await get(path`/api/pose?gesture=${gesture}`).catch(() => ({ joints: {} }));
  return { ...RELAXED, ...joints };
}

/** @param {string} name */
function createLayer(name) {
  const group = svg("g", { class: name });
  const pose = { ...NEUTRAL };
  const goal = { ...NEUTRAL };
  let moving = false;
  let drawnAt = 0;
  let timer = 0;

  function draw() {
    partsOf(pose).forEach(({ joint, balls }, i) => {
      const part = group.children[i] ?? group.appendChild(svg("path"));
      const shape = outline(balls);
      if (shape !== part.getAttribute("d")) part.setAttribute("d", shape);
      if (joint !== part.getAttribute("class")) part.setAttribute("class", joint);
      const closed = /** @type {Joints} */ (pose)[joint] ?? 0;
      /** @type {SVGElement} */ (part).style.setProperty(
        "--closed",
        `${Math.round(closed * 100)}%`,
      );
    });
  }

  const arrived = () => JOINTS.every((joint) => Math.abs(goal[joint] - pose[joint]) < 0.003);

  function step() {
    const now = performance.now();
    const share = 1 - Math.exp((drawnAt - now) / EASE_MS);
    drawnAt = now;
    JOINTS.forEach((joint) => (pose[joint] += (goal[joint] - pose[joint]) * share));
    draw();
    moving = !arrived();
    if (moving) timer = setTimeout(step, STEP_MS);
  }

  /** @param {Joints} joints */
  function moveTo(joints) {
    for (const joint of JOINTS) {
      goal[joint] = Number.isFinite(joints[joint])
        ? Math.min(1, Math.max(0, joints[joint]))
        : NEUTRAL[joint];
    }
    if (!group.firstChild) {
      Object.assign(pose, goal);
      draw();
    } else if (!arrived()) {
      // Drawing now shares a frame with whatever else this update changes.
      if (!moving) drawnAt = performance.now() - STEP_MS;
      clearTimeout(timer);
      step();
    }
  }

  return { group, moveTo };
}

/**
 * The path around some balls: in each direction, the point of the one that reaches farthest.
 * @param {import("./skeleton.js").Ball[]} balls
 */
function outline(balls) {
  const points = AROUND.flatMap(([x, y], i) => {
    const [nextX, nextY] = AROUND[(i + 1) % AROUND.length];
    /** @param {import("./skeleton.js").Ball} ball */
    const reach = ({ at, radius }) => (at[0] * (x + nextX) + at[1] * (y + nextY)) / 2 + radius;
    const { at, radius } = balls.reduce((a, b) => (reach(b) > reach(a) ? b : a));
    return [
      at[0] + radius * x,
      -at[1] - radius * y,
      at[0] + radius * nextX,
      -at[1] - radius * nextY,
    ];
  });
  return `M${points.map((value) => value.toFixed(1)).join(" ")}Z`;
}
