// Electrode contact and the fit check.
import { byId, reveal, say } from "./page.js";

/** With more electrodes than this, only those that have failed are listed. */
const MOST_LISTED = 16;
/** @type {Record<string, string>} */
const FAILURES = { flat: "no signal", railed: "no contact", loose: "loose" };
let drawn = "";

/** @param {import("./types.js").Shown["electrodes"]} electrodes */
export function showContact(electrodes) {
  if (drawn === JSON.stringify(electrodes)) return;
  drawn = JSON.stringify(electrodes);
  const failed = electrodes.filter(({ contact }) => contact in FAILURES);
  const listed = electrodes.length > MOST_LISTED ? failed : electrodes;
  byId("electrodes").replaceChildren(
    ...listed.map(({ name, contact }) => {
      const good = contact === "good";
      return Object.assign(document.createElement("li"), {
        className: good ? "good" : contact in FAILURES ? "bad" : "muted",
        textContent: good ? `${name} ✓` : `${name}: ${FAILURES[contact] ?? "unknown"}`,
      });
    }),
  );
  if (failed.length) {
    const spared = failed.every(({ leftOut }) => leftOut) ? " It can do without for now." : "";
    say("contact", `Press the red ${failed.length > 1 ? "ones" : "one"} onto your skin.${spared}`);
  } else if (electrodes.some(({ contact }) => contact === "good")) {
    say("contact", `All ${electrodes.length} have contact.`);
  } else {
    say("contact", "There is no signal to judge them by.");
  }
}

/** @param {import("./types.js").Shown["fit"]} checks */
export function showFit(checks) {
  reveal("fit", checks.length > 0);
  if (!checks.length) return;
  const { sureness, finding, holding, wanted } = checks.reduce((least, check) =>
    check.sureness < least.sureness ? check : least,
  );
  const asked = wanted.length
    ? `Make these, a few seconds each: ${wanted.join(", ")}.`
    : "Make a few of your movements.";
  if (holding) say("fit-words", `It is unsure how the band sits, so it will not move. ${asked}`);
  else if (wanted.length || !sureness)
    say("fit-words", `It is finding how the band sits. ${asked}`);
  else say("fit-words", "It has found how the band sits.");
  say("fit-finding", finding && `Details: ${finding}.`);
}
