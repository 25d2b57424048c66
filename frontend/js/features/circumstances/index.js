import { circumstancesPage } from "./page.js";

export const pages = { circumstances: circumstancesPage };
