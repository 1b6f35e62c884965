// A participant's page: their sittings, models, results and recordings.
import { get, path } from "../../lib/api.js";
import { fill, h, useStyles, whenChanged } from "../../lib/dom.js";
import { fileCards } from "./files.js";
import { sideBySide, trendCard } from "./history.js";
import { createImport } from "./import.js";
import { exportLink, merge, move, remove, removedCard, rename } from "./manage.js";
import { sittingsCard } from "./sittings.js";
import { createTraining } from "./training.js";

await useStyles(new URL("library.css", import.meta.url));

/** @typedef {import("./rows.js").Item} Item */
/** @typedef {import("./history.js").Result} Result */

const POLL_MS = 1500;

/** @type {import("../../lib/types.js").Mount} */
export function mount(root, shell) {
  /** Whose page it is. Looking at somebody's files does not make them the participant. */
  let who = shell.participant();
  /** @type {{participants: string[], alike: string[], removed: import("./manage.js").Removal[]}} */
  let people = { participants: [], alike: [], removed: [] };
  /** @type {{participant: string, items: Item[], results: Result[]} | undefined} */
  let listing;
  let model = "";
  let asked = 0;
  /** @type {Set<string>} */
  const ticked = new Set();
  const head = h("div", { class: "stack" });
  const selection = h("div", { id: "library-selection", class: "stack" });
  const cards = h("div", { class: "columns" });
  const training = createTraining(shell, () => who);
  const importing = createImport(root, () => who, training.train);
  fill(root, head, importing, training.element, cards, selection);

  const others = () => people.participants.filter((name) => name !== who);

  async function refresh() {
    const turn = ++asked;
    const [all, library, { results }] = await Promise.all([
      get("/api/participants"),
      get(path`/api/library?participant=${who}`),
      get(path`/api/test/results?participant=${who}`),
    ]);
    if (turn !== asked) return;
    people = all;
    who = library.participant;
    const readable = results.filter((/** @type {Result} */ result) => !result.problem);
    listing = { participant: who, items: library.items, results: readable };
    draw();
  }

  /** @param {string} name */
  function show(name) {
    who = name || who;
    ticked.clear();
    return refresh();
  }

  /** @type {(id: string, label: string, work: () => Promise<unknown>) => HTMLElement} */
  function button(id, label, work) {
    const element = h("button", { id: `library-${id}` }, label);
    element.onclick = async () => {
      element.disabled = true;
      await shell.act(work().then(refresh));
      element.disabled = false;
    };
    return element;
  }

  const drawHead = whenChanged(
    (/** @type {{who: string} & typeof people} */ { participants, alike }) => {
      const own = who === shell.participant();
      /** @param {string} name */
      const chip = (name) =>
        h(
          "button",
          {
            class: "chip",
            "aria-pressed": `${name === who}`,
            onclick: () => shell.act(show(name)),
          },
          name,
        );
      const names = [...new Set([shell.participant(), ...participants])];
      fill(
        head,
        names.length > 1 &&
          h(
            "div",
            { class: "toolbar", role: "group", "aria-label": "Participants" },
            names.map(chip),
          ),
        h(
          "div",
          { class: "toolbar" },
          h("h1", { id: "library-name" }, who),
          participants.includes(who) && [
            button("rename", "Rename", () => rename(who).then(show)),
            others().length > 0 && button("merge", "Merge", () => merge(who, others()).then(show)),
            exportLink(who),
            button(
              "remove",
              "Remove",
              async () => (await remove(who)) && show(shell.participant()),
            ),
          ],
        ),
        !own &&
          h(
            "p",
            { class: "banner accent" },
            `These are the files of ${who}. The participant is still ${shell.participant()}.`,
          ),
        own &&
          alike.length > 0 &&
          h(
            "p",
            { class: "banner warn" },
            `The library also has ${alike.join(", ")}. If that is the same person, merge them.`,
          ),
      );
    },
  );

  /** @param {Item} item */
  function tick({ file, name, location }) {
    const box = h("input", {
      type: "checkbox",
      "aria-label": `Select ${name}`,
      checked: ticked.has(file),
    });
    box.onchange = () => {
      if (!ticked.delete(file)) ticked.add(file);
      draw();
    };
    return Boolean(location) && box;
  }

  /** @type {(shown: Parameters<typeof fileCards>[0] & Pick<typeof people, "removed">) => void} */
  const drawCards = whenChanged((shown) => {
    const { items, results, removed } = shown;
    fill(
      cards,
      sittingsCard(items),
      trendCard(results),
      fileCards(shown, tick),
      removedCard(removed, button),
    );
  });

  /** @type {(shown: {files: string[], pair: Result[], trains: boolean}) => void} */
  const drawSelection = whenChanged(({ files, pair, trains }) => {
    const boxes = () => cards.querySelectorAll("input");
    async function clear() {
      ticked.clear();
      boxes().forEach((box) => (box.checked = false));
    }
    selection.hidden = files.length === 0;
    fill(
      selection,
      pair.length === 2 && sideBySide(pair),
      h(
        "div",
        { class: "banner accent toolbar" },
        h("span", { class: "grow" }, `${files.length} selected`),
        trains && button("train", "Train", () => training.train(who, files).then(clear)),
        button("move-files", "Move", () => move(who, files, others())),
        button("remove-files", "Remove", () => remove(who, files)),
        button("clear", "Clear", clear),
      ),
    );
  });

  function draw() {
    if (listing?.participant !== who) return;
    const items = listing.items.filter(({ file }) => ticked.has(file));
    const pair = listing.results
      .filter(({ name }) => items.some((item) => item.name === `${name}.test.json`))
      .sort((a, b) => a.started.localeCompare(b.started));
    drawHead({ ...people, who });
    drawCards({ ...listing, model, removed: people.removed });
    const trains = items.every(({ kind }) => kind === "recording");
    drawSelection({ files: items.map(({ file }) => file), pair, trains });
  }

  // Results are costly to list, so they are asked for only when the files or the people change.
  const noteFiles = whenChanged(() => shell.act(refresh()));
  shell.poll(() => path`/api/library?participant=${who}`, noteFiles, POLL_MS);
  shell.poll("/api/pipeline", (/** @type {import("../pipeline/types.js").Layout} */ layout) => {
    model = layout.model;
    draw();
  });
}
