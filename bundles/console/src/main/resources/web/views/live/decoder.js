import { get, path } from "../../lib/api.js";
import { createBars } from "../../lib/bars.js";
import { emptyState, h, setText, whenChanged } from "../../lib/dom.js";
import { modelName } from "../../lib/format.js";
import { createSites } from "./sites.js";

/**
 * The decoder's outputs, or the way to get some.
 * @param {import("../../lib/types.js").Shell} shell
 */
export function createDecoder(shell) {
  const sites = createSites(shell);
  const name = h("span", { class: "muted grow" });
  const cue = h("span", { class: "chip accent", hidden: true });
  const bars = createBars();
  bars.element.classList.add("scroll");
  const waiting = h("p", { class: "muted" }, "No decision yet.");
  const calibrate = h(
    "a",
    { id: "live-calibrate", class: "button primary", href: "#calibrate" },
    "Calibrate",
  );
  const noModel = emptyState(
    "No model yet",
    "Check the electrodes, then teach it some gestures.",
    calibrate,
  );
  noModel.hidden = true;
  const heading = h("div", { class: "live-heading" }, h("h2", null, "Decoder"), name, cue);

  /** @type {(inUse: [string, number]) => void} A model that Compare promoted goes by its name. */
  const showName = whenChanged(([id]) => {
    setText(name, id);
    if (!/^model-\d+$/.test(id)) return;
    get(path`/api/config/${id}`).then(
      ({ settings }) =>
        name.textContent === id && setText(name, modelName(settings.model ?? "") || id),
      () => {},
    );
  });

  return {
    element: h(
      "section",
      { class: "card live-decoder" },
      heading,
      sites.element,
      bars.element,
      waiting,
      noModel,
    ),
    /** @param {import("../../lib/types.js").Frame} frame */
    show(frame) {
      const { status, undecided, outputs } = frame;
      const { label } = frame.cue;
      const ready = status.decoders.includes(status.decoder);
      noModel.hidden = ready;
      waiting.hidden = !ready || outputs.names.length > 0;
      setText(waiting, undecided ? "No decisions are being made." : "No decision yet.");
      cue.hidden = !label;
      setText(cue, `Cue: ${label}`);
      showName([status.decoder, status.swaps]);
      bars.element.hidden = sites.show(frame);
      bars.show(outputs, label);
    },
  };
}
