// A control for each kind of setting. Values travel as text, which the server reads and judges.
import { fill, h } from "../../lib/dom.js";

/** @typedef {import("./types.js").Setting} Setting */
/** @typedef {{element: HTMLElement, read: () => string[]}} Control */

/**
 * A setting's name, control and description.
 * @param {Setting} setting
 * @param {unknown} value as it runs; undefined for the default
 * @param {() => void} onEdit
 * @param {unknown} [typed] an edit from before, which has not been applied
 */
export function createField(setting, value, onEdit, typed) {
  const id = `setting-${setting.key}`;
  /** @param {unknown} shown */
  function controlFor(shown) {
    const first = shown === undefined ? setting.defaults : [shown].flat().map(String);
    return setting.list ? list(setting, first, edited) : single(setting, first[0] ?? "", id);
  }
  const untouched = JSON.stringify(controlFor(value).read());
  const control = controlFor(typed ?? value);
  const isChanged = () => JSON.stringify(control.read()) !== untouched;
  const element = h(
    "div",
    { class: "field setting", role: "group", "aria-label": setting.key, oninput: edited },
    h("span", null, setting.key),
    control.element,
    h("small", null, setting.description, " ", h("em", null, facts(setting))),
  );
  element.classList.toggle("changed", isChanged());
  function edited() {
    element.classList.toggle("changed", isChanged());
    onEdit();
  }
  const read = () => (setting.list ? control.read() : control.read()[0]);
  return { key: setting.key, element, isChanged, read };
}

/** @param {Setting} setting */
function facts({ min, max, defaults, required }) {
  const bounds = [min !== undefined && `from ${min}`, max !== undefined && `up to ${max}`];
  const usual = defaults.join(", ").replace(/^(-?\d+)\.0$/, "$1");
  const all = [...bounds, required ? "needs a value" : usual && `default ${usual}`];
  const text = all.filter(Boolean).join(", ");
  return text && `(${text})`;
}

/**
 * @param {Setting} setting
 * @param {string} value
 * @param {string} [id]
 * @returns {Control}
 */
function single({ key, type, options }, value, id) {
  const named = { id, "aria-label": key };
  if (type === "boolean") {
    const box = h("input", { ...named, type: "checkbox", checked: value === "true" });
    return { element: h("label", { class: "check" }, box, "on"), read: () => [`${box.checked}`] };
  }
  // Never type="number": a wheel or an arrow key must not change a setting.
  const shown = type === "number" ? value.replace(/\.0$/, "") : value;
  const element = options.length
    ? h(
        "select",
        { ...named, value: value || options[0] },
        options.map((option) => h("option", null, option)),
      )
    : h("input", { ...named, value: shown, autocomplete: "off", spellcheck: false });
  return { element, read: () => [element.value.trim()] };
}

/**
 * @param {Setting} setting
 * @param {string[]} values
 * @param {() => void} onEdit
 * @returns {Control}
 */
function list(setting, values, onEdit) {
  const items = values.filter(Boolean).map((value) => single(setting, value));
  const element = h("div", { class: "items" });
  const read = () => items.flatMap((item) => item.read()).filter(Boolean);
  const add = h("button", { type: "button", class: "quiet", onclick: append }, "+ Add an item");

  function append() {
    const unused = setting.options.find((option) => !read().includes(option));
    const item = single(setting, unused ?? "");
    rearrange(() => items.push(item), item.element);
  }

  /**
   * @param {() => unknown} edit
   * @param {HTMLElement} focus
   */
  function rearrange(edit, focus) {
    edit();
    draw();
    focus.focus();
    onEdit();
  }

  /**
   * @param {Control} item
   * @param {number} i
   */
  function row(item, i) {
    const raise = () => rearrange(() => items.splice(i - 1, 2, item, items[i - 1]), item.element);
    const remove = () => rearrange(() => items.splice(i, 1), add);
    const plain = { type: "button", class: "quiet" };
    return h(
      "div",
      null,
      item.element,
      h("button", { ...plain, "aria-label": "Move up", disabled: i === 0, onclick: raise }, "↑"),
      h("button", { ...plain, "aria-label": "Remove", onclick: remove }, "×"),
    );
  }

  const draw = () => fill(element, items.map(row), add);
  draw();
  return { element, read };
}
