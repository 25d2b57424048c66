/** Indices that another page hands over. They wait here until "Your fishery" takes them in. */
import { keep, recall } from "../base/storage.js";

/** @typedef {{name: string, years: number[], values: (number | null)[], errors: (number | null)[] | null}} Offer */

const KEY = "plimsoll.own-fishery.incoming";
const stored = recall(KEY);
/** @type {Offer[]} */
let waiting = Array.isArray(stored) ? stored : [];

/**
 * Add an index to the fishery in progress, in place of any of the same name.
 * @param {Offer} offer `errors` are standard errors of the logarithm.
 */
export function offerToOwnFishery({ name, years, values, errors }) {
  waiting = [...waiting, { name, years, values, errors }];
  keep(KEY, waiting);
}

export function takeOffers() {
  const taken = waiting;
  waiting = [];
  if (taken.length) keep(KEY, waiting);
  return taken;
}
