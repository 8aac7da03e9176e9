"""One analysis of a building's sizes, from which its bars are chosen or checked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ops_models.analysis.linear.code_analysis import LinearAnalysis, analyse_building, linear_analysis
from ops_models.building.building import Building
from ops_models.codes import detailing
from ops_models.design import clauses, column_checks
from ops_models.design.beam_bars import reinforce_beams
from ops_models.design.beam_checks import beam_checks, sections_of
from ops_models.design.beam_demands import BeamDemands, beam_demands
from ops_models.design.clauses import Check, each
from ops_models.design.column_bars import ColumnTask, reinforce_columns
from ops_models.design.demands import ColumnDemands, column_demands, combine
from ops_models.design.groups import Rules, concrete_members, grouped, has_drawn_bars, is_drawn
from ops_models.design.higher_modes import Envelope, envelope_of
from ops_models.design.joints import joint_checks, joints_of
from ops_models.design.partial import Target, elastic_columns, target_of
from ops_models.frame.model import DIRECTIONS, Frame
from sidesway_common.units import MPA


@dataclass(frozen=True)
class Basis:
    """The demands on a building. They depend on its sizes and loads, and not on its bars."""

    rules: Rules
    analysis: LinearAnalysis
    target: Target
    beams: BeamDemands
    columns: ColumnDemands
    combination_names: tuple[str, ...]
    protected: frozenset[int]  # the storeys in which elastic columns stand in for the strong-column rule
    envelope: Envelope | None = None  # with `higher_modes`

    def with_least_moments(self, by_id: Mapping[int, tuple[float, float]]) -> "Basis":
        """Return it asking these columns for nominal moments along x and y, under their dead load."""
        least = self.columns.least_moment.copy()
        for column_id, moments in by_id.items():
            least[column_id - 1] = moments
        return replace(self, columns=replace(self.columns, least_moment=least))

    def reinforce(self, frame: Frame) -> Frame:
        """Return the frame with the bars that it lacks."""
        frame = replace(frame, beams=reinforce_beams(frame, self.beams, self.rules))
        return replace(frame, columns=reinforce_columns(self._column_task(frame)))

    def check(self, frame: Frame) -> tuple[Check, ...]:
        """Return every check of a frame that has all its bars."""
        code, task = self.rules.code, self._column_task(frame)
        checks = [*_storey_checks(self.analysis, frame), *self._column_checks(task)]
        demands = self.beams.with_bars(frame, {beam.id: beam for beam in frame.beams})
        special = dict(zip(demands.ids, demands.special, strict=True))
        for beams in grouped(frame.beams, lambda b: (sections_of(b), special[b.id], has_drawn_bars(b))):
            checks += beam_checks(beams, demands.of(beams), code)
        for members in grouped(concrete_members(frame), lambda member: member.section.materials):
            fc, fy = members[0].section.materials.fc / MPA, members[0].section.materials.fy / MPA
            checks += each(clauses.CONCRETE_GRADE, members, detailing.LEAST_FC, fc)
            checks += each(clauses.STEEL_GRADE, members, fy, detailing.greatest_fy(code))
        checks += joint_checks(frame, task.joints, code)
        unknown = _unknown(frame)
        return tuple(check for check in checks if (check.member, check.clause) not in unknown)

    def slab_checks(self, frame: Frame) -> tuple[Check, ...]:
        """Return the strong-column checks with the slab's bars, where the design left those out."""
        if self.rules.options.slab_bars or all(b.section.flange == b.flange for b in frame.beams):
            return ()
        return tuple(_strong_column_checks(self._column_task(frame, with_slabs=True)))

    def _column_task(self, frame: Frame, with_slabs: bool = False) -> ColumnTask:
        joints = joints_of(frame, self.beams, with_slabs or self.rules.options.slab_bars)
        strong = column_checks.strong_column_joints(
            frame, joints, self.columns, self.rules.code, self.protected
        )
        return ColumnTask(frame, self._with_envelope(frame), joints, strong, self.rules)

    def _with_envelope(self, frame: Frame) -> ColumnDemands:
        """The envelope depends on the beams' bars, so it joins the demands only once they are chosen."""
        if self.envelope is None:
            return self.columns
        added = self.envelope.forces(joints_of(frame, self.beams, with_slabs=True))
        return replace(
            self.columns,
            forces=np.concatenate([self.columns.forces, added], axis=1),
            target_shear=np.maximum(self.columns.target_shear, self.envelope.shear),
        )

    def _column_checks(self, task: ColumnTask) -> Iterator[Check]:
        delivered = task.joints.delivered(self.columns.joint_share)
        for columns in grouped(task.frame.columns, lambda column: (column.section, is_drawn(column))):
            rows, demands = [column.id - 1 for column in columns], task.demands.of(columns)
            yield from column_checks.column_checks(
                columns,
                demands,
                delivered[rows],
                self.rules.code,
                self.combination_names,
                task.frame.directions,
            )
        yield from _strong_column_checks(task)


