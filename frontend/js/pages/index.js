/** @import { Fishery, Page } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { assumptionsPage } from "./assumptions.js";
import { comparePage } from "./compare.js";
import { explorePage } from "./explore.js";
import { savedPage } from "./saved.js";

/**
 * The pages, in the order of the navigation. A new page is one file and one line here.
 * @type {{id: string, label: string, make: (session: Session, fishery: Fishery) => Page}[]}
 */
export const PAGES = [
  { id: "explore", label: "Explore", make: explorePage },
  { id: "compare", label: "Compare", make: comparePage },
  { id: "assumptions", label: "Assumptions", make: assumptionsPage },
  { id: "saved", label: "Saved", make: savedPage },
];

/** @param {string | undefined} id */
export const findPage = (id) => PAGES.find((page) => page.id === id) ?? PAGES[0];
