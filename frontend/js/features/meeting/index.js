import { meetingPage } from "./page.js";

export const pages = { meeting: meetingPage };
