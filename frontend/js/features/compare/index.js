import { breakdownPage } from "./breakdown-page.js";
import { prioritiesPage } from "./priorities-page.js";
import { comparePage } from "./side-by-side-page.js";
import { whyPage } from "./why-page.js";

export const pages = {
  compare: comparePage,
  breakdown: breakdownPage,
  priorities: prioritiesPage,
  why: whyPage,
};
