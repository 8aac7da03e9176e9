"""What the study found, in sentences."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from sidesway_common.findings import Verdict
from sidesway_common.wording import listed, span
from studies.papers.higher_modes.protocol import HELD_OUT_HALF, LEAST_SHARE_ELASTIC, MOST_ADDED_STEEL
from studies.papers.higher_modes.tables import CONFIDENCE


def verdicts(tables: Mapping[str, pd.DataFrame]) -> Iterator[Verdict]:
    """Only the designs with the rule, in the preset `building`, pass or fail."""
    for total in tables["totals"].to_dict("records"):
        yield _on_series(total)
    yield _on_steel(tables["buildings"])
    if len(failing := tables["buildings"].query("~passes")):
        text = f"No sizes were found with which {listed(failing['building'])} pass every check."
        yield Verdict("fail", text, code="design_checks", value=len(failing))


def _on_series(total: Mapping[Any, Any]) -> Verdict:
    model = f"{total['preset']}, {'in 3D' if total['model'] == '3d' else 'planar'}"
    records = "the records held out" if total["half"] == HELD_OUT_HALF else "the records that it was set on"
    text = (
        f"{'With' if total['rule'] else 'Without'} the rule, the elastic columns of {total['buildings']} "
        f"stay elastic above the base in {total['elastic']} of {total['runs']} runs under {records} (preset "
        f"{model}): {total['share']:.0%}, with {CONFIDENCE:.0%} bounds of {total['low']:.0%} and "
        f"{total['high']:.0%}."
    )
    if total["collapsed"] or total["not_converged"]:
        text += f" Of the others, {total['collapsed']} collapse and {total['not_converged']} do not converge."
    code = f"elastic_runs_{'with' if total['rule'] else 'without'}_rule"
    where = f"{model}, {total['half']} records"
    if (total["preset"], total["rule"]) != ("building", True):
        return Verdict("note", text, code=code, value=total["share"], where=where)
    return Verdict.of(
        total["share"] >= LEAST_SHARE_ELASTIC,
        f"{text} The aim is {LEAST_SHARE_ELASTIC:.0%}.",
        code=code,
        value=total["share"],
        limit=LEAST_SHARE_ELASTIC,
        where=where,
    )


def _on_steel(buildings: pd.DataFrame) -> Verdict:
    worst = buildings.loc[buildings["added_steel"].idxmax()]
    return Verdict.of(
        worst["added_steel"] <= MOST_ADDED_STEEL,
        f"The rule adds {span(buildings['added_steel'], '.1%')} to the steel of the held-out buildings, "
        f"{buildings['added_steel'].mean():.1%} on average, and {span(buildings['added_concrete'], '.1%')} "
        f"to their concrete. The aim is at most {MOST_ADDED_STEEL:.0%} more steel.",
        code="added_steel",
        value=worst["added_steel"],
        limit=MOST_ADDED_STEEL,
        where=worst["building"],
    )
