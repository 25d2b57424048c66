import { frontierPage } from "./frontier-page.js";
import { trialsPage } from "./trials-page.js";
import { tunePage } from "./tune-page.js";

export const pages = { tune: tunePage, frontier: frontierPage, trials: trialsPage };
