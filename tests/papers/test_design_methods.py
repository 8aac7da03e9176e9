"""The study `design-methods`: its statistics by hand, its fairness, and a reduced form of the whole."""

import math
from statistics import NormalDist

import pandas as pd
import pytest

from ground_motions.record import Motion, Record
from ops_models.analysis.nonlinear.modelling import nonlinear_model
from ops_models.building.reader import read_building
from ops_models.frame.build import build_frame
from postprocess.output.layout import Figure, sections_of
from studies.papers._shear_limit import shear_limited, without_shear_limit
from studies.papers.design_methods import scope
from studies.papers.design_methods.frames import METHODS, Archetype, mce_sa
from studies.papers.design_methods.ratios import margin_ratio, paired_ratio
from studies.papers.design_methods.study import results_of
from studies.papers.design_methods.tables import contrasts, record_table
from studies.runner.runner import Runner
from tests.interface.released import lost_from
from tests.papers.first_release import as_first_released

T_95_OF_2 = 2.920  # Student's t, from a table


def curves(multiples, storeys=4, **labels):
    names = [f"R{number}" for number in range(len(multiples))]
    columns = {"storeys": storeys, "record": names, "component": names, "collapse_multiple": multiples}
    return pd.DataFrame(columns | labels)


def test_a_ratio_pairs_each_record_with_itself():
    own, other = curves([1.0, 2 * math.e**0.1, 8 * math.e**0.2, 5]), curves([1.0, 2, 8, math.nan])
    margin = T_95_OF_2 * 0.1 / math.sqrt(3)
    expected = [math.exp(0.1 + side * margin) for side in (0, -1, 1)]
    assert paired_ratio(own, other[::-1], "collapse_multiple") == pytest.approx(expected, rel=1e-4)


def test_ratios_that_are_all_equal_keep_the_doubt_of_their_brackets():
    # The difference of two errors, each even over a bracket of width w, has the variance w² / 6.
    margin = T_95_OF_2 * math.log(1.2) / math.sqrt(6 * 3)
    expected = [1.2 * math.exp(side * margin) for side in (0, -1, 1)]
    assert margin_ratio(curves([1.2, 2.4, 3.6]), curves([1.0, 2, 3])) == pytest.approx(expected, rel=1e-4)


def test_a_recording_that_comes_again_at_another_height_does_not_narrow_the_bounds():
    own, other = curves([1.0, 1.2, 1.5]), curves([1.0] * 3)
    twice = (pd.concat([table, table.assign(storeys=7)]) for table in (own, other))
    once = paired_ratio(own, other, "collapse_multiple")
    assert paired_ratio(*twice, "collapse_multiple") == pytest.approx(once)


def test_methods_are_told_apart_only_where_the_bounds_leave_out_one():
    multiples = {"pcd": [1.0, 2, 3], "m-pcd": [1.2, 1.8, 3.1], "pcd-storey-shear": [2.0, 4.1, 5.9]}
    records = pd.concat(curves(own, layout="outer", method=method) for method, own in multiples.items())
    apart = {(row["method"], row["over"]): row["told_apart"] for row in contrasts(records)}
    assert apart == {
        ("m-pcd", "pcd"): False,
        ("pcd-storey-shear", "pcd"): True,
        ("pcd-storey-shear", "m-pcd"): True,
    }


@pytest.mark.parametrize(
    ("states", "multiple"),
    [
        (["stands", "stands", "collapsed", "stands"], math.sqrt(2 * 3)),
        (["stands", "not_converged", "stands", "not_converged"], math.nan),
    ],
)
def test_collapse_lies_in_the_middle_of_its_lowest_bracket(states, multiple):
    labels = dict.fromkeys([*scope.SUBJECT, "record", "component", "collapse_by"], "any")
    runs = pd.DataFrame({"mce_multiple": [1.0, 2, 3, 4], "state": states, "peak_drift_ratio": 0.02} | labels)
    assert record_table(runs)["collapse_multiple"].item() == pytest.approx(multiple, nan_ok=True)


def test_the_mce_is_that_of_fema_p695_at_dmax():
    assert mce_sa(2) == pytest.approx(1.5)
    assert mce_sa(10) == pytest.approx(0.9 / (1.4 * 0.0466 * 35**0.9), rel=0.002)


def test_every_method_starts_from_the_same_sizes():
    def sides(layout, method):
        columns = build_frame(Archetype(7, layout, method).building()).columns
        return {(column.label, column.storey): (column.section.width, column.role) for column in columns}

    plain, partial = sides("uniform", "capacity"), sides("inner", "pcd")
    assert all(sides("inner", method) == partial for method in scope.PARTIAL)
    # 7 floors of 49 m2 at 10 kPa, over 9 MPa, need a side of 617 mm.
    assert (plain["B1", 1], partial["B1", 1]) == ((0.6, "plastic"), (0.85, "elastic"))
    assert {label for (label, storey), side in partial.items() if side != plain[label, storey]} == {"B1"}


