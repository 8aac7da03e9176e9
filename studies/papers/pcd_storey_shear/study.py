"""Runs the study's cases and sets their tables beside the paper's."""

from collections.abc import Sequence

import pandas as pd

from postprocess.results import Results
from studies.papers import _designed_frames as frames
from studies.papers import _model_runs as model_runs
from studies.papers._claims import reduced_run
from studies.papers._model_runs import (
    CHANGES,
    EL_CENTRO,
    FAR_FIELD,
    FIBER_HINGES,
    MODELS,
    POINT_HINGES,
    SUITE,
    Runs,
)
from studies.papers._run_claims import outcomes, strain_profiles
from studies.papers._summary import StudySummary
from studies.papers.pcd_storey_shear import claims, published
from studies.papers.pcd_storey_shear.buildings import ASSUMPTIONS, READINGS, Reading, paper_building
from studies.papers.pcd_storey_shear.periods import plastic_periods
from studies.papers.pcd_storey_shear.replay import replay
from studies.runner.batch import Batch
from studies.runner.cases import Case
from studies.runner.runner import Runner

_KEYS = ["storeys", "role", "storey"]
_DRAWN_LINE = "3"  # in both layouts it has elastic columns at its ends and plastic ones between
_READINGS = {reading.name: reading for reading in READINGS}
_JUDGED, _OTHERS = tuple(_READINGS)[:1], tuple(_READINGS)[1:]
_HINGES = (POINT_HINGES, FIBER_HINGES)
FULL = (
    Runs(_JUDGED, (*MODELS, *CHANGES)),
    Runs(_JUDGED, _HINGES, (EL_CENTRO, *FAR_FIELD)),
    Runs(_OTHERS, (POINT_HINGES,)),
)
QUICK = (
    Runs(_JUDGED, _HINGES, heights=(6,)),
    Runs(_JUDGED, (POINT_HINGES,), (EL_CENTRO, FAR_FIELD[1]), ("mce",), heights=(6,)),
)
_QUICK = (
    "This is the quick form. One six-storey building is pushed in two models, and shaken with point hinges "
    "by two records at the MCE."
)


def run(runner: Runner, quick: bool) -> Results:
    """Replay the predictions, then design, push and shake. `quick` takes one six-storey building alone."""
    plan = QUICK if quick else FULL
    given = {(n, name): paper_building(n, _READINGS[name]) for n, name in model_runs.needed_designs(plan)}
    replayed = _replay(runner, list(dict.fromkeys((n, _READINGS[name].layout) for n, name in given)))
    designs = runner.run(
        [
            Case(f"{n}-{name}", frames.reinforce, {"building": b}, {"storeys": n, "reading": name}, n)
            for (n, name), b in given.items()
        ],
        label="Designs",
    ).require_all()
    cases = model_runs.planned(plan, designs, "reading")
    runs = runner.run(cases, label="Pushovers and time histories").require_all()
    tables = {"replay": replayed, "designs": frames.design_rows(designs), **_tables(runs)}
    tables["replay_ranges"] = _ranges(replayed, ["layout", "site_class", "target_period", "role"])
    tables["periods"] = plastic_periods(given, tables["designs"], tables["states"], runs.table("targets"))
    return Results(
        kind="pcd-storey-shear",
        title="Partial capacity design by storey shear, after Herryanto et al. (2021)",
        summary=StudySummary(
            status=frames.status_of(tables["states"]), paper=published.CITATION
        ).as_mapping(),
        tables=tables,
        verdicts=claims.verdicts(tables),
        warnings=(*reduced_run(quick, _QUICK), *frames.run_warnings(runs)),
        assumptions=(*ASSUMPTIONS, *model_runs.ASSUMPTIONS),
        methods=model_runs.methods_of(runs),
        inputs={"quick": quick, "plan": plan},
        files=frames.building_files({f"{n}-{name}": building for (n, name), building in given.items()})
        | frames.designed_files(designs),
    )


def _replay(runner: Runner, layouts: Sequence[tuple[int, str]]) -> pd.DataFrame:
    planned = [
        Case(
            f"replay/{n}-{layout}",
            replay,
            {"building": paper_building(n, Reading("C", layout)), "period": published.IMPLIED_PERIODS[n]},
            {"storeys": n, "layout": layout},
        )
        for n, layout in layouts
    ]
    table = runner.run(planned, label="Replay").require_all().table("replay").drop(columns="case")
    table = table.merge(published.shear_table().drop(columns="paper_actual_kN"), on=_KEYS)
    return table.assign(ours_over_paper=table["predicted_kN"] / table["paper_predicted_kN"])


def _tables(runs: Batch) -> dict[str, pd.DataFrame]:
    names = ("states", "drifts", "capacity", "elastic_columns")
    every = {name: runs.table(name).drop(columns="case") for name in names} | {"shears": _shears(runs)}
    tables = {name: table[table["model"].isin(MODELS)] for name, table in every.items()}
    hinges = runs.table("hinges").query(f"reading == '{_JUDGED[0]}' and model == '{FIBER_HINGES}'")
    pushed = every["shears"].query(f"reading == '{_JUDGED[0]}' and analysis == 'pushover'")
    shown = ["variant", *_KEYS, "actual_kN", "paper_actual_kN", "ours_over_paper"]
    strains = strain_profiles(tables.pop("elastic_columns"), "reading")
    return tables | {
        "outcomes": outcomes(tables["states"], "reading"),
        "strains": strains,
        "hinges": frames.on_lines(hinges, [_DRAWN_LINE]),
        "variants": pushed.rename(columns={"model": "variant"})[shown],
        "shear_ranges": _ranges(pushed, ["storeys", "model", "role"]),
    }


def _ranges(shears: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Return the least and the greatest of our shears over the paper's."""
    ratios = shears.groupby(keys, as_index=False, sort=False)
    return ratios.agg(least=("ours_over_paper", "min"), greatest=("ours_over_paper", "max"))


def _shears(runs: Batch) -> pd.DataFrame:
    shears = runs.table("shears").drop(columns="case")
    shears = shears[shears["loading"] != SUITE].merge(published.shear_table(), on=_KEYS)
    pushed = shears["analysis"] == "pushover"  # the paper gives no shears from its time histories
    shears["paper_actual_kN"] = shears["paper_actual_kN"].where(pushed)
    return shears.assign(ours_over_paper=shears["actual_kN"] / shears["paper_actual_kN"])
