"""A verdict on each of the paper's claims, for the reading that gives its predicted shears."""

from collections.abc import Iterator, Mapping

import pandas as pd

from sidesway_common.findings import Verdict
from sidesway_common.wording import span
from studies.papers._claims import Judgement, in_every_case, judge
from studies.papers._designed_frames import unclaimed
from studies.papers._model_runs import ONE_RECORD, POINT_HINGES, PUSHED
from studies.papers._run_claims import (
    CLOSE,
    INTENDED,
    by_model,
    counts_by_model,
    drift_claims,
    judged,
    patterns_in_words,
    stopped,
)
from studies.papers.pcd_storey_shear import published
from studies.papers.pcd_storey_shear.buildings import READINGS

_JUDGED = f"reading == '{READINGS[0].name}'"
# The paper wants no hinge above the base. One just under the roof forms no storey mechanism, though, and
# it turns on the gravity moments and the bars there, which the paper does not print.
_ROOF_RULE = "rule for the roof"
_ROOF_RULES = ("hinges under the roof counted", "hinges under the roof left out")
_YIELDS = {
    "mce": ("elastic_columns_yield", "in time history at the MCE, elastic columns yield high up"),
    "design": ("ten_storeys_yield", "in ten storeys, they yield high up already in the design earthquake"),
}


def verdicts(tables: Mapping[str, pd.DataFrame]) -> tuple[Verdict, ...]:
    states = tables["states"].query(_JUDGED)
    pushed, shaken = (states[states["analysis"] == analysis] for analysis in ("pushover", "history"))
    return (
        _site_class(tables["replay"]),
        *stopped(tables["states"]),
        *_shears(tables["shears"].query(f"{_JUDGED} and analysis == 'pushover'"), pushed),
        _plastic_period(tables["periods"]),
        *drift_claims(states),
        _pattern(pushed),
        _bases(pushed),
        *_yield_high_up(shaken),
        *unclaimed(tables["designs"], states[states["model"] != POINT_HINGES]),
    )


def _site_class(replay: pd.DataFrame) -> Verdict:
    """A hazard that is not confirmed cannot refute the paper."""
    printed = replay.query("layout == 'exterior' and target_period == 'plastic'")
    ratios = printed.set_index(["site_class", "role"])["ours_over_paper"].sort_index()
    return Verdict.on_claim(
        "reproduced" if (ratios["C", "all"] - 1).abs().max() <= CLOSE else "undecided",
        "Claim: the predicted shears are those of site class C. With the hazard assumed here, which is not "
        f"confirmed, the paper's equations give {span(ratios['C', 'all'])} of its storey shears on class C. "
        f"On class E, with every exterior column elastic, they give {span(ratios['E', 'all'])} of them, and "
        f"{span(ratios['E', 'plastic'])} of the plastic columns'.",
        code="site_class",
    )


def _shears(shears: pd.DataFrame, pushed: pd.DataFrame) -> Iterator[Verdict]:
    def in_every_storey(rows: pd.DataFrame, holds: pd.Series) -> Judgement:
        """A push that stopped short of its target has no shears, and leaves its model unknown."""
        cases = pushed.query("level == 'design'").set_index(["model", "storeys"]).index
        found = in_every_case(holds, rows["model"], rows["storeys"]).reindex(cases).reset_index(name="holds")
        return judge(in_every_case(found["holds"], found["model"]))

    def found_over_predicted(rows: pd.DataFrame) -> str:
        paper = span(rows["paper_actual_kN"] / rows["paper_predicted_kN"])
        return f"Found over predicted is {paper} in the paper, and {by_model(rows, 'actual_over_predicted')}."

    whole, plastic = (shears[shears["role"] == role] for role in ("all", "plastic"))
    printed = published.shear_table().query("role == 'all'")
    worst = (printed["paper_actual_kN"] / printed["paper_predicted_kN"] - 1).abs().max()
    yield in_every_storey(whole, (whole["actual_over_predicted"] - 1).abs() <= worst).verdict(
        f"the method predicts the pushover's storey shears well, which in the paper is to within {worst:.0%}",
        found_over_predicted(whole),
        code="storey_shears",
    )
    yield in_every_storey(plastic, plastic["actual_over_predicted"] > 1).verdict(
        "the plastic columns carry more than predicted",
        found_over_predicted(plastic),
        code="plastic_column_shears",
    )
    yield in_every_storey(whole, (whole["ours_over_paper"] - 1).abs() <= CLOSE).verdict(
        f"the pushover's storey shears of Tables 2 and 3, to within {CLOSE:.0%}",
        f"Ours over theirs is {by_model(whole, 'ours_over_paper')}.",
        code="published_shears",
    )


