"""The study's counts, with their intervals, and what the rule costs."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from scipy.stats import norm

from ground_motions.far_field import far_field_pairs
from sidesway_common.wording import listed
from studies.papers.higher_modes.buildings import Archetype

SERIES = ["preset", "model", "rule", "half"]
ENDINGS = ("elastic", "yielded", "collapsed", "not_converged")
CONFIDENCE = 0.9
_RESAMPLES = 4000


def buildings(archetypes: Mapping[str, Archetype], designs: pd.DataFrame) -> pd.DataFrame:
    ruled, plain = (designs[designs["rule"] == rule].set_index("building_name") for rule in (True, False))
    return pd.DataFrame(
        {
            "building": name,
            "storeys": one.storeys,
            "method": one.method,
            "plan": f"{len(one.x)} x {len(one.y)} bays" if one.y else "plane frame",
            "setback": one.setback is not None,
            "code": one.site["code"],
            "steel_without_kg": plain["steel_kg"][name],
            "steel_with_kg": ruled["steel_kg"][name],
            "added_steel": ruled["steel_kg"][name] / plain["steel_kg"][name] - 1,
            "added_concrete": ruled["concrete_m3"][name] / plain["concrete_m3"][name] - 1,
            "passes": ruled["passes"][name] and plain["passes"][name],
        }
        for name, one in archetypes.items()
    )


def shares(runs: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
    """Count how the runs of each series ended, by `keys`."""
    rows = []
    for values, own in runs.groupby([*SERIES, *keys], sort=False):
        counts = {ending: int((own["ending"] == ending).sum()) for ending in ENDINGS}
        low, high = interval(own["ending"] == "elastic", own["record"])
        rows.append(
            dict(zip([*SERIES, *keys], values, strict=True))
            | {"buildings": listed(own["building"].unique())}
            | {"runs": len(own), **counts, "share": counts["elastic"] / len(own), "low": low, "high": high}
            | {"strain_of_nine_in_ten": own["strain_ratio"].quantile(0.9) if own["rule"].all() else None}
            | {"mean_over_mce": own["over_mce"].mean()}
        )
    return pd.DataFrame(rows)


def interval(holds: pd.Series, records: pd.Series) -> tuple[float, float]:
    """Return Wilson's interval on the share that holds, widened to that from resampling the earthquakes.

    Runs under one record tend to fail together, so each record counts as one trial.
    """
    share, weight = holds.mean(), norm.ppf((1 + CONFIDENCE) / 2) ** 2 / records.nunique()
    reach = np.sqrt(weight * share * (1 - share) + weight**2 / 4)
    least, most = (share + weight / 2 + np.array([-reach, reach])) / (1 + weight)
    earthquakes = records.map({pair.name: pair.earthquake for pair in far_field_pairs()})
    sums = holds.groupby(earthquakes).agg(["sum", "size"]).to_numpy()
    drawn = sums[np.random.default_rng(0).integers(len(sums), size=(_RESAMPLES, len(sums)))].sum(axis=1)
    low, high = np.quantile(drawn[:, 0] / drawn[:, 1], [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
    return float(np.clip(least, 0, low)), float(np.clip(most, high, 1))
