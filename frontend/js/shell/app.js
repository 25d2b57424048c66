/** @import { Results, Scene } from "../base/types.js" */
import { button, h } from "../base/dom.js";
import { fetchWhenIdle, load } from "../base/loading.js";
import { darkScheme } from "../base/palette.js";
import { releasePlots } from "../charts/plot.js";
import { JOB_KINDS } from "../scenario/jobs.js";
import { findPage } from "../scenario/pages.js";
import { outOfDate } from "../scenario/provenance.js";
import { Session } from "../scenario/session.js";
import { Simulator } from "../scenario/simulator.js";
import { awaited } from "../widgets/awaited.js";
import { pagesOf } from "./features.js";
import { header } from "./header.js";
import { savedBanner, troubleNotice } from "./notices.js";
import { sectionTabs } from "./section-tabs.js";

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
  const share = () =>
    load("shared", () => import("./share-dialog.js")).then(
      ({ openShareDialog }) => openShareDialog(session),
      (error) => session.notify(`Not shared. ${error.message} Your settings are kept.`),
    );
  session.share = share;
  const [masthead, tabs, banner, trouble] = [
    header(session, share),
    sectionTabs(session),
    savedBanner(session),
    troubleNotice(session),
  ];
  const main = h("main", { tabindex: -1 });
  const skip = button("Skip to the page", () => main.focus(), { class: "skip" });
  /** Pages are kept, so that each stays as it was left. @type {Map<string, ReturnType<typeof awaited<import("./features.js").AnyPage>>>} */
  const pages = new Map();
  let prefetched = false;
  let described = { fishery: {}, text: "" };

  /** A link holds a snapshot of its fishery. Pages are made anew only if that really differs. */
  function dropOutdatedPages() {
    const { fishery } = session.work;
    if (fishery === described.fishery) return;
    const text = JSON.stringify(fishery);
    if (text !== described.text) {
      for (const { made } of pages.values()) if (made) releasePlots(made.element);
      pages.clear();
    }
    described = { fishery, text };
  }

  function pageInView() {
    if (!session.dragging) dropOutdatedPages();
    const { id, feature } = findPage(session.view.page);
    const { fishery } = session.work;
    const make = async () => (await pagesOf(feature))[id](session, fishery);
    const coming = pages.get(id) ?? awaited(make, render);
    pages.set(id, coming);
    const { element } = coming.made ?? coming;
    if (element.parentElement !== main) {
      const heldFocus = main.contains(document.activeElement);
      main.replaceChildren(element);
      scrollTo(0, 0);
      if (heldFocus) main.focus({ preventScroll: true });
    }
    const state = () => (coming.failed ? "out-of-date" : "coming");
    return coming.made ?? { element, update() {}, state, needs: undefined };
  }

  function render() {
    if (!session.ready) {
      root.querySelector("p")?.replaceChildren(`${session.outage} Plimsoll will keep trying.`);
      return;
    }
    if (!main.isConnected) {
      root.replaceChildren(
        skip,
        masthead.element,
        tabs.element,
        banner.element,
        main,
        trouble.element,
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
    main.dataset.results = session.arriving ? "coming" : (page.state?.() ?? stateOf(results));
    if (main.dataset.results === "current" && !prefetched) {
      prefetched = true;
      fetchWhenIdle("shared", "compare", "studies");
    }
    const subject = session.inSeason
      ? session.season?.saved?.title
      : work.saved?.title || work.fishery.name;
    const title = [findPage(view.page).label, subject, "Plimsoll"].filter(Boolean).join(" · ");
    if (document.title !== title) document.title = title;
  }

  addEventListener("popstate", () => session.open());
  darkScheme.addEventListener("change", () => session.ready && render());
  session.open();
}