def _unknown(frame: Frame) -> set[tuple[int, clauses.Clause]]:
    """Return the member ids and clauses that bars given as an area or a ratio leave open."""
    return {
        (member.id, clause)
        for member in concrete_members(frame)
        if not is_drawn(member)
        for clause in clauses.ON_DRAWN_BARS_AND_HOOPS + clauses.ON_DRAWN_BARS * (not has_drawn_bars(member))
    }


def _strong_column_checks(task: ColumnTask) -> Iterator[Check]:
    lowest = np.zeros_like(task.joints.nominal)
    for columns in grouped(task.frame.columns, lambda column: column.section):
        moments = column_checks.nominal_moments(columns[0].section, task.demands.of(columns).axial)
        lowest[[column.id - 1 for column in columns]] = moments.min(axis=3)
    asked, given = column_checks.strong_column_sums(task.joints, lowest)
    for row, plane in np.argwhere(task.strong).tolist():
        column = task.frame.columns[row]
        for sway in (0, 1):
            sums = float(asked[row, plane, sway]), float(given[row, plane, sway])
            where = f"sway toward {'+-'[sway]}{DIRECTIONS[plane]}"
            yield Check(clauses.STRONG_COLUMN, column.id, column.storey, *sums, where)


def basis_of(building: Building) -> Basis:
    """Analyse the building and find what its design method asks of each member.

    Raises:
        InputError: The building has no earthquake, or the method cannot apply to it.
    """
    seismic = building.seismic_for("the design of bars")
    analysis, options = analyse_building(building), building.design
    frame, target = analysis.frame, target_of(analysis, options)
    elastic = elastic_columns(frame) * (target.cases is not None)
    protected = frozenset(column.storey for column in frame.columns if elastic[column.id - 1])
    combined = combine(analysis, target.cases)
    to_centres = options.moments_at == "centrelines"
    columns = column_demands(analysis, combined, ((elastic > 0) | to_centres).tolist())
    # With no strong-column rule, a neighbour that yields early leaves a column all of the beams' moment.
    unruled = np.array([c.role == "plastic" and c.storey in protected for c in frame.columns])
    columns = replace(
        columns,
        target_shear=options.target_R * columns.shear * elastic[:, None],
        joint_share=np.where(unruled[:, None, None], 1.0, columns.joint_share),
    )
    names = [combination.name for combination in combined.combinations]
    names[len(analysis.combinations) :] = [f"{name} (target)" for name in names[len(analysis.combinations) :]]
    rules = Rules(options.edition(seismic.code), options)
    beams = beam_demands(frame, combined, to_centres)
    envelope = envelope_of(analysis, columns, options.higher_modes_factor) if options.higher_modes else None
    names += envelope.names if envelope else ()
    return Basis(rules, analysis, target, beams, columns, tuple(names), protected, envelope)


def _storey_checks(analysis: LinearAnalysis, reinforced: Frame) -> Iterator[Check]:
    if analysis.seismic.beta == "bars":  # the limit on stability depends on them
        analysis = linear_analysis(replace(analysis.model, frame=reinforced), analysis.seismic, analysis.wind)
    for direction, found in analysis.storeys.items():
        for row, floor in enumerate(analysis.frame.floors):
            limits = [
                (clauses.DRIFT, 100 * found.checked_drift[row], 100 * found.limit),
                (clauses.STABILITY, found.theta[row], found.theta_max),
            ]
            if found.service_limit is not None:
                service = 100 * found.service_drift[row], 100 * found.service_limit[row]
                limits.append((clauses.SERVICE_DRIFT, *service))
            for clause, demand, limit in limits:
                yield Check(clause, 0, floor.storey, float(demand), float(limit), f"along {direction}")
