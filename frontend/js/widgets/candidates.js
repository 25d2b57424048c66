/** @import { Judged, Named } from "../base/types.js" */
import { h } from "../base/dom.js";
import { candidateStyle } from "../base/palette.js";

/** A candidate's letter on its colour. @param {string} letter */
export const badge = (letter) =>
  h("span", { class: "badge coloured", style: candidateStyle(letter) }, letter);

/** Each standard that it fails, with the margin. @param {Judged} judged */
export const failures = ({ standards = [] }) =>
  standards.flatMap(({ met, text }) => (met ? [] : [text]));

/** @param {Judged} judged */
export const failsTag = (judged) =>
  Boolean(judged.unmet_standards?.length) &&
  h("span", { class: "tag fails", title: failures(judged).join(" ") }, "Fails");

/** @param {Named & Judged} candidate */
export const candidateLabel = (candidate) =>
  h(
    "span",
    { class: "candidate", title: candidate.name },
    badge(candidate.letter),
    " ",
    h("span", { class: "name" }, candidate.name),
    " ",
    failsTag(candidate),
  );

/** The standards that a rule fails, and what its averages hide. @param {Judged} judged */
export const marks = (judged) => [
  ...failures(judged).map((text) => h("p", { class: "mark fails" }, text)),
  ...(judged.alerts ?? []).map(({ text }) => h("p", { class: "mark" }, text)),
];
