"""`design.higher_modes`: an envelope of the elastic columns' forces in the MCE, from one more modal analysis.

Yielding limits what the beams carry, but not how the elastic columns bend between the floors. So the members
that yield are given a secant stiffness, as in Shibata and Sozen's substitute structure, and every mode of
that frame takes the MCE unreduced, as the higher modes of a wall do in Priestley's modified superposition.
A base that is too strong to yield bends its column like a cantilever, which Paulay and Priestley's straight
envelope for walls covers.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ops_models.analysis.linear.code_analysis import LinearAnalysis
from ops_models.analysis.linear.effects import Effects, merge, plane_of
from ops_models.analysis.linear.elastic import ElasticModel, solve_elastic
from ops_models.analysis.modes import Modes, floor_masses
from ops_models.building.linear_options import LinearOptions
from ops_models.codes.concrete import PROBABLE_STRESS
from ops_models.codes.seismic import cqc_correlation
from ops_models.design.demands import ColumnDemands
from ops_models.design.joints import Joints
from ops_models.design.load_path import is_special
from ops_models.frame.model import Column, Direction, Frame, Gravity, Node
from ops_models.frame.stiffness import cracked_stiffness
from sidesway_common.arrays import Array
from sidesway_common.units import G

OVERSTRENGTH = 3.0  # of a moment frame, as in ASCE 7: its ductility is R over this
LEAST_ORTHOGONAL = 0.3
RISE = 0.5  # of the modes' moments, from the base to the top. It was fitted: see the study higher-modes
GRAVITY = Gravity(1.0, 0.25)


@dataclass(frozen=True)
class Envelope:
    """Sizes of forces at the joints' centres, in kN and m. Moments have the axes (column, end, plane)."""

    factor: float  # on the modes' forces
    secant_share: float
    modes: Modes  # of the yielded frame
    accelerations: Array  # (mode,): the MCE's, in g
    directions: tuple[Direction, ...]
    orthogonal: float
    elastic: Array  # (column,): 1 for an elastic column
    protected: Array  # (column, end, 1): 1 at an elastic column's ends above the base
    height: Array  # (column, end, 1): as a share of that of its line of columns
    base_moment: Array  # (column, 1, plane): the method's own, at the base of that line
    first_mode: tuple[Effects, ...]  # for each direction, of the columns alone
    all_modes: tuple[Effects, ...]
    gravity_axial: Array  # (column,)
    sway_axial: Array  # (direction, column): the nominal earthquake's, with overstrength

    @property
    def names(self) -> tuple[str, ...]:
        """Those of the combinations in `forces`."""
        return tuple(
            f"higher modes along {way}, {side} axial force"
            for way in self.directions
            for side in ("least", "greatest")
        )

    @property
    def shear(self) -> Array:
        """(column, plane)."""
        shears = [self._of_modes(way).shear[:, 0] for way in self.directions]
        return np.asarray(np.max(shears, axis=0) * self.elastic[:, None])

    @property
    def amplification(self) -> Array:
        return 1 + RISE * self.height

    @property
    def moments_from_base(self) -> Array:
        return np.asarray(self.base_moment * (1 - self.height) * self.protected)

    def amplified_moments(self, leading: Direction) -> Array:
        return np.asarray(self._of_modes(leading).moment * self.amplification * self.protected)

    def beam_moments(self, joints: Joints) -> Array:
        """Return each end's part of the beams' moments. `joints` must count the slabs' bars."""
        is_shared = (joints.above >= 0) & (self.elastic * self.elastic[joints.above] > 0)
        head = PROBABLE_STRESS * joints.nominal.max(axis=2) / (1 + is_shared[:, None])
        return np.asarray(np.stack([head[joints.below], head], axis=1) * self.protected)

    def moments(self, joints: Joints, leading: Direction) -> Array:
        """Return the moments with all of the earthquake along `leading`, and a share of the other."""
        least = np.maximum(self.beam_moments(joints), self.moments_from_base)
        shares = np.where(np.arange(2) == plane_of(leading), 1.0, self.orthogonal)
        return np.asarray(np.maximum(self.amplified_moments(leading), shares * least))

    def axial_range(self, leading: Direction) -> Array:
        """(2, column): the least and the greatest compression."""
        swing = self._shares(leading) @ self.sway_axial
        return np.asarray((self.gravity_axial + np.outer([-1, 1], swing)) * self.elastic)

    def forces(self, joints: Joints) -> Array:
        """Return more combinations for `ColumnDemands.forces`. They ask nothing of a plastic column."""
        found = np.zeros((len(self.elastic), len(self.directions), 2, 3, 3))
        for index, way in enumerate(self.directions):
            found[:, index, :, :, 0] = self.axial_range(way).T[:, :, None]
            found[:, index, :, :2, 1:] = self.moments(joints, way)[:, None]
        return found.reshape(len(self.elastic), -1, 3, 3)

    def _shares(self, leading: Direction) -> Array:
        return np.array([1.0 if way == leading else self.orthogonal for way in self.directions])

    def _of_modes(self, leading: Direction) -> Effects:
        factors = self.factor * self._shares(leading)
        return merge(lambda *parts: np.tensordot(factors, parts, axes=1), *self.all_modes)


