"""Plans and runs the study's cases."""

from collections.abc import Iterator, Sequence
from itertools import product

from postprocess.results import Results
from studies.papers import _designed_frames as frames
from studies.papers import _model_runs as model_runs
from studies.papers._claims import reduced_run
from studies.papers._model_runs import CHANGES, EL_CENTRO, FAR_FIELD, FIBER_HINGES, FIBERS, POINT_HINGES, Runs
from studies.papers._summary import StudySummary
from studies.papers.modified_pcd import buildings, claims, published, replay, tables
from studies.runner.cases import Case, CaseOutput
from studies.runner.runner import Runner

_PAPER, _OWN = ("paper",), ("ours", "hinged")
_OTHERS = tuple(name for name in buildings.DESIGNS if name not in _OWN)
_HINGES = (POINT_HINGES, FIBER_HINGES)
FULL = (
    Runs(_PAPER, _HINGES, directions=("x", "y")),
    Runs(_PAPER, (FIBERS, *CHANGES)),
    Runs(_PAPER, _HINGES, (EL_CENTRO, *FAR_FIELD)),
    Runs(_OWN, (POINT_HINGES,), (EL_CENTRO,), ("mce",)),
    Runs(_OTHERS, (POINT_HINGES,), (EL_CENTRO,), ("mce",), heights=(6,)),
)
QUICK = (
    Runs(_PAPER, _HINGES),
    Runs(_PAPER, (POINT_HINGES,), (EL_CENTRO, *FAR_FIELD[:2]), ("mce",), heights=(6,)),
)
_QUICK = (
    "This is the quick form. Both buildings are pushed along x in two models, and only the six-storey one is "
    "shaken: with point hinges, by three records at the MCE."
)


def run(runner: Runner, quick: bool) -> Results:
    """Design, push and shake both buildings. `quick` takes the paper's bars alone, and three records."""
    return run_plan(runner, QUICK if quick else FULL)


def run_plan(runner: Runner, plan: Sequence[Runs]) -> Results:
    analysed = model_runs.needed_designs(plan)
    heights = sorted({storeys for storeys, _ in analysed})
    wanted = dict.fromkeys([*product(heights, _PAPER + _OWN), *analysed])
    designs = runner.run([_design(*key) for key in wanted], label="Designs").require_all()
    replayed = runner.run(_replays(heights), label="Replay").require_all()
    cases = model_runs.planned(plan, designs, "bars")
    runs = runner.run(cases, label="Pushovers and time histories").require_all()
    found = tables.study_tables(designs, replayed, runs)
    given = {f"{storeys}-storeys": buildings.paper_building(storeys) for storeys in heights}
    return Results(
        kind="modified-pcd",
        title="Modified partial capacity design, after Pudjisuryadi et al. (2021)",
        summary=StudySummary(status=frames.status_of(found["states"]), paper=published.CITATION).as_mapping(),
        tables=found,
        verdicts=claims.verdicts(found),
        warnings=(*reduced_run(plan == QUICK, _QUICK), *frames.run_warnings(runs)),
        assumptions=(*buildings.ASSUMPTIONS, *model_runs.ASSUMPTIONS),
        methods=model_runs.methods_of(runs),
        inputs={"plan": plan},
        files=frames.building_files(given) | frames.designed_files(designs),
    )


def check_paper_bars(storeys: int) -> CaseOutput:
    return frames.reinforce(buildings.with_paper_bars(storeys))


def _design(storeys: int, bars: str) -> Case:
    name, labels = f"{storeys}-{bars}", {"storeys": storeys, "bars": bars}
    if bars in _PAPER:
        return Case(name, check_paper_bars, {"storeys": storeys}, labels)
    building = buildings.paper_building(storeys, **buildings.DESIGNS[bars])
    return Case(name, frames.reinforce, {"building": building}, labels)


def _replays(heights: Sequence[int]) -> Iterator[Case]:
    for storeys, reading in product(heights, replay.READINGS):
        inputs = {"storeys": storeys, "reading": reading}
        yield Case(f"replay/{storeys}/{reading}", replay.strengths, inputs, inputs)
