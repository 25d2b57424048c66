/** @import { Page } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
import { ApiError, getAddress } from "../../base/api.js";
import { h, refill } from "../../base/dom.js";
import { LatestAnswer } from "../../base/latest-answer.js";
import { keepAsParts } from "../../base/owned.js";
import { pageHead } from "../../scenario/provenance.js";
import { shareable } from "../../scenario/shareable.js";
import { candidateLabel } from "../../widgets/candidates.js";
import { openRoom } from "./api.js";
import { card, form, labelled, textBox } from "./forms.js";
import { unreachableWarning } from "./invitation.js";
import { canKeepTokens, keepToken } from "./tokens.js";

const TITLE_LENGTH = 200;
const PURPOSE =
  "Put these candidates before a room. People join on their phones with no account, try their own rules, propose, and vote.";
const NO_STORAGE =
  "This browser's storage is blocked or full, so it could not remember that you are the facilitator.";

/**
 * Open a room on the comparison in hand, saving it first if it is a draft.
 * @param {Session} session
 * @returns {Page}
 */
export function meetingPage(session) {
  const head = pageHead(session, "Hold a meeting", PURPOSE);
  const address = new LatestAnswer(getAddress, () => session.refresh());
  const warning = unreachableWarning();
  const list = h("ul", { class: "room-list" });
  const title = textBox(TITLE_LENGTH);
  const sectors = h("textarea", { rows: 3 });

  async function submit() {
    const subject = shareable(session);
    if (!subject) return;
    if (!canKeepTokens()) throw new ApiError(0, [{ msg: NO_STORAGE }]);
    const name = title.value.trim();
    const listed = sectors.value.split("\n").flatMap((line) => line.trim() || []);
    const scenario = subject.savedId ?? (await subject.save(name)).id;
    const { id, url, facilitator_token } = await openRoom({
      scenario,
      title: name,
      sectors: listed.length ? listed : undefined,
      step: "join",
      tally_visible: false,
    });
    if (!subject.savedId) keepAsParts(id, [scenario]);
    keepToken(id, "facilitator", facilitator_token);
    location.assign(url);
  }

  return {
    element: h(
      "div",
      { class: "stack narrow" },
      head.element,
      warning,
      card("The first shortlist", list),
      card(
        "The room",
        form(
          { action: "Open the room", failed: "The room was not opened.", submit },
          labelled("Title of the meeting", title),
          labelled("Sectors, one on each line (optional)", sectors),
          h(
            "p",
            { class: "help" },
            "Left empty, people choose from the fishery's sectors and the usual roles. This browser will have the facilitator's controls, and it lists the room under Saved.",
          ),
        ),
      ),
    ),
    update(scene) {
      const { draft, saved, fishery } = scene;
      head.update(scene);
      address.ask("");
      warning.hidden = address.answer?.reply.reachable ?? true;
      title.defaultValue = saved?.title || `${fishery.name} meeting`;
      refill(list, draft.candidates, () =>
        draft.candidates.map((candidate) => h("li", {}, candidateLabel(candidate))),
      );
    },
  };
}
