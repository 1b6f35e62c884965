// Direct control: each site's level against a threshold that can be dragged, and the joint in use.
import { post } from "../../lib/api.js";
import { fill, h, setText, whenChanged } from "../../lib/dom.js";
import { spaced } from "../../lib/format.js";

const DIRECT = "efferent.control.direct";
const KEYS = ["first.threshold", "second.threshold"];
const [LEAST, MOST] = [0.01, 0.95];

/** How long a dropped line stays put for the status to catch up. */
const SETTLE_MS = 600;

/**
 * @param {string} key
 * @param {(settings: Record<string, number>) => Promise<unknown>} set
 */
function createSite(key, set) {
  const name = h("span");
  const level = h("i");
  const number = h("span", { class: "number" });
  // A range input is the line, so that it also follows the arrow keys and a finger.
  const line = h("input", {
    id: `live-${key.replace(".", "-")}`,
    type: "range",
    min: 0,
    max: 1,
    step: 0.01,
  });
  let heldUntil = 0;
  let sent = Promise.resolve();

  line.addEventListener("input", () => {
    heldUntil = Infinity;
    line.valueAsNumber = Math.min(MOST, Math.max(LEAST, line.valueAsNumber));
  });
  line.addEventListener("pointerdown", () => (heldUntil = Infinity));
  for (const type of ["pointerup", "pointercancel"]) line.addEventListener(type, release);
  line.addEventListener("change", () => {
    const value = line.valueAsNumber;
    // One at a time and in order, so that the last drop is the one that stays.
    sent = sent.then(async () => {
      if (value === line.valueAsNumber) await set({ [key]: value });
    });
    release();
  });

  async function release() {
    // A drop's change event may come just after its pointer's.
    await new Promise((resolve) => setTimeout(resolve));
    const last = sent;
    await last;
    if (last === sent && !line.matches(":active")) heldUntil = performance.now() + SETTLE_MS;
  }

  const track = h("div", { class: "live-site" }, h("div", { class: "meter" }, level), line);
  const element = h("div", { class: "bar" }, name, track, number);
  return {
    element,
    /** @type {(label: string, value: number, threshold: number) => void} */
    show(label, value, threshold) {
      if (performance.now() > heldUntil) line.valueAsNumber = threshold;
      setText(name, label);
      line.ariaLabel = `Threshold of ${label}`;
      level.style.transform = `scaleX(${value})`;
      element.classList.toggle("chosen", value > line.valueAsNumber);
      setText(number, line.valueAsNumber.toFixed(2));
    },
  };
}

/** @param {import("../../lib/types.js").Shell} shell */
export function createSites(shell) {
  let id = "";
  const sites = KEYS.map((key) =>
    createSite(key, (settings) => shell.act(post("/api/pipeline/set", { id, settings }))),
  );
  const joints = h("div", { id: "live-joints", class: "toolbar", role: "status" });
  const element = h(
    "div",
    { class: "live-sites", hidden: true },
    joints,
    h(
      "div",
      { class: "bars" },
      sites.map((site) => site.element),
    ),
    h("small", null, "Drag a line to set that site's threshold."),
  );

  /** @type {(details: {joints: string[], joint: string, switches: number}) => void} */
  const showJoints = whenChanged((now) =>
    fill(
      joints,
      now.joints.map((joint) =>
        h("span", { class: "chip", "aria-current": joint === now.joint }, spaced(joint)),
      ),
      h("small", null, `${now.switches} ${now.switches === 1 ? "switch" : "switches"}`),
    ),
  );

  return {
    element,
    /**
     * Tells whether direct control is deciding, and so is shown.
     * @param {import("../../lib/types.js").Frame} frame
     */
    show({ status, outputs: { names, values } }) {
      const direct = status.stages.find(({ type, details }) => type === DIRECT && details.joint);
      element.hidden = !direct || names.length < sites.length;
      if (!direct || element.hidden) return false;
      id = direct.id;
      const { joints, joint, switches, thresholds } = direct.details;
      showJoints({ joints, joint, switches });
      sites.forEach((site, i) => site.show(names[i], Number(values[i]) || 0, thresholds[i]));
      return true;
    },
  };
}
