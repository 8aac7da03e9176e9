"""The fiber model in motion, against linear dynamics solved here."""

from dataclasses import replace
from unittest import mock

import numpy as np
import pytest
from pytest import approx
from scipy import signal

from ground_motions.record import Motion, Record
from ground_motions.suites import bundled_motion, load_motions
from ops_models.analysis.nonlinear.history import time_history
from ops_models.building.reader import read_building
from ops_models.frame.build import build_frame
from ops_models.solver.stepping import FAST, LADDER, TIME, Stepper
from studies.jobs.preparation import model_options, prepare


def el_centro(factor, seconds=5.0, vertical=False):
    def cut(record):
        return replace(record, acceleration=factor * record.acceleration[: round(seconds / record.dt)])

    whole = bundled_motion("el-centro")
    return Motion("excerpt", tuple(map(cut, whole.horizontal)), cut(whole.vertical) if vertical else None)


@pytest.fixture(scope="module")
def shake(make_building):
    def run(motion, direction="x", kind="planar", **keys):
        building = make_building(bars=True, **keys)
        frame = build_frame(building)
        return frame, time_history(frame, building.model, motion, direction, model=kind)

    return run


def by_modes(frame, response, records, ratios):
    """Return the roof's ux, uy and rz, summed over exactly integrated oscillators."""
    masses, time = np.array([floor.mass for floor in frame.floors]), response.control
    roof = np.zeros((len(time), 3))
    for period, shape, ratio in zip(response.modes.periods, response.modes.shapes, ratios, strict=True):
        omega = 2 * np.pi / period
        force = sum(
            -(masses @ shape[:, plane]) * np.interp(time, record.time, record.acceleration, right=0)
            for plane, record in records.items()
        )
        sway = signal.lsim(([1], [1, 2 * ratio * omega, omega**2]), force, time - time[0])[1]
        roof += np.outer(sway, shape[-1])
    return roof


def assert_alike(found, expected):
    assert np.abs(found).max() == approx(np.abs(expected).max(), rel=0.03)
    assert np.linalg.norm(found - expected) < 0.1 * np.linalg.norm(expected)


def test_a_weak_motion_agrees_with_modal_superposition(shake):
    motion = el_centro(0.01).single()
    frame, response = shake(motion)
    over_first = response.modes.periods[0] / response.modes.periods
    rayleigh = 0.05 * (5 / over_first + over_first) / 6  # 5% at the first period and at a fifth of it
    assert_alike(
        response.displacement[:, -1, 0], by_modes(frame, response, {0: motion.horizontal[0]}, rayleigh)[:, 0]
    )
    assert response.energy.error < 0.01


def test_two_components_twist_an_eccentric_building_as_its_modes_say(shake):
    """The first component acts along y here."""
    columns = [
        {"size": "500x500", "bars": "12D22", "hoops": "4D13-100"},
        {"at": ["A1"], "size": "700x700", "bars": "16D22"},
    ]
    motion = el_centro(0.01, seconds=4)
    frame, response = shake(motion, "y", "3d", columns=columns, model={"damping_model": "modal"})
    expected = by_modes(frame, response, dict(zip((1, 0), motion.horizontal, strict=True)), [0.05] * 6)
    for axis in range(3):
        assert_alike(response.displacement[:, -1, axis], expected[:, axis])


@pytest.mark.parametrize("geometry", ["p-delta", "p-small-delta"])
@pytest.mark.parametrize("damping_model", ["rayleigh", "modal", "stiffness"])
def test_free_vibration_dies_away_at_the_damping_ratio(shake, damping_model, geometry):
    kick = Motion("kick", (Record("kick", 0.01, 0.05 * np.sin(np.linspace(0, np.pi, 20))),))
    model = {"damping": 0.03, "damping_model": damping_model, "free_vibration": 2, "geometry": geometry}
    roof = shake(kick, storeys=[4], model=model)[1].displacement[:, 0, 0]
    crests = roof[signal.find_peaks(roof)[0]]
    assert np.log(crests[0] / crests[4]) / (8 * np.pi) == approx(0.03, rel=0.05)


def test_a_slow_vertical_motion_adds_mass_times_acceleration_to_the_columns(make_building):
    swell = Record("up", 0.01, 2.0 * np.sin(np.linspace(0, np.pi, 101)) ** 2)
    motion = Motion("lift", (swell.scaled(1e-4),), swell)
    building = make_building(bars=True, storeys=[4], model={"free_vibration": 0})
    frame = build_frame(building)
    response = time_history(frame, building.model, motion, "x", keep_states=True)
    carried = np.array([state.axial[: len(frame.columns)].sum() for state in response.states])
    assert (carried - carried[0]).max() == approx(2.0 * frame.floors[0].mass, rel=0.02)


def test_a_strong_motion_balances_its_energy_and_leaves_a_lean(shake):
    _, response = shake(el_centro(2.5).single())
    assert response.status == "completed"
    assert response.energy.error < 0.01
    assert response.equilibrium_error < 0.02
    assert response.energy.absorbed[-1] > 0.3 * response.energy.input[-1]
    assert 0 < np.abs(response.residual_drift).max() < np.abs(response.drift).max() / 2


def test_collapse_and_a_failure_to_converge_stay_apart(shake):
    _, collapsed = shake(el_centro(2.5).single(), model={"collapse_drift": 0.01})
    assert (collapsed.status, collapsed.residual_drift) == ("collapsed", None)

    advance, hopeless = Stepper.advance, ((FAST._replace(iterations=1),),)

    def starved(stepper, step, ladder=LADDER):
        return advance(stepper, step, hopeless if stepper.control is TIME else ladder)

    with mock.patch.object(Stepper, "advance", starved):
        _, stuck = shake(el_centro(2.5).single())
    assert (stuck.status, stuck.residual_drift) == ("not_converged", None)


