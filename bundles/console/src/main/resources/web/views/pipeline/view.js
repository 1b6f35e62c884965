// The pipeline: its stages in order, and a form for the one that is picked.
import { get } from "../../lib/api.js";
import { confirmDialog } from "../../lib/dialog.js";
import { emptyState, fill, h, setText, useStyles } from "../../lib/dom.js";
import { openDraft } from "../../lib/drafts.js";
import { createChain } from "./chain.js";
import { change } from "./change.js";
import { editForm, newForm } from "./form.js";
import { saveProfile, switchProfile } from "./profiles.js";
import { setUpDevice } from "./setup.js";

await useStyles(new URL("pipeline.css", import.meta.url));

const STATUS_MS = 400;

/** @type {import("../../lib/types.js").Mount} */
export function mount(root, shell) {
  /** @type {import("./types.js").Layout | undefined} */
  let layout;
  /** @type {import("./types.js").StageType[] | undefined} */
  let types;
  /** @type {import("../../lib/types.js").Status | undefined} */
  let status;
  /** @type {ReturnType<typeof editForm> | undefined} */
  let form;
  const draft = openDraft("pipeline");
  /** @type {string} */
  let picked = draft.read()?.id ?? "";
  let formed = "";
  let drawnAt = 0;

  const panel = h("div", { class: "panel" });
  const chain = createChain(pick, compose);
  const next = h("small", { class: "grow next" });
  const undo = action("undo", "Undo", () => change("/api/pipeline/undo"));
  fill(
    root,
    h(
      "div",
      { class: "toolbar" },
      undo,
      next,
      h(
        "button",
        { id: "pipeline-wiring", onclick: () => layout && pick(layout.pipeline) },
        "Wiring",
      ),
      action("setup", "Set up a device", async () =>
        setUpDevice(shell, types ?? (await get("/api/types")).types),
      ),
      action("switch", "Switch profile", () => switchProfile(shell.participant(), !!layout?.demo)),
      action("save", "Save as a profile", saveProfile),
    ),
    h("div", { class: "bench" }, chain.elements, panel),
  );

  /**
   * A button that takes one press at a time.
   * @param {string} id
   * @param {string} label
   * @param {() => Promise<unknown>} work
   */
  function action(id, label, work) {
    let busy = false;
    async function onclick() {
      if (busy) return;
      busy = true;
      await shell.act(work().then(refresh));
      busy = false;
    }
    return h("button", { id: `pipeline-${id}`, onclick }, label);
  }

  async function refresh() {
    layout = await get("/api/pipeline");
    draw();
  }

  /** @param {string} id */
  async function open(id) {
    await refresh();
    draft.write(null);
    [picked, formed, form] = [id, "", undefined];
    draw();
  }

  async function mayLeaveForm() {
    const loss = h(
      "p",
      null,
      `Your changes to ${picked || "the new stage"} have not been applied.`,
    );
    return !form?.hasEdits() || confirmDialog("Discard them?", loss, "Discard");
  }

  /** @param {string} id */
  async function pick(id) {
    if (id === picked || !(await mayLeaveForm())) return;
    await shell.act(open(id));
    // On a phone the form lies below the stages.
    if (panel.offsetWidth > root.offsetWidth * 0.9) panel.scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {string} place
   * @param {string} [replaces]
   */
  async function compose(place, replaces) {
    if (!(await mayLeaveForm())) return;
    draft.write(null);
    showNew(place, replaces);
  }

  /**
   * @param {string} place
   * @param {string} [replaces]
   */
  function showNew(place, replaces) {
    if (!layout || !types) return;
    picked = "";
    form = newForm({ layout, types, open, compose, draft }, place, replaces);
    fill(panel, form.element);
    form.element.querySelector("select")?.focus();
    draw();
  }

  function draw() {
    if (!layout || !types) return;
    if (!form && draft.read()?.place) return showNew(draft.read().place, draft.read().replaces);
    drawnAt = performance.now();
    chain.show(layout, status, picked);
    undo.disabled = !layout.undoable;
    setText(next, layout.undo && `will ${layout.undo}`);
    // The form follows changes made elsewhere, but never drops what is being typed.
    const entry = Object.hasOwn(layout.entries, picked) && layout.entries[picked];
    const state = JSON.stringify([picked, entry, layout.places]);
    if (state === formed || form?.isDirty()) return;
    formed = state;
    form = entry ? editForm({ layout, types, open, compose, draft }, picked) : undefined;
    const hint = "Pick one to change its settings, or to move, replace or remove it.";
    fill(
      panel,
      form?.element ?? h("div", { class: "card" }, emptyState("No stage is picked", hint)),
    );
  }

  shell.poll("/api/types", (answer) => (types = answer.types), 10000);
  shell.poll("/api/pipeline", (answer) => (layout = answer), 1000);
  shell.onFrame((frame) => {
    status = frame.status;
    if (performance.now() - drawnAt > STATUS_MS) draw();
  });
}
