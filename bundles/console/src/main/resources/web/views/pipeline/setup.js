// Sets up a device in three steps: which it is, its settings, and a look at it before saving.
import { get } from "../../lib/api.js";
import { confirmDialog } from "../../lib/dialog.js";
import { field, fill, h, setText } from "../../lib/dom.js";
import { change } from "./change.js";
import { createField } from "./controls.js";
import { saveProfile } from "./profiles.js";
import { shortName } from "./types.js";

/** @typedef {import("./types.js").StageType} StageType */
/** @typedef {import("./types.js").Layout} Layout */
/** @typedef {import("../../lib/types.js").Shell} Shell */

/**
 * @typedef {object} Found
 * @property {{path: string, description: string}[]} ports
 * @property {Record<string, {name: string, channels: number, settings: object}[]>} streams
 * @property {string[]} notices
 */

/** @typedef {{label: string, settings: Record<string, unknown>}} Connection */

/**
 * @param {Shell} shell
 * @param {StageType[]} types
 */
export async function setUpDevice(shell, types) {
  /** @type {[Found, Layout]} */
  const [found, layout] = await Promise.all([get("/api/devices"), get("/api/pipeline")]);
  const choice = await chooseDevice(types, found, layout);
  if (!choice) return;
  const id = await connect(choice.type, choice.settings, layout);
  if (id && (await watch(shell, id, choice.type.role === "source"))) await saveProfile();
}

/**
 * @param {StageType} type
 * @param {Found} found
 * @returns {Connection[]}
 */
function connections(type, { ports, streams }) {
  const serial = type.settings.some((one) => one.key === "port" && one.type === "text");
  return [
    ...(serial ? ports : []).map(({ path, description }) => ({
      label: `${path} ${description}`,
      settings: { port: path },
    })),
    ...(streams[type.name] ?? []).map(({ name, channels, settings }) => ({
      label: `${name}, ${channels} channels`,
      settings: { ...settings },
    })),
  ];
}

/**
 * @param {StageType[]} types
 * @param {Found} found
 * @param {Layout} layout
 */
async function chooseDevice(types, found, layout) {
  const devices = ["source", "actuator"].flatMap((role) => types.filter((t) => t.role === role));
  const kind = h(
    "select",
    { id: "setup-type", onchange: offer },
    devices.map(({ name, role }) => h("option", { value: name }, `${role}: ${shortName(name)}`)),
  );
  const where = h("select", { id: "setup-connection" });
  const about = h("p", { class: "muted" });
  // A port is never chosen for the user: bytes sent to the wrong device could move it.
  function offer() {
    const type = devices[kind.selectedIndex];
    setText(about, type.description);
    const options = connections(type, found).map(({ label }) => h("option", null, label));
    where.disabled = options.length === 0;
    const none = options.length ? "Set it in the next step" : "None found: set it in the next step";
    fill(where, h("option", null, none), options);
  }
  const now = layout.entries[layout.places.source[0]]?.type;
  kind.selectedIndex = Math.max(
    0,
    devices.findIndex(({ name }) => name === now),
  );
  offer();
  const content = [
    field("Device", kind),
    about,
    field("Port or stream", where),
    ...found.notices.map((notice) => h("small", null, notice)),
  ];
  if (!(await confirmDialog("Set up a device: 1 of 3", content, "Next"))) return undefined;
  const type = devices[kind.selectedIndex];
  return { type, settings: connections(type, found)[where.selectedIndex - 1]?.settings ?? {} };
}

/**
 * Asks for its settings until they are accepted, and gives its id, or nothing if cancelled.
 * @param {StageType} type
 * @param {Record<string, unknown>} chosen what its port or stream sets
 * @param {Layout} layout
 */
async function connect(type, chosen, layout) {
  const place = type.role === "source" ? "source" : "actuators";
  const ids = layout.places[place];
  const same = ids.find((id) => layout.entries[id].type === type.name);
  const replaced = same ?? (ids.length === 1 ? ids[0] : undefined);
  const id = replaced ?? shortName(type.name);
  const given = { ...(same ? layout.entries[same].settings : {}), ...chosen };
  const fields = type.settings.map((setting) => createField(setting, given[setting.key], () => {}));
  const refusal = h("p", { id: "setup-refusal", class: "banner bad", role: "alert", hidden: true });
  const effect = replaced ? `takes the place of ${replaced}` : "is added";
  const content = [
    h("p", null, `${shortName(type.name)} ${effect}. Undo takes that back.`),
    refusal,
    h(
      "div",
      { id: "setup-settings", class: "stack scroll" },
      fields.map((one) => one.element),
    ),
  ];
  while (await confirmDialog("Set up a device: 2 of 3", content, "Connect")) {
    const typed = fields.filter((one) => one.isChanged()).map((one) => [one.key, one.read()]);
    const edits = { ...chosen, ...Object.fromEntries(typed) };
    const stage = { id, type: type.name, settings: edits };
    const [action, body] = same
      ? ["set", { id, settings: edits }]
      : replaced
        ? ["replace", stage]
        : ["add", { ...stage, place }];
    const offer = {
      text: "You can connect now and calibrate afterwards. The actuators hold until then.",
      yes: "Connect",
      body: { calibrate: true },
    };
    try {
      if (await change(`/api/pipeline/${action}`, body, offer)) return id;
    } catch (error) {
      setText(refusal, error instanceof Error ? error.message : String(error));
      refusal.hidden = false;
    }
  }
  return "";
}

/**
 * Shows how the device is doing, and gives whether to save the profile.
 * @param {Shell} shell
 * @param {string} id
 * @param {boolean} isSource
 */
async function watch(shell, id, isSource) {
  const state = h("p", { id: "setup-state", class: "banner" }, "Waiting for the device.");
  const stream = h("p");
  const electrodes = h("p", { id: "setup-electrodes" });
  const stops = [
    shell.onFrame(({ status }) => {
      const stage = status.stages.find((one) => one.id === id);
      if (!stage) return;
      const { measuredHz, note } = stage.details;
      const trouble = stage.reason || note;
      state.className = trouble ? "banner warn" : "banner";
      setText(state, `${id}: ${stage.status}. ${trouble || stage.output}`);
      const measured = `Measured ${measuredHz} Hz; ${status.lostSamples} samples lost in this run.`;
      setText(stream, measuredHz ? measured : "");
    }),
  ];
  /** @param {{electrodes: {name: string, quality: string}[]}} answer */
  function judge({ electrodes: all }) {
    const poor = all.filter(({ quality }) => quality !== "good");
    const named = poor.slice(0, 12).map(({ name, quality }) => `${name} (${quality})`);
    const count = `${all.length - poor.length} of ${all.length} electrodes are good.`;
    setText(
      electrodes,
      all.length ? count + (poor.length ? ` Check ${named.join(", ")}.` : "") : "",
    );
  }
  if (isSource) stops.push(shell.poll("/api/live/electrodes", judge, 1000));
  const hint = h("small", null, "The device stays connected, whether or not you save.");
  const content = [state, stream, electrodes, hint];
  const save = await confirmDialog("Set up a device: 3 of 3", content, "Save as a profile");
  stops.forEach((stop) => stop());
  return save;
}
