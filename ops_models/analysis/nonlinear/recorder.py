"""Follows a run step by step, and gathers what it saw into a Response."""

from collections.abc import Callable
from dataclasses import fields

import numpy as np

from ops_models.analysis.nonlinear.gravity import GravityError, GravityState
from ops_models.analysis.nonlinear.member_recorder import MemberRecorder, Reading
from ops_models.analysis.nonlinear.model_warnings import model_warnings, span_ratios
from ops_models.analysis.nonlinear.response import MemberState, Response, Status
from ops_models.analysis.nonlinear.rotation_growth import GrowthRecorder
from ops_models.frame.model import Column, Direction
from ops_models.solver.fiber_model import FiberModel
from ops_models.solver.member_layout import Element
from sidesway_common.arrays import Array

READINGS_A_BLOCK = 20_000  # element readings held before numpy takes them; bounds the memory
_FIELDS = [field.name for field in fields(MemberState)]


class Recorder:
    """Call `record` after every step. Creating it records step 0."""

    def __init__(
        self, loaded: GravityState, direction: Direction, keep_states: bool, start: float = 0.0
    ) -> None:
        self.loaded, self.direction, self.keep_states = loaded, direction, keep_states
        model = self.model = loaded.model
        self.control: list[float] = []
        self._members = MemberRecorder(model)
        self._readings: list[Reading] = []
        self._latest = self._members.read(loaded.ops)
        self._strut_forces: list[list[list[float]]] = []
        self._blocks: list[MemberState] = []
        self._envelopes: tuple[MemberState, MemberState] | None = None
        self._displacements: list[Array] = []
        self._slides: list[Array] = []
        self._group_forces: list[Array] = []
        self.struts = model.struts
        self._at_rest = self.floor_values(loaded.ops.nodeDisp)
        self._base_at_rest = model.base_motion(loaded.ops)
        self._heights = np.array([floor.height for floor in model.frame.floors])
        self._centres = np.array([floor.centre for floor in model.frame.floors])
        self._corners = _storey_corners(model)
        self._corner_drifts = self._corner_drift_matrix()
        self.columns = [element for element in model.elements if isinstance(element.member, Column)]
        self.groups, self._shares = _group_shares(model, self.columns)
        heads = [(e.member.j.x, e.member.j.y) for e in self.columns] + [strut.head for strut in self.struts]
        self._heads = np.array(heads).T
        self._growth = GrowthRecorder()
        self.record(start)

    def floor_values(self, query: Callable[[int], list[float]]) -> Array:
        """Return a nodal quantity at each floor's ux, uy and rz."""
        values = np.zeros((len(self.model.floor_nodes), 3))
        if plane := self.model.plane:
            values[:, "xy".index(plane)] = [query(node)[0] for node in self.model.floor_nodes]
        else:
            values[:] = [(ux, uy, rz) for ux, uy, *_, rz in map(query, self.model.floor_nodes)]
        return values

    def record(self, control: float, most_strain_change: float = np.inf) -> bool:
        """Record the model as it stands, unless a bar's strain has jumped too far; return whether it did."""
        ops = self.loaded.ops
        reading = self._members.read(ops)
        if self._members.strain_change(self._latest, reading) > most_strain_change:
            return False
        self._latest = reading
        self.control.append(control)
        floors, slide = self._present_motion()
        self._displacements.append(floors)
        self._slides.append(slide)
        self._readings.append(reading)
        self._strut_forces.append([ops.eleForce(strut.tag) for strut in self.struts])
        if len(self._readings) * len(self.model.elements) >= READINGS_A_BLOCK:
            self._digest()
        return True

    def _present_motion(self) -> tuple[Array, Array]:
        """Return the motions of the floors and of the base since gravity."""
        ops = self.loaded.ops
        return self.floor_values(ops.nodeDisp) - self._at_rest, self.model.base_motion(
            ops
        ) - self._base_at_rest

    def present_centre_drifts(self) -> Array:
        """Return each storey's signed drift along the direction, as the model now stands."""
        now, slide = self._present_motion()
        return self._drift_at(now[None], slide[None], self._centres)[0, :, "xy".index(self.direction)]

    def present_drifts(self, is_recorded: bool = False) -> Array:
        """Return the largest drift in each storey of the model as it now stands."""
        now, slide = (self._displacements[-1], self._slides[-1]) if is_recorded else self._present_motion()
        drifts = self._corner_drifts @ np.append(now, slide)
        return np.asarray(np.abs(drifts).max(axis=1))

    def _corner_drift_matrix(self) -> Array:
        """Return what turns the motions of the floors and the base into drifts: (storey, drift, motion)."""
        units = np.eye(3 * len(self._heights) + 3)
        floors, slides = units[:, :-3].reshape(len(units), -1, 3), units[:, -3:]
        corners = [self._drift_at(floors, slides, corner) for corner in self._corners]
        return np.moveaxis(np.concatenate(corners, axis=2), 0, 2)

    def collapse(self, is_recorded: bool = False) -> str:
        """Return a sentence if a storey is past the collapse drift or a column has fallen, else nothing."""
        drifts, limit = self.present_drifts(is_recorded), self.model.options.collapse_drift
        if drifts.max() >= limit:
            return f"Storey {drifts.argmax() + 1} passed a drift of {limit:.0%}."
        return self.model.lost_support(self.loaded.ops)

    def displacement(self) -> Array:
        return np.array(self._displacements)

    def storey_forces(self) -> Array:
        """Return each storey's resisting Fx, Fy and torque about the plan's origin: (step, storey, 3)."""
        self._digest()
        return np.asarray(np.concatenate(self._group_forces).sum(axis=2))

    def sum_by_group(self, forces: Array) -> Array:
        """Sum the forces at the heads of columns and struts, (step, element, dof), by storey and group."""
        plane = self.model.plane
        heads = np.zeros((*forces.shape[:2], 3))
        if plane:
            heads[:, :, "xy".index(plane)] = forces[:, :, 3]
        else:
            x, y = self._heads
            heads[:, :, :2] = forces[:, :, 6:8]
            heads[:, :, 2] = forces[:, :, 11] + x * forces[:, :, 7] - y * forces[:, :, 6]
        summed = np.swapaxes(np.swapaxes(heads, 1, 2) @ self._shares.reshape(len(self._shares), -1), 1, 2)
        return summed.reshape(len(forces), *self._shares.shape[1:], 3)

    def response(
        self, status: Status, reason: str, error: float, loosened: list[tuple[int, float]]
    ) -> Response:
        self._digest()
        assert self._envelopes is not None
        rows = {i: row for row, element in enumerate(self._members.elements) for i in element.member_ids}
        member_ids = tuple(sorted(rows))
        unmerged = np.array([rows[i] for i in member_ids])

        def state(block: MemberState, step: int) -> MemberState:
            return MemberState(*(getattr(block, name)[step][unmerged] for name in _FIELDS))

        highest, lowest = self._envelopes
        displacement, spans = self.displacement(), span_ratios(self._members, highest, lowest)
        kept, slides = self._blocks if self.keep_states else [], np.array(self._slides)
        return Response(
            status=status,
            reason=reason,
            model="planar" if self.model.plane else "3d",
            direction=self.direction,
            options=self.model.options,
            modes=self.loaded.modes,
            control=np.array(self.control),
            displacement=displacement,
            drift=self._drift_at(displacement, slides, self._centres),
            edge_drift=self._edge_drift(displacement, slides),
            groups=self.groups,
            group_shear=np.concatenate(self._group_forces)[..., :2],
            member_ids=member_ids,
            first_yield=self._members.first_yield[unmerged],
            highest=state(highest, 0),
            lowest=state(lowest, 0),
            final=state(self._blocks[-1], -1),
            states=tuple(state(block, step) for block in kept for step in range(len(block.axial))),
            equilibrium_error=error,
            loosened=tuple(loosened),
            warnings=model_warnings(self._members, spans, error, loosened),
            span_ratio=float(spans.max()),
            span_hinge_at=self._members.span_hinge_at()[unmerged],
            cracked_modes=self.loaded.cracked,
            growth=self._growth.growth(unmerged),
        )

    def _digest(self) -> None:
        if not self._readings:
            return
        forces = np.array([reading.forces for reading in self._readings])
        block = self._members.states(self._readings, forces)
        self._growth.add(block.plastic_rotation, block.span_rotation, block.span_strain_ratio)
        struts = np.array(self._strut_forces).reshape(len(forces), len(self.struts), forces.shape[2])
        self._group_forces.append(self.sum_by_group(np.hstack([forces[:, self._members.is_column], struts])))
        self._readings, self._strut_forces = [], []
        self._blocks = [*self._blocks, block] if self.keep_states else [block]
        highest, lowest = self._envelopes or (block, block)
        self._envelopes = _extreme(np.max, highest, block), _extreme(np.min, lowest, block)

    def _drift_at(self, displacement: Array, slides: Array, points: Array) -> Array:
        """Return each storey's drift at its own plan point, (storey, 2); `slides` are the base's motions."""

        def moved(floors: Array, centres: Array) -> Array:
            arm = (points - centres)[:, ::-1] * (-1, 1)
            return np.asarray(floors[:, :, :2] + floors[:, :, 2:] * arm)

        below = np.concatenate([slides[:, None], displacement[:, :-1]], axis=1)
        shift = moved(displacement, self._centres) - moved(below, np.vstack([(0, 0), self._centres[:-1]]))
        return np.asarray(shift / self._heights[:, None])

    def _edge_drift(self, displacement: Array, slides: Array) -> Array:
        if self.model.plane:
            return self._drift_at(displacement, slides, self._centres)
        first, second = (self._drift_at(displacement, slides, corner) for corner in self._corners)
        return np.where(np.abs(first) >= np.abs(second), first, second)


