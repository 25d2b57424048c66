/** @import { Named } from "../types.js" */
import { h } from "../dom.js";
import { candidateStyle } from "../palette.js";

/** A candidate's letter on its colour. @param {string} letter */
export const badge = (letter) =>
  h("span", { class: "badge coloured", style: candidateStyle(letter) }, letter);

/** @param {Named} candidate */
export const candidateLabel = ({ letter, name }) =>
  h("span", { class: "candidate", title: name }, badge(letter), " ", h("span", {}, name));
