"""Which frames are compared, in which models and under which records, and the running of those cases."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ground_motions.far_field import far_field_motions
from ground_motions.record import Motion
from ground_motions.record_set import median_sa
from ops_models.building.building import Building
from studies.jobs.history import Shake
from studies.papers._designed_frames import designed_building, with_model
from studies.papers._shear_limit import without_shear_limit
from studies.papers.design_methods.cases import curve_case, design_case
from studies.papers.design_methods.frames import CAPACITY, METHODS, UNIFORM, Archetype, code_period, mce_sa
from studies.runner.batch import Batch
from studies.runner.cases import Case
from studies.runner.runner import Runner
from studies.sweep.case_functions import building_text, ductility_case
from studies.sweep.file import CollapseLimits

# The values of the column `trial`. All but the first change one thing, on one building.
ASSUMED, DAMPING, SHEAR_LIMIT = "assumed", "stiffness-damping", "shear-limit"
SAME_SIZES, LARGE_COLUMNS = "same-sizes", "large-columns"
PARTIAL = tuple(method for method in METHODS if method != CAPACITY)
SUBJECT = ["trial", "storeys", "layout", "method"]
_TURNS = 3


class Subject(NamedTuple):
    """What one fragility curve is of."""

    trial: str
    frame: Archetype

    @property
    def name(self) -> str:
        return f"{self.trial}/{self.frame.name}"

    @property
    def labels(self) -> dict[str, Any]:
        return dict(zip(SUBJECT, (self.trial, *self.frame[:3]), strict=True))


@dataclass(frozen=True)
class Scope:
    """The trials and the fiber model take one building: `tried_storeys` high, in the first layout."""

    heights: tuple[int, ...]
    tried_storeys: int
    records: int  # for each height
    layouts: tuple[str, ...] = ("outer", "inner")
    trials: tuple[str, ...] = (DAMPING, SHEAR_LIMIT, SAME_SIZES, LARGE_COLUMNS)

    @property
    def tried(self) -> list[Archetype]:
        return _designs(self.tried_storeys, self.layouts[:1])

    def subjects(self) -> Iterator[Subject]:
        """Each trial has the capacity design again. Where its model is the same, so are its cases."""
        for storeys in self.heights:
            yield from (Subject(ASSUMED, frame) for frame in _designs(storeys, self.layouts))
        capacity, *partial = self.tried
        others = {
            SAME_SIZES: [frame._replace(larger=1.0) for frame in partial],
            LARGE_COLUMNS: [capacity._replace(layout=self.layouts[0])],
        }
        for trial in self.trials:
            yield from (Subject(trial, frame) for frame in (capacity, *others.get(trial, partial)))

    def motions(self, storeys: int) -> list[tuple[str, Motion]]:
        """Return components, each with its pair's name. The heights take turns through the suite."""
        components = [(pair.name, pair.single(index)) for index in (0, 1) for pair in far_field_motions()]
        return components[self.heights.index(storeys) :: _TURNS][: self.records]


FULL = Scope(heights=(4, 7, 10), tried_storeys=7, records=11)
QUICK = Scope(heights=(4,), tried_storeys=4, records=4, layouts=("outer",), trials=(LARGE_COLUMNS,))


class Batches(NamedTuple):
    designs: Batch
    pushovers: Batch
    curves: Batch


def _designs(storeys: int, layouts: tuple[str, ...]) -> list[Archetype]:
    partial = (Archetype(storeys, layout, method) for layout in layouts for method in PARTIAL)
    return [Archetype(storeys, UNIFORM, CAPACITY), *partial]


def run_cases(scope: Scope, runner: Runner) -> Batches:
    frames = dict.fromkeys(subject.frame for subject in scope.subjects())
    cases = [Case(frame.name, design_case, {"building": frame.building()}) for frame in frames]
    designs = runner.run(cases, "Designs").require_all()
    built = {frame: designed_building(designs, frame.name) for frame in frames}
    in_flexure = {frame: without_shear_limit(building) for frame, building in built.items()}
    models = {
        subject: (built if subject.trial == SHEAR_LIMIT else in_flexure)[subject.frame]
        for subject in scope.subjects()
    }
    pushovers = runner.run([_pushover(*each) for each in models.items()], "Pushovers").require_all()
    curves = (case for storeys in scope.heights for case in _curves(scope, storeys, models))
    return Batches(designs, pushovers, runner.run(curves, "Records to collapse").require_all())


def _pushover(subject: Subject, building: Building) -> Case:
    inputs = {
        "building": building_text(building),
        "case": Shake(),
        "period": code_period(subject.frame.storeys),
        "limits": dict.fromkeys(CollapseLimits.model_fields),
    }
    return Case(subject.name, ductility_case, inputs, subject.labels, subject.frame.storeys)


def _curves(scope: Scope, storeys: int, models: dict[Subject, Building]) -> Iterator[Case]:
    """Each record is scaled to the MCE at Cu Ta, by a factor rounded so that no processor changes a key."""
    motions, period = scope.motions(storeys), code_period(storeys)
    factors = [float(f"{mce_sa(storeys) / median_sa([motion], period):.7g}") for _, motion in motions]
    for subject in (subject for subject in models if subject.frame.storeys == storeys):
        changes = {"damping_model": "stiffness"} if subject.trial == DAMPING else {}
        building = building_text(with_model(models[subject], changes))
        for (pair, motion), factor in zip(motions, factors, strict=True):
            labels = subject.labels | {"record": pair, "component": motion.horizontal[0].name}
            inputs = {"building": building, "motion": motion, "mce_factor": factor}
            yield Case(f"{subject.name}/{labels['component']}", curve_case, inputs, labels, storeys)
