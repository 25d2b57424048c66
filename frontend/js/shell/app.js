/** @import { Page, Results, Scene, StandalonePage } from "../types.js" */
import { h } from "../dom.js";
import { findPage } from "../pages/index.js";
import { darkScheme } from "../palette.js";
import { JOB_KINDS } from "../state/jobs.js";
import { Session } from "../state/session.js";
import { Simulator } from "../state/simulator.js";
import { outOfDate } from "../views/provenance.js";
import { header } from "./header.js";
import { savedBanner, troubleNotice } from "./notices.js";
import { sectionTabs } from "./section-tabs.js";
import { shareDialog } from "./share-dialog.js";

/** For a page that works out its own. @type {Results} */
const NO_RESULTS = {
  run: null,
  outcomes: [],
  differences: null,
  ranking: null,
  swings: null,
  verdict: null,
  problems: [],
  outage: null,
  current: true,
};

/** @param {Results} results */
function stateOf(results) {
  if (outOfDate(results)) return "out-of-date";
  return results.current ? "current" : "coming";
}

/**
 * Run the application in an element. Every change ends in `render`, which hands one scene to
 * the frame and the page in view.
 * @param {HTMLElement} root
 */
export function start(root) {
  const session = new Session(render);
  const simulator = new Simulator(render);
  const share = shareDialog(session);
  const [masthead, tabs, banner, trouble] = [
    header(session, share.open),
    sectionTabs(session),
    savedBanner(session),
    troubleNotice(session),
  ];
  const main = h("main", { tabindex: -1 });
  /** Pages are kept, so that each stays as it was left. @type {Map<string, Page & Partial<StandalonePage>>} */
  const pages = new Map();
  let described = { fishery: {}, text: "" };

  /** A link holds a snapshot of its fishery. Pages are made anew only if that really differs. */
  function dropOutdatedPages() {
    const { fishery } = session.work;
    if (fishery === described.fishery) return;
    const text = JSON.stringify(fishery);
    if (text !== described.text) {
      for (const { element } of pages.values())
        element.querySelectorAll(".plot").forEach(Plotly.purge);
      pages.clear();
    }
    described = { fishery, text };
  }

  function pageInView() {
    if (!session.dragging) dropOutdatedPages();
    const { id, make } = findPage(session.view.page);
    /** @type {Page & Partial<StandalonePage>} */
    const page = pages.get(id) ?? make(session, session.work.fishery);
    pages.set(id, page);
    if (page.element.parentElement !== main) {
      const heldFocus = main.contains(document.activeElement);
      main.replaceChildren(page.element);
      scrollTo(0, 0);
      if (heldFocus) main.focus({ preventScroll: true });
    }
    return page;
  }

  function render() {
    if (!session.ready) {
      root.querySelector("p")?.replaceChildren(`${session.outage} Plimsoll will keep trying.`);
      return;
    }
    if (!main.isConnected) {
      root.replaceChildren(
        masthead.element,
        tabs.element,
        banner.element,
        main,
        trouble.element,
        share.element,
      );
    }
    const page = pageInView();
    const { work, view, dragging, selected } = session;
    for (const kind of JOB_KINDS) session.jobs.follow(view[kind]);
    const simulated = () =>
      work.saved
        ? simulator.saved(work.saved, work.draft)
        : simulator.results(work.draft, page.needs?.(view, dragging) ?? {});
    const results = page.state ? NO_RESULTS : simulated();
    /** @type {Scene} */
    const scene = { ...work, view, dragging, selected, results };
    for (const part of [masthead, tabs, banner, page, trouble]) part.update(scene);
    main.dataset.results = page.state?.() ?? stateOf(results);
    const subject = session.inSeason
      ? session.season.saved?.title
      : work.saved?.title || work.fishery.name;
    const title = [findPage(view.page).label, subject, "Plimsoll"].filter(Boolean).join(" · ");
    if (document.title !== title) document.title = title;
  }

  addEventListener("popstate", () => session.open());
  darkScheme.addEventListener("change", () => session.ready && render());
  session.open();
}
