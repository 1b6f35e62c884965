// Saves a stage's form with what it showed at first, so that the server applies only the edits.
import { h } from "../lib/dom.js";
import { ask, felix } from "./dialogs.js";

/**
 * The fields as the Web Console sends them, where a setting whose box is unticked is left out.
 * @param {HTMLFormElement} form
 */
function read(form) {
  const fields = new URLSearchParams(felix.jQuery(form).serialize());
  const boxes = [...form.querySelectorAll("input.optionality:not(:checked)")];
  const unticked = boxes.map((box) => box.getAttribute("name"));
  const keys = (fields.get("propertylist") ?? "").split(",");
  fields.set("propertylist", keys.filter((key) => !unticked.includes(`opt${key}`)).join(","));
  return fields;
}

/**
 * A word must be typed, so that no stray Enter or second tap agrees.
 * @param {string[]} raises
 */
function confirmRaises(raises) {
  const word = { id: "raise-word", required: true, pattern: "[Rr]aise", autocomplete: "off" };
  const lines = raises.map((line) => h("p", null, line));
  const content = [
    h("div", { class: "efferent-raises" }, lines),
    h("p", null, "Check each number against this wearer's fitting. Saving disarms."),
    h("label", null, "Type raise to agree ", h("input", word)),
  ];
  return ask("This allows more stimulation", content, "Raise");
}

/**
 * @param {string} pid
 * @param {URLSearchParams} fields
 * @param {string[]} agreed
 * @returns {Promise<void>}
 */
async function send(pid, fields, agreed = []) {
  const body = new URLSearchParams(fields);
  agreed.forEach((line) => body.append("efferent.raises", line));
  const { raises = [] } = await felix.jQuery.post(`${felix.pluginRoot}/${pid}`, String(body));
  if (!raises.length) {
    if (!felix.navigateAfterConfigurationClose()) location.href = felix.pluginRoot;
  } else if (await confirmRaises(raises)) await send(pid, fields, raises);
}

/**
 * The Web Console would drop what is typed beside an unticked box, and say nothing.
 * @param {Event} event
 */
function tickEdited({ target }) {
  const box = /** @type {Element} */ (target).closest("tr")?.querySelector("input.optionality");
  if (box instanceof HTMLInputElement && box !== target) box.checked = true;
}

/**
 * @param {HTMLFormElement} form
 * @param {string} pid
 */
function createSave(form, pid) {
  const shown = read(form);
  let busy = false;
  form.addEventListener("input", tickEdited);
  return async () => {
    if (busy) return;
    busy = true;
    const fields = read(form);
    shown.forEach((value, name) => fields.append(`shown.${name}`, value));
    // A failure has been shown already, by the handler for all of the page's requests.
    await send(pid, fields).catch(() => {});
    busy = false;
  };
}

export function adoptForms() {
  /** @type {Record<string, () => void> | undefined} */
  let buttons;
  felix.jQuery(document).on("dialogopen", "#editor", () => {
    const { editor, i18n } = felix;
    const form = /** @type {HTMLFormElement} */ (document.getElementById("editorForm"));
    buttons ??= editor.dialog("option", "buttons");
    // Every stage is a factory configuration.
    const own = read(form).has("factoryPid") && {
      [i18n.save]: createSave(form, editor.attr("__pid")),
    };
    editor.dialog("option", "buttons", { ...buttons, ...own });
  });
}
