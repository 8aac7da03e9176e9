"""The envelope of `design.higher_modes`, against a two-storey frame worked by slope-deflection."""

import math

import numpy as np
import pytest

from ops_models.design import clauses
from ops_models.design.design import design_building
from ops_models.design.joints import joints_of
from ops_models.design.quantities import steel_mass
from ops_models.frame.strength import beam_moments, biaxial_ratio
from postprocess.design.results import design_results
from sidesway_common.errors import InputError

E, H, L, WEIGHTS = 4700e3 * math.sqrt(30), 3.5, 8.0, np.array([1500.0, 1000.0])
PORTAL = {
    "grid": {"x": [L]},
    "storeys": [H, H],
    "slab": {"thickness": 0},
    "columns": [{"size": "700x700", "role": "elastic"}],
    "beams": [{"size": "300x500", "top": "4D22", "bottom": "3D22", "hoops": "2D10-100"}],
    "loads": {"self_weight": False, "walls": [{"load": 10}], "floor_weights": WEIGHTS.tolist()},
    "seismic": {"code": "ASCE 7-16", "SDS": 1.0, "SD1": 0.6, "R": 8, "omega0": 3},
}
RULE = {"method": "pcd", "higher_modes": True}


def by_hand():
    """Return the periods, and by mode one column's moments: at the base, at floor 1 twice, at the roof."""
    k = 0.7 * E * 0.7**4 / 12 / H
    beam, base = 6 * 3 / 8 * 0.35 * E * 0.3 * 0.5**3 / 12 / L, 3 * 3 / 8 * k
    # The freedoms are the sways of floors 1 and 2, and the turns of the base and of those floors.
    chords = np.array([[1, 0, 0, 0, 0], [1, 0, 0, 0, 0], [-1, 1, 0, 0, 0], [-1, 1, 0, 0, 0]]) / H
    turns = np.eye(5)[[2, 3, 3, 4]] - chords
    moments = np.kron(np.eye(2), k * np.array([[4, 2], [2, 4]])) @ turns
    flexibility = np.linalg.inv(turns.T @ moments + np.diag([0, 0, base, beam, beam]))[:, :2]
    weights = WEIGHTS / 2
    values, shapes = map(np.real, np.linalg.eig(flexibility[:2] * weights / 9.80665))
    order = np.argsort(-values)
    periods, shapes = 2 * np.pi * np.sqrt(values[order]), shapes[:, order]
    Sa = 1.5 * np.minimum.reduce([0.4 + 0.6 * periods / 0.12, np.ones(2), 0.6 / periods])
    forces = weights[:, None] * shapes * (weights @ shapes) / (weights @ shapes**2) * Sa
    return periods, moments @ flexibility @ forces


@pytest.fixture(scope="module")
def portal(make_building):
    design = design_building(make_building(**PORTAL, design=RULE))
    return design, design_results(design)


def test_the_envelope_of_a_portal_by_hand(portal):
    """The hand calculation leaves out the columns' shortening, and the correlation of two far modes."""
    design, results = portal
    periods, moments = by_hand()
    table, sizes = results.tables["higher_modes"], np.hypot(*moments.T)
    assert results.tables["yielded_modes"]["period_s"].tolist() == pytest.approx(periods, rel=0.01)
    assert table["all_modes_kNm"].tolist() == pytest.approx([sizes[1], sizes[2:].max()], rel=0.01)
    first = np.abs(moments[:, 0])
    assert table["first_mode_kNm"].tolist() == pytest.approx([first[1], first[2:].max()], rel=0.01)
    amplified = [1.25 * sizes[1], max(1.25 * sizes[2], 1.5 * sizes[3])]
    assert table["amplified_kNm"].tolist() == pytest.approx(amplified, rel=0.01)
    shears = np.hypot(*(moments[::2] + moments[1::2]).T) / H
    assert table["shear_kN"].tolist() == pytest.approx(shears, rel=0.01)

    # Two columns share the beam of floor 1, and one takes all of the roof's.
    hogging = 1.25 * beam_moments(design.frame.beams[0].section)[1]
    assert table["beams_kNm"].tolist() == pytest.approx([hogging / 2, hogging])
    parts = table[["amplified_kNm", "from_base_kNm", "beams_kNm"]]
    assert table["moment_kNm"].tolist() == pytest.approx(parts.max(axis=1))
    overturning = 3 * np.abs(design.basis.analysis.cases["Ex"].axial[[0, 2]])
    assert table["least_axial_kN"].tolist() == pytest.approx(np.array([80, 40]) - overturning)


