/**
 * The navigation. A section with several pages shows them as tabs, and a phone has room for five
 * sections. A new page is a line here, and one in its feature's index.js.
 * @type {{label: string, pages: {id: string, label: string, feature: string}[]}[]}
 */
export const SECTIONS = [
  { label: "Explore", pages: [{ id: "explore", label: "Explore", feature: "explore" }] },
  {
    label: "Compare",
    pages: [
      { id: "compare", label: "Side by side", feature: "compare" },
      { id: "breakdown", label: "Breakdown", feature: "compare" },
      { id: "tune", label: "Tune", feature: "studies" },
      { id: "priorities", label: "What matters", feature: "compare" },
      { id: "frontier", label: "Frontier", feature: "studies" },
      { id: "trials", label: "Trials", feature: "studies" },
      { id: "why", label: "Why this catch?", feature: "compare" },
    ],
  },
  {
    label: "Season",
    pages: [
      { id: "season", label: "TAC", feature: "season" },
      { id: "prepare-index", label: "Prepare an index", feature: "indices" },
      { id: "circumstances", label: "Exceptional circumstances", feature: "circumstances" },
    ],
  },
  {
    label: "Meeting",
    pages: [
      { id: "meeting", label: "Meeting", feature: "meeting" },
      { id: "saved", label: "Saved", feature: "records" },
    ],
  },
  {
    label: "Fishery",
    pages: [
      { id: "assumptions", label: "Assumptions", feature: "fishery" },
      { id: "own", label: "Your fishery", feature: "fishery" },
    ],
  },
];

const PAGES = SECTIONS.flatMap(({ pages }) => pages);

/** @param {string | undefined} id */
export const findPage = (id) => PAGES.find((page) => page.id === id) ?? PAGES[0];

/** @param {string | undefined} id A page's. */
export const sectionOf = (id) =>
  SECTIONS.find(({ pages }) => pages.includes(findPage(id))) ?? SECTIONS[0];
