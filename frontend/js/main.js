const root = /** @type {HTMLElement} */ (document.getElementById("app"));
const [, roomId] = location.pathname.match(/^\/r\/([\w-]*)/) ?? [];
if (roomId === undefined) import("./shell/app.js").then(({ start }) => start(root));
else
  import("./features/meeting/app.js").then(({ startRoom }) => startRoom(root, roomId || "unknown"));
