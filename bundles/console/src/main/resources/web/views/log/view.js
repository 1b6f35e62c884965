// The event log of this run and earlier ones, newest first.
import { card, emptyState, fill, h, useStyles, whenChanged } from "../../lib/dom.js";

await useStyles(new URL("log.css", import.meta.url));

/** @typedef {{time: string, event: string, text: string, fault?: string, state?: string, by?: string, trace?: string}} Logged */

const SHOWN = 300;

/** @type {Record<string, string[] | undefined>} */
const FILTERS = {
  All: undefined,
  Faults: ["fault", "recovered", "killed", "alarm", "dropped"],
  Changes: ["change", "increase", "swap", "refusal"],
  Arming: ["arm", "disarm", "stop", "state"],
};

/** @type {Record<string, string>} */
const TONES = {
  fault: "bad",
  killed: "bad",
  stop: "bad",
  alarm: "warn",
  dropped: "warn",
  increase: "warn",
  refusal: "warn",
  arm: "good",
  start: "accent",
  end: "accent",
};

const TIME = new Intl.DateTimeFormat(undefined, {
  month: "short",
  day: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
  fractionalSecondDigits: 3,
  hourCycle: "h23",
});

/** @param {Logged} logged */
function row({ time, event, text, fault, state, by, trace }) {
  const code = fault ?? state;
  return h(
    "tr",
    { "data-event": event },
    h("td", null, h("time", { datetime: time, title: time }, TIME.format(new Date(time)))),
    h("td", null, h("span", { class: `chip ${TONES[event] ?? ""}` }, event)),
    h(
      "td",
      { class: "what" },
      code && h("strong", null, text ? `${code}: ` : code),
      text,
      trace && h("details", null, h("summary", null, "Stack trace"), h("pre", null, trace)),
    ),
    h("td", null, by),
  );
}

/** @type {import("../../lib/types.js").Mount} */
export function mount(root, shell) {
  let filter = "All";
  /** @type {{events: Logged[], notices: string[]} | undefined} */
  let log;
  /** Rows are kept, so that an open stack trace stays open. @type {Map<string, HTMLElement>} */
  let rows = new Map();
  const chips = Object.keys(FILTERS).map((name) =>
    h(
      "button",
      { class: "chip", "aria-pressed": `${name === filter}`, onclick: () => choose(name) },
      name,
    ),
  );
  const body = h("div", { class: "scroll" });
  const more = `This is from the newest ${SHOWN} events. The command efferent log shows all.`;
  fill(
    root,
    h("div", { class: "toolbar", role: "group", "aria-label": "Show" }, chips),
    card("Event log", body),
  );

  /** @type {(shown: {events: Logged[], notices: string[], cut: boolean}) => void} */
  const drawTable = whenChanged(({ events, notices, cut }) => {
    rows = new Map(
      events.map((event) => {
        const key = JSON.stringify(event);
        return [key, rows.get(key) ?? row(event)];
      }),
    );
    const titles = ["Time", "Event", "What happened", "By"].map((title) => h("th", null, title));
    fill(
      body,
      notices.map((notice) => h("p", { class: "banner warn" }, notice)),
      events.length
        ? h(
            "table",
            { id: "log" },
            h("thead", null, h("tr", null, titles)),
            h("tbody", null, [...rows.values()].reverse()),
          )
        : emptyState("No such events", "They appear here as they happen."),
      cut && h("p", { class: "muted" }, more),
    );
  });

  /** @param {string} name */
  function choose(name) {
    filter = name;
    chips.forEach((chip) => (chip.ariaPressed = `${chip.textContent === name}`));
    draw();
  }

  function draw() {
    if (!log) return;
    const events = log.events.filter(({ event }) => FILTERS[filter]?.includes(event) ?? true);
    drawTable({ events, notices: log.notices, cut: log.events.length === SHOWN });
  }

  shell.poll(
    `/api/log?last=${SHOWN}`,
    (answer) => {
      log = answer;
      draw();
    },
    1000,
  );
}
