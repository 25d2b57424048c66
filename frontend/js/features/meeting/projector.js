/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */
import { h, refill } from "../../base/dom.js";
import { leadingCharts } from "../../scenario/leading-charts.js";
import { candidateLabel } from "../../widgets/candidates.js";
import { invitationPanel } from "./invitation.js";
import { compromisePanel, decisionPanel, dividesPanel, supportPanel } from "./opinion.js";
import { screenOf } from "./screens.js";
import { caveat, shortlistTable } from "./shortlist.js";
import { ruleInWords } from "./wording.js";

/** Sizes of type to try, largest first. */
const FITS = [1.5, 1.35, 1.2, 1.1, 1, 0.94, 0.88, 0.82, 0.76, 0.7, 0.62, 0.55];
/** The charts are drawn for a window of this size, and magnified to fill the real one. */
const CHART_WINDOW = { width: 1080, height: 590 };

/**
 * The shortlist's table, and the rule that is being discussed.
 * @param {{results: boolean}} columns
 * @returns {Part}
 */
function board(columns) {
  const table = shortlistTable(columns);
  const rule = h("div", { class: "discussed-rule" });
  return {
    element: h("div", { class: "card board" }, table.element, rule),
    update(scene) {
      const { selected, fishery, room } = scene;
      table.update(scene);
      rule.hidden = selected.name !== room.focus.candidate;
      refill(rule, selected, () => [
        candidateLabel({ ...selected, name: ruleInWords(fishery, selected.rule) }),
      ]);
    },
  };
}

/**
 * The view for the wall. Nobody can scroll a wall, so its type shrinks until everything fits.
 * @param {Room} room
 * @param {RoomScene} first
 * @returns {Part}
 */
export function projector(room, { fishery }) {
  const [invitation, decision] = [invitationPanel(room), decisionPanel()];
  const [support, compromise] = [supportPanel(), compromisePanel()];
  const charts = leadingCharts(fishery);
  const [results, small] = [board({ results: true }), caveat({ onScreen: true })];
  /** @type {Record<string, {top: Part[], side?: Part[], bottom?: Part[]}>} */
  const layouts = {
    overview: {
      top: [results],
      side: [invitation],
      bottom: [support, dividesPanel(2), compromise],
    },
    invitation: { top: [invitation] },
    shortlist: { top: [results] },
    charts: { top: [charts] },
    result: { top: [results] },
    decision: { top: [decision] },
    votes: { top: [board({ results: false }), support] },
    priorities: { top: [dividesPanel(5), compromise] },
  };
  const areas = /** @type {const} */ (["top", "side", "bottom"]).map((name) => ({
    name,
    box: h("div", { class: name }),
  }));
  const element = h("div", { class: "projector" }, ...areas.map(({ box }) => box), small.element);

  function fit() {
    const zoom = Math.min(innerWidth / CHART_WINDOW.width, innerHeight / CHART_WINDOW.height);
    // On a wide screen the page's own text is larger already.
    const grown = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    element.style.setProperty("--zoom", String(Math.max(1, zoom / grown)));
    const boxes = [element, ...element.querySelectorAll(".card")];
    const largest = element.dataset.screen === "overview" ? 1.1 : FITS[0];
    for (const size of FITS.filter((each) => each <= largest)) {
      element.style.setProperty("--fit", String(size));
      const spills = (/** @type {Element} */ box) =>
        box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
      if (!boxes.some(spills)) break;
    }
  }
  addEventListener("resize", fit);
  // The charts take their height only once they are drawn.
  const drawn = new ResizeObserver(() => requestAnimationFrame(fit));
  for (const plot of charts.element.querySelectorAll(".plot")) drawn.observe(plot);

  return {
    element,
    update(scene) {
      const screen = screenOf(scene.room).value;
      element.dataset.screen = screen;
      for (const { name, box } of areas) {
        const parts = layouts[screen][name] ?? [];
        box.hidden = parts.length === 0;
        refill(box, screen, () => parts.map((part) => part.element));
        for (const part of parts) part.update(scene);
      }
      compromise.element.hidden = Boolean(scene.room.decision);
      small.element.hidden = screen === "invitation";
      small.update(scene);
      fit();
    },
  };
}
