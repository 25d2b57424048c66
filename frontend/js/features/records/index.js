import { savedPage } from "./saved-page.js";

export const pages = { saved: savedPage };
