/** @import { Attributes, Figure } from "../base/types.js" */

import { button, h } from "../base/dom.js";
import { loadPlotly } from "../base/loading.js";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false, typesetMath: false };

/** Plotly holds on to what it has drawn until it is told otherwise. @param {Element} within */
export function releasePlots(within) {
  for (const plot of within.querySelectorAll(".js-plotly-plot")) Plotly.purge(plot);
}

/** One Plotly figure on the page, redrawn only when it has changed and is near the screen. */
export class Plot {
  inView = false;
  /** Called when it comes into view. */
  onSeen = () => {};
  /** As JSON, since Plotly writes into what it is given. */
  #wanted = "";
  #drawn = "";
  #element;
  #onPick;

  /**
   * @param {HTMLElement} element
   * @param {(picked: number) => void} [onPick] Given the `customdata` of a point that is clicked.
   */
  constructor(element, onPick) {
    this.#element = element;
    this.#onPick = onPick;
    const watch = (/** @type {IntersectionObserverEntry[]} */ entries) => {
      this.inView = entries[entries.length - 1].isIntersecting;
      if (!this.inView) return;
      this.#draw();
      this.onSeen();
    };
    new IntersectionObserver(watch, { rootMargin: "60px" }).observe(element);
    addEventListener("beforeprint", () => element.isConnected && this.#draw());
  }

  /**
   * @param {Figure} figure
   * @param {number} width
   */
  show({ data, layout }, width) {
    this.#wanted = width ? JSON.stringify({ data, layout: { ...layout, width } }) : "";
    if (this.inView) this.#draw();
  }

  #draw() {
    const element = this.#element;
    if (!this.#wanted || this.#wanted === this.#drawn) return;
    if (typeof Plotly === "undefined") return this.#fetch();
    const first = !this.#drawn;
    this.#drawn = this.#wanted;
    if (first) element.replaceChildren();
    Plotly.react(element, { ...JSON.parse(this.#drawn), config: CONFIG });
    // Plotly gives the element its events when it first draws.
    if (!first || !this.#onPick) return;
    /** @type {Attributes} */ (element).on("plotly_click", (/** @type {Attributes} */ event) => {
      const picked = event.points[0]?.customdata;
      if (typeof picked === "number") this.#onPick?.(picked);
    });
  }

  #fetch() {
    const say = (/** @type {(string | Node)[]} */ ...words) =>
      this.#drawn || this.#element.replaceChildren(h("p", { class: "empty" }, ...words));
    say("Loading the chart…");
    loadPlotly().then(
      () => this.#draw(),
      () =>
        say(
          "This chart could not be loaded. Its table is below. ",
          button("Try again", () => this.#draw()),
        ),
    );
  }
}
