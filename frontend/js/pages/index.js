/** @import { Fishery, Page } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { prepareIndexPage } from "../indices/page.js";
import { ownFisheryPage } from "../own-fishery/page.js";
import { meetingPage } from "../room/meeting-page.js";
import { assumptionsPage } from "./assumptions.js";
import { breakdownPage } from "./breakdown.js";
import { circumstancesPage } from "./circumstances.js";
import { comparePage } from "./compare.js";
import { explorePage } from "./explore.js";
import { frontierPage } from "./frontier.js";
import { prioritiesPage } from "./priorities.js";
import { savedPage } from "./saved.js";
import { seasonPage } from "./season.js";
import { trialsPage } from "./trials.js";
import { tunePage } from "./tune.js";
import { whyPage } from "./why.js";

/** @typedef {{id: string, label: string, make: (session: Session, fishery: Fishery) => Page}} Entry */

/**
 * The navigation. A section with several pages shows them as tabs, and a phone has room for five
 * sections. A new page is one file and one line here.
 * @type {{label: string, pages: Entry[]}[]}
 */
export const SECTIONS = [
  { label: "Explore", pages: [{ id: "explore", label: "Explore", make: explorePage }] },
  {
    label: "Compare",
    pages: [
      { id: "compare", label: "Side by side", make: comparePage },
      { id: "breakdown", label: "Breakdown", make: breakdownPage },
      { id: "tune", label: "Tune", make: tunePage },
      { id: "priorities", label: "What matters", make: prioritiesPage },
      { id: "frontier", label: "Frontier", make: frontierPage },
      { id: "trials", label: "Trials", make: trialsPage },
      { id: "why", label: "Why this catch?", make: whyPage },
    ],
  },
  {
    label: "Season",
    pages: [
      { id: "season", label: "TAC", make: seasonPage },
      { id: "prepare-index", label: "Prepare an index", make: prepareIndexPage },
      { id: "circumstances", label: "Exceptional circumstances", make: circumstancesPage },
    ],
  },
  {
    label: "Meeting",
    pages: [
      { id: "meeting", label: "Meeting", make: meetingPage },
      { id: "saved", label: "Saved", make: savedPage },
    ],
  },
  {
    label: "Fishery",
    pages: [
      { id: "assumptions", label: "Assumptions", make: assumptionsPage },
      { id: "own", label: "Your fishery", make: ownFisheryPage },
    ],
  },
];

const PAGES = SECTIONS.flatMap(({ pages }) => pages);

/** @param {string | undefined} id */
export const findPage = (id) => PAGES.find((page) => page.id === id) ?? PAGES[0];

/** @param {string | undefined} id A page's. */
export const sectionOf = (id) =>
  SECTIONS.find(({ pages }) => pages.includes(findPage(id))) ?? SECTIONS[0];
