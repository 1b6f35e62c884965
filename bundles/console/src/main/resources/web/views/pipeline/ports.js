// The boxes that ask where a profile's devices are plugged in.
import { get, path } from "../../lib/api.js";
import { field, fill, h } from "../../lib/dom.js";
import { act } from "../../lib/notices.js";
import { shortName } from "./types.js";

/** @typedef {Record<"id" | "type" | "key" | "value" | "description", string>} DevicePort */

/** @param {boolean} demo */
export function createPorts(demo) {
  const element = h("div", { id: "switch-ports", class: "stack" });
  let asked = "";

  /** @param {DevicePort} port */
  function box({ id, type, key, value, description }) {
    const placeholder = demo ? "Emulated" : value;
    const input = h("input", { name: `${id}.${key}`, placeholder, autocomplete: "off" });
    input.spellcheck = false;
    return field(`The ${key} of ${id} (${shortName(type)})`, input, description);
  }

  return {
    element,
    /** @param {string} profile */
    async show(profile) {
      asked = profile;
      fill(element);
      const answer = await act(get(path`/api/profiles/ports?name=${profile}`));
      if (!answer || asked !== profile) return;
      fill(element, answer.ports.map(box));
      // The list of profiles has shrunk to make room.
      element.parentElement?.querySelector("input:checked")?.scrollIntoView({ block: "nearest" });
    },
    /** Those that were typed, by `ID.KEY`. */
    read: () =>
      Object.fromEntries(
        [...element.querySelectorAll("input")]
          .map(({ name, value }) => [name, value.trim()])
          .filter(([, value]) => value),
      ),
  };
}
