/** @import { Findings, Judgement } from "../../base/types.js" */
import { ApiError } from "../../base/api.js";
import { h, refill, setText, uniqueId } from "../../base/dom.js";
import { keep, recall } from "../../base/storage.js";
import { decisionFigures, FINDINGS } from "./finding.js";

const TITLE_LENGTH = 200;

/**
 * The group's checklist, finding and reason. The reason is kept through a reload.
 * @param {string} key Where it is kept.
 * @param {(judgement: Judgement) => Promise<void>} onRecord
 */
export function findingForm(key, onRecord) {
  /** @type {Findings | null} */
  let findings = null;
  let saving = false;
  const name = uniqueId();
  const choices = Object.keys(FINDINGS).map((value) =>
    h("input", { type: "radio", name, value, required: true }),
  );
  const checklist = h("div");
  const about = h("p", { class: "help" });
  const kept = recall(key);
  const reason = h("textarea", { rows: 3, required: true }, typeof kept === "string" && kept);
  const size = h("input", { type: "number", min: 0, max: 100, step: "any", placeholder: "0" });
  const sizeName = h("span");
  const sizeField = h("label", {}, sizeName, size);
  const own = h("input", { type: "number", min: 0, step: "any" });
  const ownNote = h("p", { class: "help" });
  const early = h("input", { type: "checkbox" });
  const title = h("input", { type: "text", maxlength: TITLE_LENGTH, autocomplete: "off" });
  const figures = h("dl", { class: "figures" });
  const error = h("p", { class: "error", role: "alert" });
  const record = h("button", { class: "primary" }, "Record the finding");
  const tick = (/** @type {HTMLElement} */ input, /** @type {string} */ label) =>
    h("label", { class: "tick" }, input, label);
  const element = h(
    "form",
    { class: "card stack finding-form", onsubmit: submit, oninput: edited },
    h("h2", {}, "The group's judgement"),
    h(
      "div",
      { class: "pair" },
      h("fieldset", {}, h("legend", {}, "Checklist: tick what applies"), checklist, about),
      h(
        "div",
        { class: "stack" },
        h(
          "fieldset",
          {},
          h("legend", {}, "Finding"),
          ...choices.map((input) => tick(input, FINDINGS[input.value].label)),
        ),
        sizeField,
        h("label", {}, "Reason", reason),
        h("div", {}, h("label", {}, "The rule's TAC, if worked out elsewhere (t)", own), ownNote),
        tick(early, "Bring the rule's review forward to now"),
        h("label", {}, "Title of the record", title),
      ),
    ),
    figures,
    error,
    h(
      "div",
      { class: "tools" },
      record,
      h("p", { class: "help" }, "It gets a link, and can never be changed."),
    ),
  );

  /** @returns {Judgement} */
  function judgement() {
    const finding = choices.find(({ checked }) => checked)?.value ?? "none";
    return {
      title: title.value.trim() || title.placeholder,
      finding,
      reason: reason.value.trim(),
      checklist: [...checklist.querySelectorAll("input")].flatMap((box) =>
        box.checked ? [box.value] : [],
      ),
      tac_change: (FINDINGS[finding].sign * size.valueAsNumber) / 100 || 0,
      rule_tac: Number.isFinite(own.valueAsNumber) ? own.valueAsNumber : null,
      review_now: early.checked,
    };
  }

  function edited() {
    keep(key, reason.value);
    setText(error, "");
    draw();
  }

  function draw() {
    if (!findings) return;
    const { year, process, rule_tac_problem, next_review } = findings;
    const { finding, tac_change, rule_tac: entered, review_now } = judgement();
    const { sign } = FINDINGS[finding];
    sizeField.hidden = size.disabled = sign === 0;
    setText(sizeName, `${sign < 0 ? "Cut" : "Raise"} the TAC by (%)`);
    setText(about, process.about);
    setText(
      ownNote,
      rule_tac_problem ? `Plimsoll cannot work it out from these data. ${rule_tac_problem}` : "",
    );
    title.placeholder = `${findings.fishery}: finding for ${year}`;
    refill(checklist, process.checklist, () =>
      Object.entries(process.checklist).map(([value, text]) =>
        tick(h("input", { type: "checkbox", value }), text),
      ),
    );
    const rule_tac = entered ?? findings.rule_tac;
    figures.replaceChildren(
      ...decisionFigures(year, tac_change, {
        rule_tac,
        rule_tac_source: entered === null ? "computed" : "entered",
        tac: rule_tac === null ? null : rule_tac * (1 + tac_change),
        next_review: review_now ? year : next_review,
      }),
    );
  }

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    if (saving) return;
    saving = true;
    try {
      await onRecord(judgement());
      reason.defaultValue = "";
      element.reset();
      edited();
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      setText(error, `Not recorded. ${failure.message} What you wrote is kept.`);
    } finally {
      saving = false;
    }
  }

  return {
    element,
    /**
     * @param {Findings} shown
     * @param {boolean} current Whether it belongs to the observations on screen.
     */
    update(shown, current) {
      findings = shown;
      record.disabled = !current;
      draw();
    },
  };
}
