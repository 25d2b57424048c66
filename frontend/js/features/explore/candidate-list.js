/** @import { Component, Fishery } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
import { button, h, setText, uniqueId } from "../../base/dom.js";
import {
  addCandidate,
  changeCandidate,
  hasRoom,
  NAME_LENGTH,
  nameIsTaken,
  removeCandidate,
  withLetters,
} from "../../scenario/draft.js";
import { NO_JOBS } from "../../scenario/jobs.js";
import { candidatePicker } from "../../widgets/radios.js";
import { select } from "../../widgets/select.js";

/**
 * Choose, add, name and remove candidates.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function candidateList(session, fishery) {
  const picker = candidatePicker("Candidate to change", (candidate) => session.look({ candidate }));
  const error = h("p", { class: "error", role: "alert", id: uniqueId() });
  const name = h("input", {
    type: "text",
    maxlength: NAME_LENGTH,
    autocomplete: "off",
    "aria-label": "Name of this candidate",
    "aria-describedby": error.id,
    onchange: rename,
  });
  const add = button("+", addCopy, {
    class: "add",
    "aria-label": "Add a candidate",
    title: "Add a candidate, starting as a copy of this one",
  });
  const remove = button("Remove", removeSelected, { class: "quiet" });
  const sets = select("Compare a set", (chosen) => {
    const names = fishery.preset_sets?.find((set) => set.name === chosen)?.presets ?? [];
    const candidates = names.flatMap((each) => fishery.presets.find((p) => p.name === each) ?? []);
    const draft = withLetters({ ...session.work.draft, candidates });
    session.edit(draft, { view: { candidate: undefined, ...NO_JOBS } });
  });
  const offered = (fishery.preset_sets ?? []).map((set) => ({ value: set.name, label: set.name }));
  sets.element.hidden = offered.length === 0;
  let shown = "";

  function rename() {
    const { draft } = session.work;
    const { letter } = session.selected;
    const wanted = name.value.trim();
    if (!wanted) complain("A candidate needs a name.");
    else if (nameIsTaken(draft, letter, wanted)) complain("Another candidate has that name.");
    else {
      complain("");
      session.edit(changeCandidate(draft, letter, { name: wanted }));
    }
  }

  /** @param {string} message */
  function complain(message) {
    setText(error, message);
    name.setAttribute("aria-invalid", String(Boolean(message)));
  }

  function addCopy() {
    const { draft, letter } = addCandidate(session.work.draft, session.selected.rule);
    session.edit(draft, { view: { candidate: letter } });
    if (add.hidden) focusPicker();
  }

  function removeSelected() {
    const draft = removeCandidate(session.work.draft, session.selected.letter);
    session.edit(draft, { view: { candidate: undefined } });
    focusPicker();
  }

  function focusPicker() {
    [...picker.element.querySelectorAll("input")].find((input) => input.checked)?.focus();
  }

  return {
    element: h(
      "div",
      { class: "candidate-list" },
      sets.element,
      h("div", { class: "candidate-row" }, picker.element, add),
      h("div", { class: "name-row" }, name, remove),
      error,
    ),
    update({ draft, selected }) {
      picker.update(draft.candidates, selected.letter);
      sets.update([{ value: "", label: "Choose…", disabled: true }, ...offered], "");
      add.hidden = !hasRoom(draft, fishery);
      remove.hidden = draft.candidates.length === 1;
      if (shown === selected.letter + selected.name) return;
      shown = selected.letter + selected.name;
      name.value = selected.name;
      complain("");
    },
  };
}