def test_a_strong_base_sets_a_straight_line_to_the_top_of_its_own_columns(make_building):
    """Line A is 14 m high and line C, beside the setback, 8 m. The floors are at 5, 8, 11 and 14 m."""
    keys = {
        "grid": {"x": [6, 6]},
        "storeys": [5, 3, 3, 3],
        "setbacks": [{"storeys": "3-4", "plan": "A-B"}],
        "columns": [{"size": "450x450"}, {"at": ["A", "C"], "size": "800x800", "role": "elastic"}],
        "loads": {"superimposed_dead": 1.5, "live": 2.4, "tributary_width": 6},
        "seismic": PORTAL["seismic"],
    }
    design = design_building(make_building(**keys, design={"method": "m-pcd", "higher_modes": True}))
    envelope, joints = design.basis.envelope, joints_of(design.frame, design.basis.beams, with_slabs=True)
    for label, left_at_heads in {"A": [9 / 14, 6 / 14, 3 / 14, 0], "C": [3 / 8, 0]}.items():
        rows = [column.id - 1 for column in design.frame.columns if column.label.startswith(label)]
        base = np.abs(design.basis.columns.forces[rows[0], :, 0, 1]).max()
        assert envelope.moments_from_base[rows, 1, 0] == pytest.approx(base * np.array(left_at_heads))
        assert envelope.amplification[rows, 1, 0] == pytest.approx(1.5 - 0.5 * np.array(left_at_heads))
        assert (envelope.moments(joints, "x")[rows] >= envelope.moments_from_base[rows] * [1, 0]).all()
        assert envelope.moments(joints, "x")[rows[0], 0, 0] == 0


def test_the_bars_carry_the_envelope_and_bars_chosen_without_it_fail(portal, make_building):
    design, results = portal
    upper = results.tables["higher_modes"].iloc[1]
    plain = design_building(make_building(**PORTAL, design={"method": "pcd"}))
    sections = (one.frame.columns[2].section for one in (design, plain))
    ratios = [biaxial_ratio(section, upper.least_axial_kN, upper.moment_kNm, 0.0) for section in sections]
    assert ratios[0] <= 1 < ratios[1]
    assert steel_mass(design.frame) > steel_mass(plain.frame)
    assert "higher_modes" not in design_results(plain).tables
    checked = design_building(plain.building.changed(design=design.given.design))
    (failure, *_) = (check for check in checked.failed if check.clause is clauses.AXIAL_BENDING)
    assert failure.where.startswith("higher modes along x")


def test_the_factor_multiplies_the_modes_forces(portal, make_building):
    raised = design_building(make_building(**PORTAL, design=RULE | {"higher_modes_factor": 1.3}))
    before, after = (one.tables["higher_modes"] for one in (portal[1], design_results(raised)))
    for name in ("amplified_kNm", "moment_kNm", "shear_kN"):
        assert after[name].iloc[1] == pytest.approx(1.3 * before[name].iloc[1])
    with pytest.raises(InputError, match="goes with"):
        make_building(**PORTAL, design={"method": "pcd", "higher_modes_factor": 1.3})


def test_the_report_shows_the_envelope(portal, tmp_path):
    report = portal[1].save(tmp_path, figures="none").read_text(encoding="utf-8")
    assert "could not be drawn" not in report and "M of the envelope" in report


def test_a_square_building_takes_three_tenths_across_whatever_its_file_says(make_building):
    seismic = PORTAL["seismic"] | {"orthogonal": 0}
    keys = PORTAL | {"grid": {"x": [L], "y": [L]}, "seismic": seismic}
    table = design_results(design_building(make_building(**keys, design=RULE))).tables["higher_modes"]
    assert table["moment_across_kNm"].tolist() == pytest.approx(0.3 * table["moment_kNm"], rel=1e-3)


@pytest.mark.parametrize("method", ["pcd", "pcd-storey-shear", "m-pcd"])
def test_only_elastic_columns_change_in_a_frame_with_a_setback_and_a_gap(make_building, method):
    keys = {
        "grid": {"x": [3, 3, 6], "y": [5]},
        "storeys": [4, 3.5, 3.5],
        "setbacks": [{"storeys": 3, "plan": "A1-C2"}],
        "columns": [
            {"size": "450x450"},
            {"at": "B", "omit": True},
            {"at": "D", "size": "D650", "role": "elastic"},
        ],
        "seismic": {"code": "EN 1998-1", "ground_type": "C", "agR": 0.2},
    }
    plain, ruled = (
        design_building(make_building(**keys, design={"method": method, "higher_modes": asked}))
        for asked in (False, True)
    )
    assert ruled.frame.beams == plain.frame.beams
    changed = [a for a, b in zip(ruled.frame.columns, plain.frame.columns, strict=True) if a != b]
    assert all(column.role == "elastic" for column in changed)
    table = design_results(ruled).tables["higher_modes"]
    assert set(table["storey"]) == {1, 2} and (table["moment_kNm"] > 0).all()
    parts = table[["amplified_kNm", "from_base_kNm", "beams_kNm"]]
    assert table["moment_kNm"].tolist() == pytest.approx(parts.max(axis=1))  # though the building twists


def test_the_rule_needs_a_partial_method_and_a_spectrum(make_building):
    with pytest.raises(InputError, match=r"higher_modes.*partial method"):
        make_building(design={"higher_modes": True})
    with pytest.raises(InputError, match="needs a spectrum"):
        design_building(make_building(**PORTAL | {"seismic": {"Cs": 0.1}}, design=RULE))
