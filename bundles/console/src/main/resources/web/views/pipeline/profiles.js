// The dialogs that switch to a profile and save one.
import { ApiError, get, path, post } from "../../lib/api.js";
import { confirmDialog } from "../../lib/dialog.js";
import { field, h, setText } from "../../lib/dom.js";
import { notify } from "../../lib/notices.js";
import { change } from "./change.js";
import { createPorts } from "./ports.js";

/** @typedef {{name: string, summary: string, saved: boolean}} Listed */

const NONE = "/none";

/**
 * @param {string} participant whose models to offer
 * @param {boolean} demo
 */
export async function switchProfile(participant, demo) {
  /** @type {[{profiles: Listed[]}, {items: import("../library/rows.js").Item[]}]} */
  const [{ profiles }, { items }] = await Promise.all([
    get("/api/profiles"),
    get(path`/api/library?participant=${participant}`),
  ]);
  const choices = [...profiles].sort((a, b) => Number(b.saved) - Number(a.saved));
  const ports = createPorts(demo);
  const radios = choices.map(({ name }) =>
    h("input", {
      type: "radio",
      name: "profile",
      value: name,
      required: true,
      onchange: () => ports.show(name),
    }),
  );
  const rows = choices.map(({ name, summary, saved }, i) =>
    h(
      "label",
      { class: "check" },
      radios[i],
      h("span", { class: "grow" }, h("strong", null, name), h("small", null, summary)),
      saved && h("span", { class: "chip accent" }, "saved"),
    ),
  );
  const model = h(
    "select",
    { id: "switch-model" },
    h("option", { value: "" }, "The profile's own, if it has one"),
    h("option", { value: NONE }, "None: calibrate a new one"),
    items
      .filter(({ kind, about }) => kind === "model" && !about.problem)
      .map(({ file, name }) => h("option", { value: file }, name)),
  );
  const hint = demo
    ? "A device is emulated unless you type its port."
    : "A change of device disarms.";
  const refusal = h("p", {
    id: "switch-refusal",
    class: "banner bad",
    role: "alert",
    hidden: true,
  });
  const content = [
    refusal,
    h("div", { class: "profiles" }, rows),
    ports.element,
    field(`Model for ${participant}`, model, hint),
  ];
  const view = location.hash;
  // A refusal brings the dialog back as it was, since a wrong port is the usual cause.
  while (await confirmDialog("Switch profile", content, "Switch")) {
    const name = radios.find((radio) => radio.checked)?.value;
    const which = model.value === NONE ? { calibrate: true } : { participant, file: model.value };
    try {
      const body = { name, ports: ports.read(), ...which };
      if (await change("/api/pipeline/switch", body)) notify(`Running ${name}.`);
      return;
    } catch (error) {
      if (!(error instanceof ApiError && error.status) || location.hash !== view) throw error;
      setText(refusal, error.message);
      refusal.hidden = false;
    }
  }
}

export async function saveProfile() {
  /** @type {{profiles: Listed[]}} */
  const { profiles } = await get("/api/profiles");
  const box = h("input", { id: "save-name", required: true, maxlength: 60, autocomplete: "off" });
  const summary = h("input", { id: "save-summary", maxlength: 200, autocomplete: "off" });
  const known = () => profiles.find(({ name }) => name === box.value.trim().normalize());
  box.oninput = () =>
    box.setCustomValidity(known()?.saved === false ? "A shipped profile has this name." : "");
  const content = [
    field("Name", box, "efferent run NAME will find it too."),
    field("Summary", summary, "A replay, and a demo's ports, limits and model, are left out."),
  ];
  if (!(await confirmDialog("Save as a profile", content, "Save"))) return;
  const name = box.value.trim();
  const overwrite = Boolean(known());
  const warning = h("p", null, `A profile named ${name} is saved already.`);
  if (overwrite && !(await confirmDialog("Overwrite it?", warning, "Overwrite"))) return;
  await post("/api/profiles", { name, summary: summary.value, overwrite });
  notify(`Saved ${name}.`);
}
