// Renames, merges, moves and removes, each after a question; and what can be restored.
import { path, post } from "../../lib/api.js";
import { askParticipant } from "../../lib/chooser.js";
import { confirmDialog } from "../../lib/dialog.js";
import { card, field, h } from "../../lib/dom.js";
import { notify } from "../../lib/notices.js";
import { when } from "./rows.js";

/** @typedef {{id: string, participant: string, time: string, files: string[]}} Removal */

const MOST_REMOVALS = 20;

/** @param {string[]} files */
const count = (files) => (files.length === 1 ? "1 file" : `${files.length} files`);

/**
 * Gives the new name; empty if cancelled.
 * @param {string} participant
 */
export async function rename(participant) {
  const box = h("input", { id: "rename-to", required: true, maxlength: 60, value: participant });
  const hint = "Their results and saved profiles follow.";
  if (!(await confirmDialog(`Rename ${participant}`, field("Name", box, hint), "Rename")))
    return "";
  await post("/api/participants/rename", { participant, to: box.value });
  return box.value;
}

/**
 * Gives the name that remains; empty if cancelled.
 * @param {string} participant
 * @param {string[]} names the others
 */
export async function merge(participant, names) {
  const to = await askParticipant({
    title: `Merge ${participant} into…`,
    yes: "Merge",
    note: `Only if they are one person: all files of ${participant} move, and there is no undo.`,
    names,
    mayBeNew: false,
  });
  if (to) await post("/api/participants/merge", { participant, to });
  return to;
}

/**
 * @param {string} participant
 * @param {string[]} files
 * @param {string[]} names the others
 */
export async function move(participant, files, names) {
  const to = await askParticipant({
    title: `Move ${count(files)} to…`,
    yes: "Move",
    note: "For files that were saved under the wrong name. Nothing is overwritten.",
    names,
  });
  if (!to) return;
  await post("/api/participants/move", { participant, files, to });
  notify(`Moved ${count(files)} to ${to}.`);
}

/**
 * Removes some files, or without any the participant, and gives whether it did.
 * @param {string} participant
 * @param {string[]} [files]
 */
export async function remove(participant, files) {
  const what = files ? `${count(files)} of ${participant}` : `${participant} and all their files`;
  const note = h("p", null, "You can undo this under Removed. A model among them is unloaded.");
  if (!(await confirmDialog(`Remove ${what}?`, note, "Remove"))) return false;
  await post("/api/participants/remove", { participant, files });
  notify(`Removed ${what}.`);
  return true;
}

/** @param {string} participant */
export function exportLink(participant) {
  const href = path`/api/library/zip?participant=${participant}`;
  return h("a", { id: "library-zip", class: "button", href, download: "" }, "Export zip");
}

/**
 * @param {Removal[]} removals
 * @param {(id: string, label: string, work: () => Promise<unknown>) => HTMLElement} button
 */
export function removedCard(removals, button) {
  const rows = removals.slice(0, MOST_REMOVALS).map(({ id, participant, time, files }) =>
    h(
      "li",
      null,
      h(
        "div",
        { class: "grow" },
        h("strong", null, `${count(files)} of ${participant}`),
        h("small", null, files.slice(0, 3).join(", ") + (files.length > 3 ? " and more" : "")),
        h("small", null, `Removed ${when(time)}`),
      ),
      button(`restore-${id}`, "Undo", () => post("/api/participants/restore", { id })),
    ),
  );
  const note = h("small", null, "These stay on the disk, under removed in the home folder.");
  return rows.length > 0 && card("Removed", h("ul", { id: "library-removed" }, rows), note);
}
