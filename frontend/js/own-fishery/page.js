/** @import { Page } from "../types.js" */
import { h } from "../dom.js";

/** @returns {Page} */
export function ownFisheryPage() {
  return { element: h("h1", {}, "Your fishery"), update() {} };
}
