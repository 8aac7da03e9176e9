"""What a worker computes: a frame's design, and its runs under one record up to collapse."""

from dataclasses import replace

import pandas as pd

from ground_motions.record import Motion
from ops_models.building.building import Building
from ops_models.building.reader import building_from_dict
from postprocess.collapse.criteria import deformation_used, judge
from studies.jobs.history import Shake
from studies.papers._designed_frames import reinforce
from studies.papers._shear_limit import shear_limited
from studies.runner.cases import CaseOutput
from studies.sweep.case_functions import building_of, sway_only
from studies.sweep.hunt import Trial, next_intensity

RESOLUTION = 0.2


def design_case(building: Building) -> CaseOutput:
    design = reinforce(building)
    limited = shear_limited(building_from_dict(design.row["building"]))
    return replace(design, row={**design.row, "shear_limited_columns": len(limited)})


def curve_case(building: str, motion: Motion, mce_factor: float) -> CaseOutput:
    """Run the MCE, which is `mce_factor` times the motion, and search for collapse from there."""
    limit, trials, rows = building_of(building).model.collapse_drift, dict[float, Trial](), []
    while level := next_intensity(trials, 1, RESOLUTION):
        run = sway_only(building, motion.scaled(level * mce_factor), Shake()).summary
        state, cause = judge(run, {})
        trials[level] = Trial(state, deformation_used(run, {}, limit))
        rows.append((level, state, cause, run["peak_drift_ratio"]))
    runs = pd.DataFrame(rows, columns=["mce_multiple", "state", "collapse_by", "peak_drift_ratio"])
    return CaseOutput({}, {"runs": runs.astype({"peak_drift_ratio": float})})
