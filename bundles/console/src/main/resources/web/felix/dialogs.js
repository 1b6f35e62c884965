// Questions and refusals in the Web Console's own dialogs, which leave Stop within reach.
import { h } from "../lib/dom.js";

/** The globals of the Web Console's scripts. */
export const felix = /** @type {Record<string, any>} */ (/** @type {unknown} */ (window));

/**
 * Asks, and gives whether the answer was yes. It cannot be while a field is invalid.
 * @param {string} title
 * @param {import("../lib/dom.js").Child[]} content
 * @param {string} yes the button's label
 * @returns {Promise<boolean>}
 */
export function ask(title, content, yes) {
  return new Promise((resolve) => {
    const form = h("form", { class: "efferent-question" }, content);
    const dialog = felix.jQuery(form);
    form.onsubmit = (event) => {
      event.preventDefault();
      resolve(true);
      dialog.dialog("close");
    };
    dialog.dialog({
      title,
      modal: true,
      width: Math.min(720, innerWidth - 20),
      buttons: [
        { id: "dialog-no", text: "Cancel", click: () => dialog.dialog("close") },
        { id: "dialog-yes", text: yes, click: () => form.requestSubmit() },
      ],
      close() {
        resolve(false);
        dialog.remove();
      },
    });
  });
}

/**
 * Says why a request had no effect.
 * @param {{status: number, responseText?: string}} answer its text is the server's own markup
 */
function showFailure({ status, responseText }) {
  if (!status) felix.Xalert("Efferent does not answer; check that it is running.", "No answer");
  else felix.Xalert(`<pre>${responseText}</pre>`, status < 500 ? "Refused" : "Failed");
}

/**
 * The browser's own confirmation would block Stop while it is open.
 * @param {string} name that of a function which asks and then acts
 * @param {string} verb
 */
function askFirst(name, verb) {
  const act = felix[name];
  /** @param {string} pid */
  felix[name] = (pid) => {
    ask(`${verb} this configuration?`, [h("p", null, pid)], verb).then((yes) => yes && act(pid));
    return false;
  };
}

export function adoptDialogs() {
  const $ = felix.jQuery;
  // The Web Console sets its own handler once the page is ready, so this must come after that.
  $(() =>
    $(document)
      .off("ajaxError")
      .on("ajaxError", (/** @type {Event} */ _, /** @type {any} */ answer) => showFailure(answer)),
  );
  if (felix.configConfirm) {
    felix.configConfirm = () => true;
    askFirst("deleteConfig", "Delete");
    askFirst("unbindConfig", "Unbind");
  }
}
