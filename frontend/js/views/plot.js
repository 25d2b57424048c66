/** @import { Attributes, Figure } from "../types.js" */
import { h } from "../dom.js";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false, typesetMath: false };
/** A plot that is out of view catches up once the changes pause. */
const OUT_OF_VIEW_DELAY_MS = 400;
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
  /** Kept from the observer, since asking the element would force a layout for every chart. */
  width = 0;
  /** @type {Figure | null} */
  #figure = null;
  #id = "";
  #drawn = "";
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
      if (this.inView) this.#draw();
    }).observe(this.element);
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
    if (this.inView) this.#draw();
    else if (!dragging) this.#timer = setTimeout(() => this.#draw(), OUT_OF_VIEW_DELAY_MS);
  }

  #draw() {
    if (!this.#figure) return;
    const { width } = this;
    const figure = JSON.stringify({ ...this.#figure, layout: { ...this.#figure.layout, width } });
    if (!width || !this.element.isConnected || figure === this.#drawn) return;
    const first = !this.#drawn;
    this.#drawn = figure;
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
