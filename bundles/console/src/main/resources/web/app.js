// Starts the page, and shows the view that the address names.
import { byId, emptyState, h, whenChanged } from "./lib/dom.js";
import { startHeader } from "./lib/header.js";
import { guardPresses } from "./lib/presses.js";
import { openShell } from "./lib/shell.js";
import { onSitting, watchSitting } from "./lib/sitting.js";
import { startTheme } from "./lib/theme.js";
import { views } from "./views/index.js";
import { startReplayBanner } from "./views/pipeline/replay.js";

const tabs = views.map(({ id, title }) => h("a", { id: `tab-${id}`, href: `#${id}` }, title));
let leave = () => {};

async function route() {
  const view = views.find(({ id }) => id === location.hash.slice(1).split(/[/?]/)[0]) ?? views[0];
  tabs.forEach((tab, i) => (tab.ariaCurrent = views[i] === view ? "page" : null));
  document.title = `${view.title} · Efferent`;

  leave();
  const root = h("div", { class: `view view-${view.id}` });
  const { shell, close } = openShell();
  leave = close;
  byId("view").replaceChildren(root);
  try {
    /** @type {{mount: import("./lib/types.js").Mount}} */
    const { mount } = await import(`./views/${view.id}/view.js`);
    if (root.isConnected) {
      const unmount = mount(root, shell);
      leave = () => {
        close();
        unmount?.();
      };
    }
  } catch (error) {
    console.error(error);
    const reload = h("button", { onclick: () => location.reload() }, "Reload");
    root.replaceChildren(
      emptyState("This view did not load", "Check that Efferent is running.", reload),
    );
  }
}

startTheme(byId("theme"));
guardPresses();
startHeader();
startReplayBanner();
byId("views").append(...tabs);
addEventListener("hashchange", route);
// Nothing of one participant's stays on screen for the next: the view and its dialogs begin again.
const showViewOf = whenChanged(() => dispatchEvent(new HashChangeEvent("hashchange")));
onSitting(({ participant }) => showViewOf(participant));
watchSitting();