def gravity_failure_response(model: FiberModel, direction: Direction, failure: GravityError) -> Response:
    """Return the empty response of a frame that does not carry its own weight."""
    storeys = len(model.frame.floors)
    nothing = MemberState(*(np.zeros((0, *[2] * axes)) for axes in (0, 2, 2, 0, 1, 2)))
    return Response(
        status=failure.status,
        reason=failure.reason,
        model="planar" if model.plane else "3d",
        direction=direction,
        options=model.options,
        modes=None,
        control=np.zeros(0),
        displacement=np.zeros((0, storeys, 3)),
        drift=np.zeros((0, storeys, 2)),
        edge_drift=np.zeros((0, storeys, 2)),
        groups=(),
        group_shear=np.zeros((0, storeys, 0, 2)),
        member_ids=(),
        first_yield=np.zeros((0, 2), dtype=np.int64),
        highest=nothing,
        lowest=nothing,
        final=nothing,
        states=(),
        equilibrium_error=0.0,
        loosened=(),
        warnings=(),
    )


def _extreme(pick: Callable[..., Array], *blocks: MemberState) -> MemberState:
    stacks = (np.concatenate([getattr(block, name) for block in blocks]) for name in _FIELDS)
    return MemberState(*(pick(stack, axis=0, keepdims=True) for stack in stacks))


def _group_shares(model: FiberModel, columns: list[Element]) -> tuple[tuple[str, ...], Array]:
    """Return the groups, and their share of each column and then each strut: (row, storey, group)."""
    frame, struts = model.frame, model.struts
    others = ["braces"] * bool(frame.braces) + [strut.group for strut in struts]
    groups = (*sorted({column.group for column in frame.columns}), *dict.fromkeys(others))
    shares = np.zeros((len(columns) + len(struts), len(frame.floors), len(groups)))
    for row, element in enumerate(columns):
        for member in map(frame.members.__getitem__, element.member_ids):
            assert isinstance(member, Column)
            shares[row, member.storey - 1, groups.index(member.group)] += 1 / len(element.member_ids)
    for row, strut in enumerate(struts, len(columns)):
        shares[row, strut.storey - 1, groups.index(strut.group)] = 1
    return groups, shares


def _storey_corners(model: FiberModel) -> tuple[Array, Array]:
    ranges = np.array([(floor.x_range, floor.y_range) for floor in model.frame.floors])
    return ranges[:, :, 0], ranges[:, :, 1]
