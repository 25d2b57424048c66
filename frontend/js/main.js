import { startRoom } from "./room/app.js";
import { start } from "./shell/app.js";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));
const [, roomId] = location.pathname.match(/^\/r\/([\w-]*)/) ?? [];
if (roomId === undefined) start(root);
else startRoom(root, roomId || "unknown");
