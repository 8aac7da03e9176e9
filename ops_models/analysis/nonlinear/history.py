"""Nonlinear time history of the fiber model."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ground_motions.record import Motion
from ops_models.analysis.modes import Modes, floor_masses
from ops_models.analysis.nonlinear.excitation import (
    Damping,
    Excitation,
    plan_damping,
    plan_excitation,
    vertical_damping_ratio,
    vertical_mass_commands,
)
from ops_models.analysis.nonlinear.gravity import (
    GravityError,
    GravityState,
    apply_gravity,
    cracked_modes,
    ready_to_shake,
    takes_quick_steps,
    with_matched_elements,
)
from ops_models.analysis.nonlinear.hinge_reader import rows_of
from ops_models.analysis.nonlinear.model_warnings import EQUILIBRIUM_LIMIT
from ops_models.analysis.nonlinear.modelling import nonlinear_model
from ops_models.analysis.nonlinear.recorder import Recorder, gravity_failure_response
from ops_models.analysis.nonlinear.response import Energy, ModelKind, Response, Status
from ops_models.building.model_options import ModelOptions
from ops_models.frame.model import DIRECTIONS, Direction, Frame
from ops_models.solver.commands import Command, execute
from ops_models.solver.fiber_model import FiberModel
from ops_models.solver.gauges import Gauge
from ops_models.solver.progress import report_progress
from ops_models.solver.stepping import IN_QUARTERS, LADDER, TIME, Stepper
from sidesway_common.arrays import Array
from sidesway_common.findings import Caution

ENERGY_LIMIT = 0.05
OVERDAMPED = 1.2  # times the asked ratio
_STEPS_BETWEEN_VERDICTS = 50
MOST_STARTS = 4
# In one step. A wild iteration can spin a joint, which has no inertia, into a far-off equilibrium.
FALSE_STRAIN_CHANGE = 0.04
IMPOSSIBLE_STRAIN_CHANGE = 1.0  # not believed even in shorter steps, or at the last start
FALSE_COLLAPSE_ERROR = 1.0  # forces that are out by their own size show nothing about the frame
LOOSE_ELEMENTS = 1e-3  # kJ
_CAREFUL_STEPS = 5  # on each side of the one that failed

HasFailed = Callable[[Response], bool]


def time_history(
    frame: Frame,
    options: ModelOptions,
    motion: Motion,
    direction: Direction,
    *,
    model: ModelKind = "planar",
    keep_states: bool = False,
    has_failed: HasFailed | None = None,
) -> Response:
    """Excite the frame with the motion as it is given, then let it vibrate freely.

    The first component acts along `direction`, the second across it in 3D, and the vertical if there is one.
    `has_failed` is shown the response so far now and then, and may end the run as a collapse.
    """
    fibers = nonlinear_model(frame, options, direction, model)
    cracked = cracked_modes(frame, options, direction, model)
    run = partial(_run, cracked, motion, direction, keep_states, has_failed)
    response = _with_restarts(fibers, run)
    is_doubtful = response.status == "not_converged" or response.equilibrium_error > EQUILIBRIUM_LIMIT
    if is_doubtful and takes_quick_steps(fibers):
        # Near collapse, the wide tolerance can let a frame jump to a false state that looks like one.
        response = _with_restarts(replace(fibers, allows_quick_steps=False), run)
    if response.status == "collapsed" and response.equilibrium_error > FALSE_COLLAPSE_ERROR:
        reason = "The solver settled in a false state, far out of equilibrium."
        return replace(response, status="not_converged", reason=reason)
    return response


def _with_restarts(fibers: FiberModel, run: Callable[[FiberModel, "_Restart"], Response]) -> Response:
    """A run that finds no equilibrium, or a false one, starts again with shorter steps round that instant."""
    fibers = with_matched_elements(fibers, TIME)
    careful: set[int] = set()
    for start in range(1, MOST_STARTS + 1):
        restart = _Restart(careful, FALSE_STRAIN_CHANGE if start < MOST_STARTS else IMPOSSIBLE_STRAIN_CHANGE)
        response = run(fibers, restart)
        stuck = len(response.control)
        if response.status != "not_converged" or not stuck:
            break
        if stuck in careful:
            return run(fibers, restart._replace(general_solver=True))
        # An element can accept a state that no step leads on from, and the solver cannot take it back.
        careful.update(range(stuck - _CAREFUL_STEPS, stuck + _CAREFUL_STEPS + 1))
        if fibers.options.tension:
            # A section that sheds its tension as it yields can peak at the instant accepted.
            fibers = fibers.with_element_tolerance(LOOSE_ELEMENTS)
    return response


class _Restart(NamedTuple):
    careful: Collection[int]  # the steps to take in quarters
    strain_change: float  # the largest that is believed in any other step
    general_solver: bool = False


def _run(
    cracked: Modes | None,
    motion: Motion,
    direction: Direction,
    keep_states: bool,
    has_failed: HasFailed | None,
    fibers: FiberModel,
    restart: _Restart,
) -> Response:
    try:
        loaded = ready_to_shake(apply_gravity(fibers, cracked))
    except GravityError as failure:
        return gravity_failure_response(fibers, direction, failure)
    excitation, damping, commands = plan_history(loaded, motion, direction)
    vertical_error = loaded.vertical_error()
    vertical_damping = vertical_damping_ratio(loaded) if motion.vertical else 0.0
    recorder = Recorder(loaded, direction, keep_states, excitation.start)
    execute(commands)
    stepper = loaded.stepper(TIME)
    if restart.general_solver and damping.in_members:  # UmfPack has no room for modal damping
        stepper.take_general_solver()
    balance = _Balance(recorder, damping)
    status, reason = _integrate(stepper, excitation, recorder, balance, has_failed, restart)

    energy, shear_error = balance.close(excitation)
    response = recorder.response(status, reason, max(vertical_error, shear_error), stepper.loosened)
    warnings = list(response.warnings)
    if fibers.options.damping_model == "modal" and damping.in_members:
        text = "Rayleigh damping stands in for modal, which would leave vertical motion undamped."
        warnings.append(Caution(text, "damping_model"))
    if vertical_damping > OVERDAMPED * (asked := fibers.options.damping):
        text = (
            f"Rayleigh damping gives the vertical mode about {vertical_damping:.0%}, where "
            f"{asked * 100:g}% was asked for. The swing of the columns' axial forces is too small."
        )
        warnings.append(Caution(text, "vertical_damping", vertical_damping, asked))
    if fibers.options.tension and restart.careful:
        text = (
            f"The run was started again, with the elements' own tolerance loosened to {LOOSE_ELEMENTS:g} kJ."
        )
        warnings.append(Caution(text, "loosened_elements", LOOSE_ELEMENTS))
    if energy.error > ENERGY_LIMIT:
        text = f"The energy balance is out by {energy.error:.1%}: run again with `accuracy: fine`."
        warnings.append(Caution(text, "energy_balance", energy.error, ENERGY_LIMIT))
    residual = _rest_position(response.drift, excitation.free_steps) if status == "completed" else None
    return replace(response, energy=energy, residual_drift=residual, warnings=tuple(warnings))


def plan_history(
    loaded: GravityState, motion: Motion, direction: Direction
) -> tuple[Excitation, Damping, list[Command]]:
    model = loaded.model
    excitation = plan_excitation(model, loaded.cracked, motion, direction)
    modal = model.options.damping_model == "modal" and not motion.vertical
    damping = plan_damping(model, loaded.modes if modal else loaded.cracked, modal)
    masses = vertical_mass_commands(model) if motion.vertical else []
    return excitation, damping, [*masses, *damping.commands, *excitation.commands()]


def _integrate(
    stepper: Stepper,
    excitation: Excitation,
    recorder: Recorder,
    balance: "_Balance",
    has_failed: HasFailed | None,
    restart: _Restart,
) -> tuple[Status, str]:
    for step in range(1, excitation.steps + 1):
        time = excitation.start + step * excitation.step
        is_careful = step in restart.careful
        converged = stepper.advance(excitation.step, IN_QUARTERS if is_careful else LADDER)
        if converged:
            if not recorder.record(time, IMPOSSIBLE_STRAIN_CHANGE if is_careful else restart.strain_change):
                return "not_converged", f"The solver settled in a false state at {time:.2f} s."
            balance.record()
        if collapse := recorder.collapse(is_recorded=converged):
            return "collapsed", f"{collapse[:-1]} at {time:.2f} s."
        if not converged:
            return "not_converged", f"No equilibrium was found at {time:.2f} s."
        is_due = step % _STEPS_BETWEEN_VERDICTS == 0
        if has_failed and is_due and has_failed(recorder.response("completed", "", 0.0, [])):
            return "collapsed", f"A stated limit was passed by {time:.2f} s."
        report_progress(step / excitation.steps)
    return "completed", ""


def _rest_position(drift: Array, free_steps: int) -> Array:
    """Average the free vibration through a Hann window, which all but cancels the sway that is left."""
    tail = drift[-free_steps - 1 :]
    return np.asarray(np.average(tail, axis=0, weights=np.hanning(len(tail) + 2)[1:-1]))


class _Balance:
    """Checks the floors' equations of motion with forces read from the columns, not from the integrator."""

    def __init__(self, recorder: Recorder, damping: Damping) -> None:
        self.recorder, self.damping = recorder, damping
        self._columns = [element.tags[-1] for element in recorder.columns]
        self._gauge = Gauge([(tag, ("rayleighForces",)) for tag in self._columns])
        # These elements do not report their damping forces, which are found as a difference.
        self._silent = [(row, strut.tag) for row, strut in enumerate(recorder.struts, len(self._columns))]
        self._are_fibers = not (recorder.model.plane and recorder.model.options.has_point_hinges)
        for row, column in enumerate(() if self._are_fibers else recorder.columns):
            self._silent += [(row, tag) for tag in (column.tags[-1], *column.parallel_tags[-1:])]
        at_rest = np.zeros((len(recorder.model.frame.floors), 3))
        self._velocities, self._accelerations, self._storey_damping = [at_rest], [at_rest], [at_rest]

    def record(self) -> None:
        recorder, ops = self.recorder, self.recorder.loaded.ops
        self._velocities.append(recorder.floor_values(ops.nodeVel))
        self._accelerations.append(recorder.floor_values(ops.nodeAccel))
        forces = np.zeros((1, len(self._columns) + len(recorder.struts), 6 if recorder.model.plane else 12))
        if self.damping.in_members:
            if self._are_fibers:
                forces[0, : len(self._columns)] = self._gauge.read(ops).reshape(len(self._columns), -1)
            if self._silent:
                rows, tags = zip(*self._silent, strict=True)
                whole, static = (
                    rows_of(map(read, tags), len(tags)) for read in (ops.eleDynamicalForce, ops.eleForce)
                )
                np.add.at(forces[0], list(rows), whole - static)
        self._storey_damping.append(recorder.sum_by_group(forces)[0].sum(axis=1))

    def close(self, excitation: Excitation) -> tuple[Energy, float]:
        """Return the energies, and the root-mean-square error of the storey shears as a share of theirs."""
        recorder, model = self.recorder, self.recorder.model
        masses, velocity = floor_masses(model.frame.floors), np.array(self._velocities)
        ground = np.zeros((len(velocity), 1, 3))
        for slot, way in enumerate(DIRECTIONS):
            if model.plane in (None, way) and (dof := model.sway_dof(way)) in excitation.accelerations:
                ground[:, 0, slot] = excitation.accelerations[dof][: len(velocity)]

        storeys = recorder.storey_forces()
        resisting = self._on_floors(storeys - storeys[0])
        damping = self._on_floors(np.array(self._storey_damping))
        damping += (velocity.reshape(len(velocity), -1) @ self.damping.on_floors).reshape(velocity.shape)
        moves = np.diff(recorder.displacement(), axis=0)

        def work(force: Array) -> Array:
            return np.append(0.0, np.cumsum(((force[1:] + force[:-1]) / 2 * moves).sum(axis=(1, 2))))

        kinetic = (masses * velocity**2).sum(axis=(1, 2)) / 2
        energy = Energy(work(-masses * ground), kinetic, work(damping), work(resisting))
        unbalanced = masses * (np.array(self._accelerations) + ground) + damping + resisting
        shear_error = np.linalg.norm(np.cumsum(unbalanced[:, ::-1, :2], axis=1))
        return energy, float(shear_error / max(float(np.linalg.norm(storeys[..., :2])), 1e-3))

    def _on_floors(self, storeys: Array) -> Array:
        """Turn storey forces into what each floor resists, the torque about its own centre of mass."""
        floors = storeys - np.concatenate([storeys[:, 1:], np.zeros_like(storeys[:, :1])], axis=1)
        if not self.recorder.model.plane:
            x, y = np.array([floor.centre for floor in self.recorder.model.frame.floors]).T
            floors[..., 2] -= x * floors[..., 1] - y * floors[..., 0]
        return np.asarray(floors)