def secant_share(R: float) -> float:
    """Return the stiffness that a yielding member keeps: one over the ductility."""
    return min(OVERSTRENGTH / R, 1.0)


def envelope_of(analysis: LinearAnalysis, by_method: ColumnDemands, factor: float) -> Envelope:
    frame, seismic = analysis.frame, analysis.seismic
    share, count = secant_share(seismic.R), len(frame.columns)
    model = yielded_model(frame, share)
    accelerations = seismic.mce_factor * seismic.design_spectrum().sa(model.modes.periods)
    first_mode, all_modes = zip(*_responses(model, accelerations), strict=True)
    elastic = np.array([column.role == "elastic" for column in frame.columns], dtype=float)
    above_base = np.array([[[column.storey > 1], [True]] for column in frame.columns])
    nominal_axial = np.array([analysis.cases[f"E{way}"].axial[:count] for way in frame.directions])
    lines = [_ends_of_line(frame, column) for column in frame.columns]
    levels = np.array([(c.i.z, c.j.z) for c in frame.columns]) - [[lowest.i.z] for lowest, _ in lines]
    heights = levels / [[highest.j.z - lowest.i.z] for lowest, highest in lines]
    at_feet = np.abs(by_method.forces[:, :, :1, 1:]).max(axis=1)
    return Envelope(
        factor=factor,
        secant_share=share,
        modes=model.modes,
        accelerations=accelerations,
        directions=frame.directions,
        orthogonal=0.0 if frame.is_plane else max(seismic.orthogonal, LEAST_ORTHOGONAL),
        elastic=elastic,
        protected=elastic[:, None, None] * above_base,
        height=heights[:, :, None],
        base_moment=at_feet[[lowest.id - 1 for lowest, _ in lines]],
        first_mode=first_mode,
        all_modes=all_modes,
        gravity_axial=analysis.model.under_gravity(GRAVITY).axial[:count],
        sway_axial=seismic.omega0 * np.abs(nominal_axial),
    )


def _ends_of_line(frame: Frame, column: Column) -> tuple[Column, Column]:
    """Return the lowest and the highest of the columns that stand on one another."""
    lowest = highest = column
    while below := frame.column_below(lowest.i):
        lowest = below
    while above := frame.column_above(highest.j):
        highest = above
    return lowest, highest


def yielded_model(frame: Frame, share: float) -> ElasticModel:
    """Solve the frame with `share` of the stiffness in whatever yields.

    It starts from the code's cracked stiffnesses whatever the file's `linear` says, as the rule was set so.
    """
    protected = {column.storey for column in frame.columns if column.role == "elastic"}
    yielding = [c.id - 1 for c in frame.columns if c.role == "plastic" and c.storey in protected]
    yielding += [beam.id - 1 for beam in frame.beams if is_special(frame, frame.run_of[beam.id])]
    cracked = cracked_stiffness(frame, LinearOptions(torsion=share))
    EI = cracked.EI.copy()
    EI[yielding] *= share
    feet = {
        c.i.id: _on_spring(c.i, 3 * share * EI[c.id - 1] / c.length) for c in frame.columns if c.storey == 1
    }
    nodes = tuple(feet.get(node.id, node) for node in frame.nodes)
    braces = tuple(replace(brace, area=share * brace.area) for brace in frame.braces)
    return solve_elastic(replace(frame, nodes=nodes, braces=braces), replace(cracked, EI=EI))


def _on_spring(foot: Node, hinge: Array) -> Node:
    """Return the foot on the spring that stands for its hinge in each plane, unless its own is softer."""
    along_x, along_y = np.minimum(foot.support.rotation, hinge).tolist()
    return replace(foot, support=replace(foot.support, rotation=(along_x, along_y)))


def _responses(model: ElasticModel, accelerations: Array) -> Iterator[tuple[Effects, Effects]]:
    """Yield for each direction the sizes of the columns' forces in its first mode, and in all by CQC."""
    frame, modes = model.frame, model.modes
    inertia = modes.shapes * floor_masses(frame.floors)
    correlation = cqc_correlation(modes.periods)

    def combined(modal: Array) -> Array:
        return np.asarray(np.sqrt(np.abs((modal * np.tensordot(correlation, modal, axes=1)).sum(axis=0))))

    for way in frame.directions:
        peaks = inertia[:, :, plane_of(way)].sum(axis=1) * accelerations * G
        loads = inertia * peaks[:, None, None]
        first = merge(np.abs, model.under_floor_loads(loads[modes.dominant(way)]))
        yield _of_columns(frame, first), _of_columns(frame, merge(combined, model.under_floor_loads(loads)))


def _of_columns(frame: Frame, effects: Effects) -> Effects:
    rows = slice(len(frame.columns))
    return replace(effects, axial=effects.axial[rows], moment=effects.moment[rows], shear=effects.shear[rows])
