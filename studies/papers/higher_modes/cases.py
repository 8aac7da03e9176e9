"""The study's cases: design a building, scale a suite to it, and shake it with one record."""

import numpy as np
import pandas as pd

from ground_motions.far_field import far_field_motions
from ground_motions.spectra import response_spectrum
from ops_models.analysis.nonlinear.history import time_history
from ops_models.analysis.nonlinear.response import ModelKind, Response
from ops_models.building.building import Building
from ops_models.building.writer import building_yaml
from ops_models.design.design import design_building
from ops_models.design.quantities import concrete_volume, steel_mass
from ops_models.frame.build import build_frame
from postprocess.design.protection import protected_ends
from studies.jobs.history import Fitting, Shake, fit_records
from studies.jobs.preparation import sway_period
from studies.runner.cases import CaseOutput

_ENDS = ("bottom", "top")
_HIGHER_MODES = np.geomspace(0.15, 0.4, 8)  # their periods, over the first


def reinforce(building: Building) -> CaseOutput:
    design = design_building(building)
    row = {
        "steel_kg": steel_mass(design.frame),
        "concrete_m3": concrete_volume(design.frame),
        "passes": design.passes,
        "building": design.building.model_dump(mode="json", exclude_unset=True),
        "yaml": building_yaml(design.building),
    }
    return CaseOutput(row)


def scale(building: Building, records: str, model: ModelKind) -> CaseOutput:
    """Return each record's factor, as `sidesway history --level mce` finds it.

    `over_mce` is its scaled first component's spectrum over the MCE's, at the periods of the higher modes.
    """
    fitting, period = Fitting("mce"), sway_period(building, "x")
    target, periods = fitting.target(building), period * _HIGHER_MODES
    assert target is not None
    rows = (
        {
            "period_s": period,
            "record": fitted.original.name,
            "factor": fitted.factors[0],
            "over_mce": (response_spectrum(fitted.motion.horizontal[0], periods) / target.sa(periods)).mean(),
        }
        for fitted in fit_records(building, far_field_motions(records), Shake(model=model), fitting)
    )
    return CaseOutput({}, {"records": pd.DataFrame(rows)})


def shake(
    building: Building, record: str, factor: float, model: ModelKind, to_first_yield: bool
) -> CaseOutput:
    """Return what became of the run, and each storey's largest strain over yield in a protected end."""
    frame, (motion,) = build_frame(building), far_field_motions(f"far-field:{record}")
    ends = sorted(protected_ends(frame))

    def strains(response: Response) -> pd.Series:
        rows = {member: row for row, member in enumerate(response.member_ids)}
        found = [response.highest.strain_ratio[rows[column], _ENDS.index(end)] for column, end in ends]
        return pd.Series(found).groupby([frame.members[column].storey for column, _ in ends]).max()

    response = time_history(
        frame,
        building.model,
        Shake(model=model).applied(motion.scaled(factor)),
        "x",
        model=model,
        has_failed=(lambda so_far: bool(strains(so_far).max() >= 1)) if to_first_yield else None,
    )
    by_storey = strains(response)
    ending: str = "elastic" if response.status == "completed" else response.status
    if by_storey.max() >= 1 and (to_first_yield or response.status == "completed"):
        ending = "yielded"
    row = {
        "ending": ending,
        "strain_ratio": by_storey.max(),
        "storey": by_storey.idxmax(),
        "peak_drift_ratio": np.abs(response.drift).max()
        if ending == "elastic" or not to_first_yield
        else None,
    }
    return CaseOutput(row, {"strains": by_storey.rename_axis("storey").reset_index(name="strain_ratio")})