def _plastic_period(periods: pd.DataFrame) -> Verdict:
    own = periods.query(_JUDGED)
    pushed, shaken = (own[own["loading"] == loading] for loading in (PUSHED, ONE_RECORD))
    ratios = pushed["shear_over_formula"]
    close = ((ratios - 1).abs() <= CLOSE).astype("boolean").mask(ratios.isna())
    text = (
        f"That period over Eq. 3 is {by_model(pushed, 'shear_over_formula')}. The frame's own secant period "
        f"over Eq. 3 is {by_model(pushed, 'secant_over_formula')}."
    )
    if len(shaken):
        text += f" El Centro's base shear gives {by_model(shaken, 'shear_over_formula')}."
    if len(others := periods.drop(own.index)):
        text += f" The pushovers of site class C give only {span(others['shear_over_formula'])}."
    return judge(in_every_case(close, pushed["model"])).verdict(
        "on site class E, the spectrum gives the pushover's base shear at the plastic period of Eq. 3, to "
        f"within {CLOSE:.0%}",
        text,
        code="plastic_period",
    )


def _in(states: pd.DataFrame, cases: set[tuple[int, str, str]]) -> pd.Series:
    own = zip(states["storeys"], states["analysis"], states["level"], strict=True)
    return pd.Series([case in cases for case in own], states.index, bool)


def _bases(pushed: pd.DataFrame) -> Verdict:
    expected = _in(pushed, published.ALL_BASES_YIELD)
    return judged(pushed, (pushed["bases_yielded"] == 1) == expected).verdict(
        "of the pushovers, only the six-storey one at the MCE hinges every base",
        "In that one, the share of the bases that yield is "
        f"{by_model(pushed[expected], 'bases_yielded', '.0%')}.",
        code="bases_yield",
    )


def _either_rule(states: pd.DataFrame, counted: pd.Series, left_out: pd.Series) -> Judgement:
    """Judge a claim with the hinges just under the roof counted, and with those left out."""
    both = pd.concat([states.assign(**{_ROOF_RULE: rule}) for rule in _ROOF_RULES], ignore_index=True)
    return judged(both, pd.concat([counted, left_out], ignore_index=True), also=[_ROOF_RULE])


def _pattern(pushed: pd.DataFrame) -> Verdict:
    intended, at_roof = pushed["hinge_pattern"].isin(INTENDED), pushed["roof_strain_ratio"] >= 1
    but_for_roof = at_roof & (pushed["hinge_pattern"] == "mixed") & (pushed["below_roof_strain_ratio"] < 1)
    return _either_rule(pushed, intended, intended | but_for_roof).verdict(
        "the pushovers keep to partial side sway, their elastic columns whole",
        f"{patterns_in_words(pushed)} Elastic columns hinge under the roof in "
        f"{counts_by_model(pushed, at_roof)}. Lower down, their demand over yield is "
        f"{by_model(pushed, 'below_roof_strain_ratio')}.",
        code="partial_side_sway",
    )


def _yield_high_up(shaken: pd.DataFrame) -> Iterator[Verdict]:
    expected = _in(shaken, published.ELASTIC_COLUMNS_YIELD)
    for level, rows in shaken[expected].groupby("level"):
        code, claimed = _YIELDS[str(level)]
        high_up = rows.eval("below_roof_strain_ratio >= 1 and below_roof_strain_storey > storeys / 2")
        with_roof = high_up | (rows["roof_strain_ratio"] >= 1)
        yield _either_rule(rows, with_roof, high_up).verdict(
            claimed,
            f"They do so in {counts_by_model(rows, with_roof)}. With the roof's hinges left out, it is "
            f"{counts_by_model(rows, high_up)}.",
            code=code,
        )
    if len(rows := shaken[~expected]):
        yields, lower = rows["strain_ratio"] >= 1, rows["below_roof_strain_ratio"] >= 1
        yield _either_rule(rows, ~yields, ~lower).verdict(
            "in six storeys, the elastic columns do not yield above the base in the design earthquake",
            f"They yield in {counts_by_model(rows, yields)}. With the roof's hinges left out, it is "
            f"{counts_by_model(rows, lower)}.",
            code="six_storeys_stay_elastic",
        )