def test_a_run_that_gets_stuck_starts_again_with_shorter_steps_there(shake):
    advance, motion = Stepper.advance, el_centro(2.5, seconds=3).single()

    def stuck_at_a_whole_step(stepper, step, ladder=LADDER):
        return (stepper.steps, ladder) != (100, LADDER) and advance(stepper, step, ladder)

    with mock.patch.object(Stepper, "advance", stuck_at_a_whole_step):
        _, again = shake(motion)
    _, undisturbed = shake(motion)
    assert (again.status, len(again.control)) == ("completed", len(undisturbed.control))
    assert np.abs(again.drift).max() == approx(np.abs(undisturbed.drift).max(), rel=0.01)


def test_a_joint_spun_into_a_false_equilibrium_is_not_believed(reference):
    """Unchecked, a roof beam's hinge turns 1.4 rad here while no storey drifts 10%."""
    building = prepare(read_building("quickstart").changed(model={}, design={})).building
    (motion,) = load_motions([reference / "records" / "far_field" / "RSN68_SFERN_PEL180.AT2"])
    response = time_history(
        build_frame(building), model_options(building, False), motion.scaled(12.90578), "x"
    )
    assert response.status == "completed"
    assert response.highest.plastic_rotation.max() < 1.5 * np.abs(response.drift).max()


def test_false_alarms_change_no_result(shake):
    motion = el_centro(2.5, seconds=3).single()
    with mock.patch("ops_models.analysis.nonlinear.history.FALSE_STRAIN_CHANGE", 1e-4):
        _, nervous = shake(motion)
    assert nervous.status == "completed"
    assert np.abs(nervous.drift).max() == approx(np.abs(shake(motion)[1].drift).max(), rel=0.01)


def test_an_impossible_jump_is_neither_believed_in_shorter_steps_nor_recorded(make_building):
    building, motion = make_building(bars=True), el_centro(2.5, seconds=3).single()
    limits = {"FALSE_STRAIN_CHANGE": 2e-4, "IMPOSSIBLE_STRAIN_CHANGE": 2e-4}
    with mock.patch.multiple("ops_models.analysis.nonlinear.history", **limits):
        response = time_history(build_frame(building), building.model, motion, "x", keep_states=True)
    assert response.status == "not_converged" and "false state" in response.reason
    strains = np.array([state.strain_ratio for state in response.states]) * building.materials.fy / 200_000
    assert 1e-4 < np.abs(np.diff(strains, axis=0)).max() <= 2e-4


def test_the_defaults_are_within_three_percent_of_the_fine_model(shake):
    usual, fine = (
        shake(el_centro(1.5).single(), model={"accuracy": accuracy})[1] for accuracy in ("standard", "fine")
    )
    assert np.abs(usual.drift).max() == approx(np.abs(fine.drift).max(), rel=0.03)
    assert np.abs(usual.storey_shear[:, 0]).max() == approx(np.abs(fine.storey_shear[:, 0]).max(), rel=0.03)


def test_a_record_that_excites_the_higher_modes_gets_a_shorter_step(shake):
    def step(period):
        time = np.arange(0, 1.5, 0.005)
        sine = Motion("sine", (Record("sine", 0.005, 0.01 * np.sin(2 * np.pi * time / period)),))
        _, response = shake(sine, storeys=[4] * 5, model={"free_vibration": 0})
        return np.diff(response.control).mean(), response.modes.periods

    usual, periods = step(1.5)
    assert usual == approx(0.02)
    assert step(periods[2])[0] < 0.0151


KICK = Record("kick", 0.01, 0.05 * np.sin(np.linspace(0, np.pi, 20)))


@pytest.mark.parametrize(
    "keys",
    [
        {"braces": [{"at": ["A1-B1", "A2-B2"], "area": 2000, "shape": "cross"}]},
        {"loads": {"floor_weights": 6000}, "base": {"rotation": 5e4}},
    ],
)
def test_braces_springs_and_the_leaning_column_are_damped_and_in_the_energy_balance(shake, keys):
    """With no stiffness-proportional part, Rayleigh damping gives only 5/6 of the ratio."""
    model = {
        "damping": 0.03,
        "free_vibration": 1 if "braces" in keys else 8,
        "accuracy": "fine",
    }
    response = shake(Motion("kick", (KICK,)), storeys=[4], model=model, **keys)[1]
    roof = response.displacement[:, 0, 0]
    crests = roof[signal.find_peaks(roof)[0]]
    assert np.log(crests[1] / crests[4]) / (6 * np.pi) == approx(0.03, rel=0.03)
    assert response.energy.error < 0.01


def test_the_damping_of_the_vertical_mode_is_told(shake):
    motion = Motion("kick", (KICK,), KICK)
    frame, response = shake(motion, storeys=[4], model={"free_vibration": 0})
    (warning,) = (w for w in response.warnings if w.code == "vertical_damping")
    vertical = (6 * 0.25 * 25.7e6 / 4 / frame.floors[0].mass) ** 0.5
    assert warning.value == approx(0.05 / 6 * vertical * response.modes.periods[0] / (2 * np.pi), rel=0.1)


@pytest.mark.parametrize(("preset", "kind"), [("building", "3d"), ("refined", "planar")])
def test_the_presets_balance_their_energy_in_a_strong_motion(shake, preset, kind):
    model = {"preset": preset, "free_vibration": 0}
    _, response = shake(el_centro(4, seconds=3), kind=kind, grid={"x": [6], "y": [5]}, model=model)
    assert (response.status, response.energy.error < 0.02) == ("completed", True)
    assert response.highest.plastic_rotation.max() > 0.002
