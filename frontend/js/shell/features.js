/** @import { Fishery, Page, StandalonePage } from "../base/types.js" */
/** @import { Session } from "../scenario/session.js" */

import { load } from "../base/loading.js";
import { pages as explore } from "../features/explore/index.js";

/** @typedef {Page & Partial<StandalonePage>} AnyPage */
/** @typedef {Record<string, (session: Session, fishery: Fishery) => AnyPage | Promise<AnyPage>>} Makers */

/** @type {Record<string, () => Promise<{pages: Makers}>>} */
const LATER = {
  compare: () => import("../features/compare/index.js"),
  studies: () => import("../features/studies/index.js"),
  season: () => import("../features/season/index.js"),
  indices: () => import("../features/indices/index.js"),
  circumstances: () => import("../features/circumstances/index.js"),
  meeting: () => import("../features/meeting/index.js"),
  records: () => import("../features/records/index.js"),
  fishery: () => import("../features/fishery/index.js"),
};

/** The makers of a feature's pages. Explore comes with the first screen. @param {string} feature @returns {Promise<Makers>} */
export const pagesOf = async (feature) =>
  feature in LATER ? (await load(feature, LATER[feature])).pages : explore;
