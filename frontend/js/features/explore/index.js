import { explorePage } from "./page.js";

export const pages = { explore: explorePage };
