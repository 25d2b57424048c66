/** @import { Attributes, Figure } from "../types.js" */
import { h } from "../dom.js";
import { nudge } from "./nudge.js";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false, typesetMath: false };
/** Plotly catches up with a plot that is out of view, or was nudged, once the changes pause. */
const CATCH_UP_DELAY_MS = 400;
/** An axis is kept until the data would fill less than this much of it. */
const LEAST_FILL = 0.55;

/**
 * An axis range that moves only when it must, so that the eye sees the data change, not the scale.
 * @param {number[]} wanted
 * @param {number[]} previous
 * @param {boolean} dragging
 */
function steadyRange(wanted, previous, dragging) {
  const union = [Math.min(wanted[0], previous[0]), Math.max(wanted[1], previous[1])];
  return dragging || wanted[1] - wanted[0] >= LEAST_FILL * (union[1] - union[0]) ? union : wanted;
}

/** One Plotly figure on the page, redrawn only when it has changed and can be seen. */
export class Plot {
  element = h("div", { class: "plot", role: "img" });
  inView = false;
  /** Called when it comes into view. */
  onSeen = () => {};
  /** Kept from the observer, since asking the element would force a layout for every chart. */
  width = 0;
  /** @type {Figure | null} */
  #figure = null;
  #id = "";
  /** The figure that Plotly last drew, and the one that can be seen, as JSON. */
  #drawn = "";
  #seen = "";
  #pointedAt = false;
  #timer = 0;
  #onPick;

  /**
   * @param {() => void} onResize Should call `show` again.
   * @param {(picked: number) => void} [onPick] Given the `customdata` of a point that is clicked.
   */
  constructor(onResize, onPick) {
    this.#onPick = onPick;
    new IntersectionObserver((entries) => {
      this.inView = entries[entries.length - 1].isIntersecting;
      if (!this.inView) return;
      this.#draw();
      this.onSeen();
    }).observe(this.element);
    // Hover labels come from what Plotly drew, so it must be up to date under the pointer.
    this.element.addEventListener("pointerenter", () => {
      this.#pointedAt = true;
      this.#draw();
    });
    this.element.addEventListener("pointerleave", () => {
      this.#pointedAt = false;
    });
    new ResizeObserver(([{ contentRect }]) => {
      const width = Math.floor(contentRect.width);
      if (!width || width === this.width) return;
      this.width = width;
      requestAnimationFrame(onResize);
    }).observe(this.element);
  }

  /**
   * @param {string} id Figures with the same id keep their value axes steady.
   * @param {Figure} figure
   * @param {boolean} dragging
   */
  show(id, figure, dragging) {
    for (const name of ["xaxis", "yaxis"]) {
      const [axis, previous] = [figure.layout[name], this.#figure?.layout[name]];
      if (previous && id === this.#id && axis.steady) {
        axis.range = steadyRange(axis.range, previous.range, dragging);
      }
    }
    this.#id = id;
    this.#figure = figure;
    this.element.style.height = `${figure.layout.height}px`;
    clearTimeout(this.#timer);
    if (this.inView && !this.#nudge()) this.#draw();
    else if (!dragging) this.#timer = setTimeout(() => this.#draw(), CATCH_UP_DELAY_MS);
  }

  /** The figure at the plot's width, as JSON. Empty if there is nothing to draw or nowhere to. */
  #wanted() {
    const { width } = this;
    if (!this.#figure || !width || !this.element.isConnected) return "";
    return JSON.stringify({ ...this.#figure, layout: { ...this.#figure.layout, width } });
  }

  /** Whether the figure could be shown without Plotly. */
  #nudge() {
    const wanted = this.#figure?.nudges ? this.#wanted() : "";
    if (!wanted || !this.#seen || this.#pointedAt) return false;
    if (wanted === this.#seen) return true;
    const figure = JSON.parse(wanted);
    if (!nudge(this.element, JSON.parse(this.#seen), figure)) return false;
    this.#seen = wanted;
    // A tapped label stays after the finger has left, and would keep its old numbers.
    if (this.element.querySelector(".hovertext")) Plotly.Fx.unhover(this.element);
    // Where Plotly keeps what a plot shows.
    Object.assign(this.element, { data: figure.data, layout: figure.layout });
    return true;
  }

  #draw() {
    const figure = this.#wanted();
    if (!figure || (figure === this.#drawn && figure === this.#seen)) return;
    // Plotly redraws only what differs from its own last drawing, so it must find that again.
    if (this.#seen !== this.#drawn) {
      nudge(this.element, JSON.parse(this.#seen), JSON.parse(this.#drawn));
    }
    const first = !this.#drawn;
    this.#drawn = this.#seen = figure;
    // Plotly writes into what it is given, so it gets a copy.
    Plotly.react(this.element, { ...JSON.parse(figure), config: CONFIG });
    if (first && this.#onPick) this.#listen(this.#onPick);
  }

  /** Plotly gives the element its events when it first draws. @param {(picked: number) => void} onPick */
  #listen(onPick) {
    /** @type {Attributes} */ (this.element).on(
      "plotly_click",
      (/** @type {Attributes} */ event) => {
        const picked = event.points[0]?.customdata;
        if (typeof picked === "number") onPick(picked);
      },
    );
  }
}
