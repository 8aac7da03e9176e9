"""The study `higher-modes`: its protocol, its counts, and one short run."""

import pandas as pd
import pytest

from ground_motions.far_field import far_field_motions
from ops_models.building.presets import with_preset
from ops_models.building.reader import read_building
from studies.jobs.history import history
from studies.jobs.verify_records import split_by_earthquake
from studies.papers._shear_limit import shear_limited, without_shear_limit
from studies.papers.higher_modes import protocol, tables
from studies.papers.higher_modes.buildings import HELD_OUT
from studies.papers.higher_modes.calibration import CALIBRATION
from studies.papers.higher_modes.study import Series, examine
from studies.runner.runner import Runner


def test_the_two_families_and_the_two_halves_share_nothing():
    halves = [far_field_motions(name) for name in protocol.HALVES.values()]
    dealt = split_by_earthquake(far_field_motions(), 0.5)
    assert [[m.name for m in half] for half in halves] == [[m.name for m in half] for half in dealt]
    assert not any(one in CALIBRATION for one in HELD_OUT.values())
    assert {one.method for one in HELD_OUT.values()} == {"pcd", "pcd-storey-shear", "m-pcd"}


def test_runs_that_stop_do_not_count_as_elastic():
    """Wilson's 90% interval on 8 of 11 is 0.480 to 0.885, and resampling can only widen it."""
    endings = ["elastic"] * 8 + ["yielded", "collapsed", "not_converged"]
    records = [motion.name for motion in far_field_motions(protocol.HALVES["held out"])]
    runs = pd.DataFrame({"ending": endings, "record": records}).assign(building="T4", strain_ratio=1.0)
    runs = runs.assign(preset="building", model="planar", rule=True, half="held out", over_mce=1.0)
    (row,) = tables.shares(runs, []).itertuples()
    assert (row.runs, row.elastic, row.collapsed, row.not_converged) == (11, 8, 1, 1)
    assert row.share == pytest.approx(8 / 11) and row.low <= 0.480 and row.high >= 0.885


def test_more_buildings_under_the_same_records_do_not_narrow_the_bounds():
    """With no failure in n trials, Wilson's lower bound is n / (n + 1.645²)."""
    records = pd.Series([motion.name for motion in far_field_motions(protocol.HALVES["held out"])] * 9)
    assert tables.interval(records.notna(), records) == pytest.approx((11 / 13.706, 1), abs=1e-4)


def test_a_run_of_the_study_is_that_of_the_history_job(tmp_path):
    record = "far-field:22"
    results = examine(Runner(tmp_path, workers=1), [Series(("T4",), "asce41", records=record)])
    report = results.save(tmp_path, figures="none").read_text(encoding="utf-8")
    assert "could not be drawn" not in report
    designed = with_preset(read_building(tmp_path / "T4-with-rule-designed.yaml"), "asce41")
    in_flexure = without_shear_limit(designed)
    assert shear_limited(designed) and not shear_limited(in_flexure)
    alone = history(in_flexure, record, level="mce", workers=1)
    (run,) = results.tables["runs"].itertuples()
    assert run.strain_ratio == pytest.approx(alone.tables["elastic_columns"]["strain_ratio"].max())
    assert (run.ending == "elastic") == (alone.summary["elastic_columns_yielded"] == 0)
