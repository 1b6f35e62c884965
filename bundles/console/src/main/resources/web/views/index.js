/** The views in the order of their tabs. Each is `views/ID/view.js`, shown at `#ID`. */
export const views = [
  { id: "live", title: "Live" },
  { id: "pipeline", title: "Pipeline" },
  { id: "calibrate", title: "Calibrate" },
  { id: "compare", title: "Compare" },
  { id: "test", title: "Test" },
  { id: "library", title: "Library" },
  { id: "log", title: "Log" },
];
