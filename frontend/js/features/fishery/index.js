import { assumptionsPage } from "./assumptions-page.js";
import { ownFisheryPage } from "./own-page.js";

export const pages = { assumptions: assumptionsPage, own: ownFisheryPage };
