// What has been typed and not yet used. It outlasts a change of view and a reload, in this tab.
import { participant } from "./sitting.js";

/**
 * A value that is kept for the participant, and for no other.
 * @param {string} name
 */
export function openDraft(name) {
  const key = `draft ${JSON.stringify([participant(), name])}`;
  /** @type {any} */
  let value = null;
  try {
    value = JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    // A browser that allows no storage still has a form that works.
  }
  return {
    read: () => value,
    /** @param {unknown} next null to forget it */
    write(next) {
      value = next;
      try {
        sessionStorage.setItem(key, JSON.stringify(next));
      } catch {
        // As above.
      }
    },
  };
}

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

/** @type {(control: Control) => control is HTMLInputElement & {type: "checkbox"}} */
const isTick = (control) => control.type === "checkbox";
/** @param {Control} control */
const stateOf = (control) => (isTick(control) ? control.checked : control.value);

/**
 * Keeps each edit of a form's boxes, ticks and menus. Call `restore` after drawing any of them:
 * a control that it changes gets an `input` event.
 * @param {HTMLElement} form
 * @param {string} name
 * @param {() => string} [variant] which of its sets of fields the form shows
 */
export function rememberFields(form, name, variant = () => "") {
  const draft = openDraft(name);
  /** @param {Control} control */
  const keyOf = (control) => `${variant()}/${control.id || control.value}`;
  /** @param {Control} control */
  const keep = (control) => draft.write({ ...draft.read(), [keyOf(control)]: stateOf(control) });
  for (const type of ["input", "change"]) {
    form.addEventListener(type, (event) => keep(/** @type {Control} */ (event.target)), true);
  }

  /** @param {Control} control */
  function restoreOne(control) {
    const kept = draft.read()?.[keyOf(control)];
    if (kept === undefined || kept === stateOf(control)) return;
    if ("options" in control && ![...control.options].some(({ value }) => value === kept)) return;
    Reflect.set(control, isTick(control) ? "checked" : "value", kept);
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }

  return {
    restore: () =>
      /** @type {NodeListOf<Control>} */ (form.querySelectorAll("input, select")).forEach(
        restoreOne,
      ),
    /**
     * Changes a control as if a person had.
     * @param {Control} control
     * @param {string} value
     */
    set(control, value) {
      control.value = value;
      keep(control);
    },
  };
}
