"""Runs the study's cases and gathers their tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ops_models.analysis.nonlinear.response import ModelKind
from ops_models.building.presets import with_preset
from postprocess.results import Results
from studies.papers._claims import reduced_run
from studies.papers._designed_frames import designed_building, designed_files
from studies.papers._shear_limit import without_shear_limit
from studies.papers._summary import StudySummary
from studies.papers.higher_modes import cases, findings, tables
from studies.papers.higher_modes.buildings import HELD_OUT
from studies.papers.higher_modes.protocol import CALIBRATION_HALF, HALVES, HELD_OUT_HALF
from studies.runner.batch import Batch
from studies.runner.cases import Case
from studies.runner.runner import Runner

_ASSUMPTIONS = (
    "The suite is split by earthquake. The rule was set on other buildings under the calibration half, and "
    "was fixed before any held-out building was designed. The held-out half is the milder at short periods, "
    "and an earlier form of the rule was drafted with it.",
    "Each half is scaled to the building's MCE as a suite, by the rule of its code, as `sidesway history` "
    "scales it. A planar run takes the first component along x, and a 3D run takes both.",
    "A run holds if it reaches the record's end and no elastic column yields above the base. A run that "
    "collapses or does not converge does not hold.",
    "A run of a design without the rule ends at its first such yield, so its later collapse is not counted.",
    "A point hinge yields at its full strength, and a fiber section at its first bar. The point hinges of "
    "the elastic columns have no limit in shear, which the preset would take from double curvature.",
    "Both designs of a building are enlarged until they pass every check. Strengths are as specified.",
)
_COSTS = {"planar": 1, "3d": 10}


@dataclass(frozen=True)
class Series:
    """Some buildings in one model, under one half of the suite."""

    buildings: Sequence[str] = tuple(HELD_OUT)
    preset: str = "building"
    model: ModelKind = "planar"
    rule: bool = True
    half: str = HELD_OUT_HALF
    records: str | None = None  # some of that half


FULL = (
    Series(),
    Series(half=CALIBRATION_HALF),
    Series(preset="asce41"),
    Series(("T6",), model="3d"),
    Series(rule=False),
    Series(rule=False, half=CALIBRATION_HALF),
)
QUICK = tuple(Series(("T5", "T8"), rule=rule, records="far-field:2,10,14") for rule in (True, False))


def run(runner: Runner, quick: bool) -> Results:
    """`quick` takes two held-out buildings under three records."""
    text = "This is the reduced form: two buildings under three records, which cannot judge the rule."
    return replace(examine(runner, QUICK if quick else FULL), warnings=tuple(reduced_run(quick, text)))


def examine(runner: Runner, series: Sequence[Series]) -> Results:
    names = list(dict.fromkeys(name for one in series for name in one.buildings))
    designs = runner.run(_designs(names), label="Designs").require_all()
    suites = list(_suites(designs, series))
    scalings = runner.run(suites, label="Scaling").require_all()
    shaken = runner.run(_histories(suites, scalings), label="Time histories").require_all()
    runs = shaken.rows.drop(columns=["case", "outcome", "error"])
    found = {
        "buildings": tables.buildings({name: HELD_OUT[name] for name in names}, designs.rows),
        "shares": tables.shares(runs, ["building"]),
        "totals": tables.shares(runs, []),
        "runs": runs,
        "strains": shaken.table("strains").drop(columns="case"),
    }
    lost = (runs["ending"] == "not_converged").any()
    return Results(
        kind="higher-modes",
        title="A design rule for higher modes",
        summary=StudySummary(status="not_converged" if lost else "completed").as_mapping(),
        tables=found,
        verdicts=tuple(findings.verdicts(found)),
        assumptions=_ASSUMPTIONS,
        inputs={"buildings": names},
        files=designed_files(designs),
    )


def _design_name(building: str, rule: bool) -> str:
    return f"{building}-{'with' if rule else 'without'}-rule"


def _designs(names: Sequence[str]) -> Iterator[Case]:
    for name, rule in product(names, (True, False)):
        inputs = {"building": HELD_OUT[name].building(name, rule)}
        yield Case(_design_name(name, rule), cases.reinforce, inputs, {"building_name": name, "rule": rule})


def _suites(designs: Batch, series: Sequence[Series]) -> Iterator[Case]:
    for one in series:
        for name in one.buildings:
            design = _design_name(name, one.rule)
            building = with_preset(designed_building(designs, design), one.preset)
            if building.model.has_point_hinges:
                building = without_shear_limit(building)
            inputs = {"building": building, "records": one.records or HALVES[one.half], "model": one.model}
            labels = {"building": name} | {key: getattr(one, key) for key in tables.SERIES}
            yield Case(f"{design}/{one.preset}/{one.model}/{one.half}", cases.scale, inputs, labels)


def _histories(suites: Sequence[Case], scalings: Batch) -> Iterator[Case]:
    for suite in suites:
        cost = HELD_OUT[suite.labels["building"]].storeys * _COSTS[suite.labels["model"]]
        for scaled in scalings.output(suite.id).tables["records"].to_dict("records"):
            inputs = {
                "building": suite.inputs["building"],
                "record": scaled["record"],
                "factor": scaled["factor"],
                "model": suite.inputs["model"],
                "to_first_yield": not suite.labels["rule"],
            }
            labels = {**suite.labels, **{str(key): value for key, value in scaled.items()}}
            yield Case(f"{suite.id}/{scaled['record']}", cases.shake, inputs, labels, cost)
