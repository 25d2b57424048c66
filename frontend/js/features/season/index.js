import { seasonPage } from "./page.js";

export const pages = { season: seasonPage };
