import { prepareIndexPage } from "./page.js";

export const pages = { "prepare-index": prepareIndexPage };
