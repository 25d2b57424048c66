/** @import { Part, RoomScene } from "./types.js" */
import { request } from "../../base/api.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { fetchWhenIdle, load, staticAddress } from "../../base/loading.js";
import { darkScheme } from "../../base/palette.js";
import { awaitedPart } from "../../widgets/awaited.js";
import { roomPath } from "./api.js";
import { phone } from "./phone.js";
import { Room } from "./room.js";
import { stepBar } from "./steps.js";
import { isHandover, takeHandover } from "./tokens.js";
import { headcount } from "./wording.js";

const BAD_HANDOVER =
  "That is not the facilitator's private link. Check that all of it was copied. You can still take part.";

/** @type {{id: string, label: string, make: (room: Room, first: RoomScene) => Promise<Part>}[]} */
const MODES = [
  {
    id: "projector",
    label: "Projector",
    make: async (...how) =>
      (await load("meeting", () => import("./projector.js"))).projector(...how),
  },
  {
    id: "controls",
    label: "Controls",
    make: async (...how) => (await load("meeting", () => import("./controls.js"))).controls(...how),
  },
  { id: "take-part", label: "Take part", make: async (...how) => phone(...how) },
];

/** @param {string} cause */
const noSuchRoom = (cause) =>
  h(
    "main",
    { class: "splash stack", "data-results": "current" },
    h("h1", {}, cause.includes("deleted") ? cause : "No meeting has this link"),
    !cause.includes("deleted") &&
      h("p", {}, "Check it against the screen, or scan the QR code again."),
    h("a", { href: "/" }, "Go to Plimsoll"),
  );

const toggleFullScreen = () =>
  document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();

/**
 * Run a room's pages in an element. The part of the address after # chooses between them.
 * @param {HTMLElement} root
 * @param {string} id
 */
export async function startRoom(root, id) {
  const linkIsSound = await takeHandover(id, (token) =>
    request(roomPath(id, "/me"), undefined, { token }).then(
      ({ role }) => role === "facilitator",
      // An outage says nothing against it.
      (error) => error.status !== 401,
    ),
  );
  const room = new Room(id, render);
  const modes = MODES.filter((mode) => mode.id !== "controls" || room.facilitatorToken).map(
    (mode) => ({ ...mode, link: h("a", { href: `#${mode.id}` }, mode.label) }),
  );
  const [title, count] = [h("h1"), h("p", { class: "headcount" })];
  const waiting = h("span", { class: "tag changed" });
  modes.find((mode) => mode.id === "controls")?.link.append(" ", waiting);
  const fullScreen = button("Full screen", toggleFullScreen, { class: "quiet" });
  const bar = h(
    "header",
    { class: `room-bar ${room.facilitatorToken ? "facilitating" : ""}` },
    h("a", { href: "/" }, h("img", { src: staticAddress("favicon.svg"), alt: "Plimsoll" })),
    title,
    count,
    h("nav", { "aria-label": "Views of the meeting" }, ...modes.map(({ link }) => link)),
    fullScreen,
  );
  const steps = stepBar(room);
  const main = h("main");
  const trouble = h("div", { class: "trouble", role: "alert" });
  /** @type {Map<string, Part>} */
  const pages = new Map();

  function render() {
    if (room.gone) return root.replaceChildren(noSuchRoom(room.gone));
    const [scene, { outage }] = [room.scene(), room];
    if (!scene) {
      if (outage) root.querySelector("p")?.replaceChildren(`${outage} Plimsoll will keep trying.`);
      return;
    }
    if (!main.isConnected) {
      root.replaceChildren(bar, steps.element, main, trouble);
      if (!linkIsSound) bar.after(h("p", { class: "warnings", role: "alert" }, BAD_HANDOVER));
      fetchWhenIdle("meeting");
    }
    const usual = modes[room.facilitatorToken ? 0 : modes.length - 1];
    const mode = modes.find((each) => `#${each.id}` === location.hash) ?? usual;
    root.className = `room at-${mode.id}`;
    for (const { link } of modes) link.ariaCurrent = link === mode.link ? "page" : null;
    fullScreen.hidden = mode.id !== "projector" || !document.fullscreenEnabled;
    setText(title, scene.room.title);
    setText(count, headcount(scene.room));
    const { length } = scene.room.proposals.filter(({ status }) => status === "pending");
    waiting.hidden = !length || Boolean(scene.room.closed_at);
    setText(waiting, `${length} waiting`);
    document.title = `${scene.room.title} · Meeting · Plimsoll`;

    const page = pages.get(mode.id) ?? awaitedPart(() => mode.make(room, scene), render);
    pages.set(mode.id, page);
    refill(main, mode.id, () => [page.element]);
    steps.update(scene);
    steps.element.hidden ||= mode.id === "take-part";
    page.update(scene);
    main.dataset.results = outage
      ? "out-of-date"
      : main.querySelector(".contents > .empty")
        ? "coming"
        : "current";
    const advice = "What you see may be out of date. It will catch up by itself.";
    refill(trouble, outage, () => [outage && h("p", {}, h("strong", {}, `${outage} `), advice)]);
  }

  addEventListener("hashchange", () => (isHandover() ? location.reload() : render()));
  darkScheme.addEventListener("change", render);
  room.feed.start();
}
