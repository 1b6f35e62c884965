import { h, useStyles } from "../../lib/dom.js";
import { createDecoder } from "./decoder.js";
import { createDevice } from "./device.js";
import { createElectrodes } from "./electrodes.js";
import { createFit } from "./fit.js";
import { createSignals } from "./signals.js";
import { createSimulation } from "./simulation.js";
import { createSpectrum } from "./spectrum.js";
import { createTiming } from "./timing.js";
import { followUpdates } from "./updates.js";

await useStyles(new URL("live.css", import.meta.url));

/** @type {import("../../lib/types.js").Mount} */
export function mount(root, shell) {
  const signals = createSignals(shell);
  const spectrum = createSpectrum(shell);
  let chosen = 0;
  const electrodes = createElectrodes(shell, (channel, all) => {
    signals.follow(channel, all);
    spectrum.follow(channel, all[channel]);
    if (channel !== chosen) updates.restart();
    chosen = channel;
  });
  const updates = followUpdates(
    () => `channel=${chosen}&since=${signals.since()}`,
    (update) => {
      if (!signals.show(update.traces)) updates.restart();
      if (update.spectrum) spectrum.show(update.spectrum);
      if (update.electrodes) electrodes.show(update.electrodes);
    },
  );
  const panels = [createDevice(), createDecoder(shell), createTiming()];
  const extras = [createFit(shell), createSimulation(shell)];
  root.append(
    h(
      "div",
      { class: "live-extras" },
      extras.map((panel) => panel.element),
    ),
    h("div", { class: "live-input" }, signals.element, electrodes.element, spectrum.element),
    h(
      "div",
      { class: "live-output" },
      panels.map((panel) => panel.element),
    ),
  );
  shell.onFrame((frame) => [...panels, ...extras].forEach((panel) => panel.show(frame)));
  return () => {
    updates.close();
    signals.close();
    spectrum.close();
  };
}