def test_no_two_heights_share_a_component():
    names = [m.horizontal[0].name for storeys in scope.FULL.heights for _, m in scope.FULL.motions(storeys)]
    assert len(set(names)) == 3 * scope.FULL.records


def test_lifting_the_shear_limit_gives_an_elastic_column_its_flexural_hinge():
    def hinges(building):
        elements = nonlinear_model(build_frame(building), building.model, "x").elements
        return {each.place: each.modelled.end_springs[0].backbones[0] for each in elements}

    columns = [
        {"size": "450x450", "bars": "8D22", "hoops": "3D10-100"},
        {"at": "B", "size": "800x800", "bars": "24D36", "hoops": "5D13-100", "role": "elastic"},
    ]
    beams = [{"size": "300x550", "top": "4D22", "bottom": "3D22", "hoops": "2D10-100"}]
    given = Archetype(1, "inner", "pcd").building().changed(columns=columns, beams=beams)
    before, after = hinges(given), hinges(without_shear_limit(given))
    assert [column.label for column in shear_limited(given)] == ["B1"]
    assert [place for place in before if before[place] != after[place]] == ["B1, storey 1"]
    assert after["B1, storey 1"].mode == "flexure"


class ShortScope(scope.Scope):
    def motions(self, storeys):
        """Three seconds round the peak of each record."""

        def cut(motion):
            (record,) = motion.horizontal
            peak, half = abs(record.acceleration).argmax(), round(1.5 / record.dt)
            strong = Record(record.name, record.dt, record.acceleration[peak - half : peak + half])
            return Motion(motion.name, (strong,))

        return [(pair, cut(motion)) for pair, motion in super().motions(storeys)]


@pytest.fixture(scope="module")
def reduced(tmp_path_factory):
    small = ShortScope((2,), tried_storeys=2, records=5, layouts=("inner",), trials=(scope.LARGE_COLUMNS,))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("studies.papers.design_methods.frames._BAYS", 1)
        patch.setattr("studies.papers.design_methods.fiber_frame.RECORD", "sylmar")
        return results_of(small, Runner(tmp_path_factory.mktemp("methods"), workers=1))


def test_every_design_passes_and_is_set_beside_capacity_design(reduced):
    designs, frames = (reduced.tables[name].set_index("method") for name in ("designs", "frames"))
    assert list(designs.index) == list(frames.index) == list(METHODS)
    assert not frames["failing_members"].any()
    steel = designs["beam_steel_kg"] + designs["column_steel_kg"]
    assert frames["steel_over_capacity"].tolist() == pytest.approx((steel / steel["capacity"]).tolist())
    # Strength reduction factors and rounded bars leave every frame stronger than its design shear.
    assert (designs["peak_shear_kN"] > designs["nominal_shear_kN"] / 0.9).all()
    assert reduced.tables["states"].groupby("method")["peak_drift_ratio"].count().tolist() == [3] * 5


def test_margins_follow_from_the_runs(reduced):
    runs = reduced.tables["runs"].query("trial == 'assumed'")
    first = runs[runs["state"] == "collapsed"].groupby(["method", "record"])["mce_multiple"].min()
    middle = first.groupby("method").prod() ** (1 / 5) / math.sqrt(1.2)
    frames = reduced.tables["frames"].set_index("method").loc[middle.index]
    assert frames["margin_over_capacity"].tolist() == pytest.approx(
        (middle / middle["capacity"]).tolist(), rel=0.002
    )
    fitted = frames.dropna(subset="CMR")
    assert len(fitted)
    for row in fitted.itertuples():
        assert pytest.approx(middle[row.Index], rel=0.02) == row.CMR
        assert row.chance_at_mce == pytest.approx(NormalDist().cdf(-math.log(row.ACMR) / 0.6))
        assert row.chance_at_mce_low <= row.chance_at_mce <= row.chance_at_mce_high


def test_the_results_keep_what_was_released(reduced, tmp_path):
    assert lost_from(reduced, "design-methods") == []
    assert "could not be" not in reduced.save(tmp_path, figures="none").read_text(encoding="utf-8")
    assert read_building(tmp_path / "m-pcd-designed.yaml").design.method == "m-pcd"


def test_the_report_does_without_the_new_tables(reduced):
    def figures(results):
        return [item.name for part in sections_of(results) for item in part.items if isinstance(item, Figure)]

    assert figures(reduced) == ["headline", *figures(as_first_released(reduced))]
