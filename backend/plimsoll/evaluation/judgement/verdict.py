"""A comparison in a few sentences: who meets the standards, and what the choice trades."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from plimsoll.evaluation import pooling
from plimsoll.evaluation.judgement.swings import swing_of
from plimsoll.evaluation.judgement.wording import in_a_sentence, listed, plain
from plimsoll.evaluation.parts import own_risk
from plimsoll.evaluation.results import CandidateResult, Swing, Verdict, Yardstick
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.evaluation.spec import Spec

# More names than this are a table's job.
_MOST_NAMED = 3
_NOTABLE_PART_RISK = 0.1


def verdict_on(
    spec: Spec,
    results: Sequence[CandidateResult],
    scorecard: Scorecard,
    yardsticks: Mapping[str, Yardstick],
    futures: float,
    scores: Mapping[str, Scores],
) -> Verdict | None:
    """None for one candidate and no standard, where there is nothing to decide.

    `scores` are needed only of several candidates, whose risks are compared future by future.
    """
    if len(results) == 1 and not spec.standards:
        return None
    acceptable = [each for each in results if not each.unmet_standards]
    writer = _Writer(spec, scorecard, futures, scores)
    sentences = list(writer.who_meets(results, acceptable))
    if acceptable:
        trade = list(writer.trade(acceptable))
        # Rules tuned to one risk differ in something else, and that is the conclusion.
        if not spec.standards and writer.share_a_risk(acceptable):
            if not trade[0].startswith("They do not"):
                trade[0] = f"At about equal risk, {trade[0].replace('They', 'they', 1)}"
            sentences = [*trade, *sentences]
        else:
            sentences += trade
        sentences += [*writer.weakest_part(acceptable), *writer.hidden(acceptable)]
    risk = spec.ground.leading_risk
    if acceptable:
        against = f" {yardsticks[risk].text}" if risk in yardsticks else ""
        sentences.append(
            f"Risk here is “{in_a_sentence(scorecard.measures[risk].label)}”{against}."
        )
    for name in dict.fromkeys(standard.measure for standard in spec.standards):
        if name in yardsticks and not (acceptable and name == risk):
            sentences.append(f"“{scorecard.risks[name].label}” is counted {yardsticks[name].text}.")
    return Verdict(acceptable=[each.name for each in acceptable], sentences=sentences)


class _Writer:
    def __init__(
        self, spec: Spec, scorecard: Scorecard, futures: float, scores: Mapping[str, Scores]
    ) -> None:
        self._scores, self._rows = scores, scorecard.rows
        self._parts = [
            name for each in spec.ground.world.stock.outputs() if (name := own_risk(each))
        ]
        self._letters = {candidate.name: candidate.letter for candidate in spec.candidates}
        self._futures = futures
        self._measures = scorecard.measures
        catch, change, _ = spec.ground.leading
        self._catch, self._change, self._risk = catch, change, spec.ground.leading_risk

    def who_meets(
        self, results: Sequence[CandidateResult], acceptable: Sequence[CandidateResult]
    ) -> Iterator[str]:
        checks = results[0].standards
        if not checks:
            yield "No standard is set, so no candidate is ruled out."
            return
        asked = f"the standard ({in_a_sentence(checks[0].standard)})"
        if len(checks) > 1:
            asked = "both standards" if len(checks) == 2 else f"all {len(checks)} standards"
        if not acceptable:
            nearest = min(results, key=self._shortfall)
            alone = len(results) == 1
            subject = f"{self._full(nearest)} does not meet" if alone else "No candidate meets"
            yield f"{subject} {asked}."
            it = "It" if alone else f"The nearest is {self._full(nearest)}, which"
            if not alone and all(self._shortfall(c) == self._shortfall(nearest) for c in results):
                it = "None comes nearer than another. Each"
            if len(checks) == 1:
                yield f"{it} gives {self._value(nearest, checks[0].measure)}."
            else:
                figures = [self._figure(nearest, name) for name in nearest.unmet_standards]
                yield f"{it} fails on {listed(figures)}."
        elif len(acceptable) == len(results) > 1:
            yield f"Every candidate meets {asked}."
        elif len(acceptable) == 1:
            yield f"{'Only ' * (len(results) > 1)}{self._full(acceptable[0])} meets {asked}."
        else:
            yield f"{self._names(acceptable)} meet {asked}."
        if close := [each for each in results if _could_go_either_way(each)]:
            yield (
                f"For {listed([self._short(each) for each in close])} the margin is within "
                "simulation error, so more futures could reverse it."
            )

    def trade(self, acceptable: Sequence[CandidateResult]) -> Iterator[str]:
        if len(acceptable) == 1:
            yield f"{self._short(acceptable[0])} gives {self._figures(acceptable[0])}."
            return
        merits: dict[str, list[str]] = defaultdict(list)
        alike = []
        for name, quality, alone, shared in (
            (self._risk, "risk", "is the safest", "is as safe as any"),
            (self._catch, "catch", "lands the most", "lands as much as any"),
            (self._change, "steadiness", "is the steadiest", "is as steady as any"),
        ):
            swing = self._swing(name, acceptable) if self._measures[name].better else None
            if swing and swing.counts:
                leader = next(each for each in acceptable if each.headline(name) == swing.best)
                rivals = [each for each in acceptable if each is not leader]
                clear = all(self._swing(name, [leader, c]).counts for c in rivals)
                merits[leader.name].append(alone if clear else shared)
            elif swing:
                alike.append(f"{quality} ({swing.span})")
        by_name = {each.name: each for each in acceptable}
        for name, its in merits.items():
            yield f"{self._full(by_name[name])} {listed(its)}: {self._figures(by_name[name])}."
        if alike:
            yield f"They do not clearly differ in {listed(alike, 'or')}."

    def share_a_risk(self, results: Sequence[CandidateResult]) -> bool:
        weakest = self._weakest(results)
        risks = [self._risk, *([weakest] if weakest else [])]
        return not any(self._swing(name, results).counts for name in risks)

    def _swing(self, name: str, results: Sequence[CandidateResult]) -> Swing:
        """A ranking cannot use the paired test, but a verdict must agree with it."""
        swing = swing_of(self._measures[name], results, self._futures)
        if name not in results[0].risks or swing.reason == "trivial":
            return swing
        safest, riskiest = (
            self._scores[pick(results, key=lambda each: each.headline(name)).name]
            for pick in (min, max)
        )
        gap = riskiest.values[self._rows[name]] - safest.values[self._rows[name]]
        mean, _, margin = pooling.paired_gap(gap, safest.weights)
        return swing.model_copy(update={"counts": bool(mean > margin)})

    def _weakest(self, results: Sequence[CandidateResult]) -> str | None:
        """The risk of the area or species that is in most danger, if that is notable."""
        worst = {name: max(each.headline(name) for each in results) for name in self._parts}
        name = max(worst, key=worst.__getitem__, default=None)
        return name if name and worst[name] >= _NOTABLE_PART_RISK else None

    def weakest_part(self, acceptable: Sequence[CandidateResult]) -> Iterator[str]:
        """A whole stock can look safe, and meet a standard, while one part of it does not."""
        asked = [check.measure for check in acceptable[0].standards]
        name = self._weakest(acceptable)
        if name is None or name in asked or (name == self._risk and not asked):
            return
        by_risk = sorted(acceptable, key=lambda each: each.headline(name))
        safest, riskiest = by_risk[0], by_risk[-1]
        text = f"{self._measures[name].label}: {self._value(riskiest, name)}"
        text += f" under {self._short(riskiest)}"
        if self._swing(name, acceptable).counts:
            text += f", against {self._value(safest, name)} under {self._short(safest)}"
        yield f"{text}.{' No standard covers that.' * bool(asked)}"

    def hidden(self, acceptable: Sequence[CandidateResult]) -> Iterator[str]:
        """The alerts, so that the verdict never praises an average without them."""
        flagged = [each for each in acceptable if each.alerts]
        if len(flagged) <= 2:
            for each in flagged:
                texts = " ".join(alert.text for alert in each.alerts)
                yield f"Under {self._short(each)}, {texts[0].lower()}{texts[1:]}"
            return
        for kind, what in (
            ("collapse", "the stock can collapse"),
            ("decline", "the stock declines"),
            ("drift", "the catch drifts without the stock"),
        ):
            if names := [self._short(c) for c in flagged if any(a.kind == kind for a in c.alerts)]:
                yield f"Under {listed(names)}, {what}."

    def _figures(self, result: CandidateResult) -> str:
        catch, change = (self._value(result, name) for name in (self._catch, self._change))
        return f"{catch} a year, changing {change}, at a risk of {self._value(result, self._risk)}"

    def _figure(self, result: CandidateResult, name: str) -> str:
        return f"“{in_a_sentence(self._measures[name].label)}” ({self._value(result, name)})"

    def _value(self, result: CandidateResult, name: str) -> str:
        return plain(self._measures[name], result.headline(name))

    def _shortfall(self, result: CandidateResult) -> tuple[int, float]:
        failed = [check for check in result.standards if not check.met]
        scaled = [-c.margin / (abs(c.at_most or c.at_least or 0) or 1) for c in failed]
        return len(failed), sum(scaled)

    def _names(self, results: Sequence[CandidateResult]) -> str:
        name = self._full if len(results) <= _MOST_NAMED else self._short
        return listed([name(each) for each in results])

    def _full(self, result: CandidateResult) -> str:
        letter = self._letters[result.name]
        return f"{letter} ({result.name})" if letter and letter != result.name else result.name

    def _short(self, result: CandidateResult) -> str:
        return self._letters[result.name] or result.name


def _could_go_either_way(result: CandidateResult) -> bool:
    """One clear failure settles it, however close the other standards are."""
    failed = [check for check in result.standards if not check.met]
    if failed:
        return all(check.within_error for check in failed)
    return any(check.within_error for check in result.standards)
