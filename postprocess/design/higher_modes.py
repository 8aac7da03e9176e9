"""The envelope of `design.higher_modes`, as tables and in words."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ops_models.design.design import Design
from ops_models.design.higher_modes import RISE, Envelope
from ops_models.design.joints import joints_of
from sidesway_common.findings import Verdict
from sidesway_common.wording import storeys_in_words


def envelope_tables(design: Design, envelope: Envelope) -> dict[str, pd.DataFrame]:
    """`higher_modes` has the most loaded elastic column of each storey and position."""
    columns = pd.concat(_by_direction(design, envelope), ignore_index=True)
    worst = columns["moment_kNm"].round(3).groupby([columns[key] for key in ("direction", "storey", "at")])
    modes = {
        "mode": np.arange(1, len(envelope.accelerations) + 1),
        "period_s": envelope.modes.periods,
        "sa_g": envelope.accelerations,
    }
    modes |= {
        f"mass_ratio_{way}": envelope.modes.mass_ratios[:, n] for n, way in enumerate(envelope.directions)
    }
    return {
        "higher_modes": columns.loc[worst.idxmax()].reset_index(drop=True),
        "yielded_modes": pd.DataFrame(modes),
    }


def _by_direction(design: Design, envelope: Envelope) -> Iterator[pd.DataFrame]:
    """Each moment is that of the column's worse end. Only the method's own counts the base."""
    columns, demands = design.frame.columns, design.basis.columns
    joints = joints_of(design.frame, design.basis.beams, with_slabs=True)
    by_method = np.abs(demands.forces[:, :, :2, 1:]).max(axis=(1, 2))
    for plane, way in enumerate(envelope.directions):
        moments = {
            "first_mode_kNm": envelope.first_mode[plane].moment,
            "all_modes_kNm": envelope.all_modes[plane].moment,
            "amplified_kNm": envelope.amplified_moments(way),
            "from_base_kNm": envelope.moments_from_base,
            "beams_kNm": envelope.beam_moments(joints),
            "moment_kNm": envelope.moments(joints, way),
        }
        sizes = {name: (values * envelope.protected).max(axis=1) for name, values in moments.items()}
        least, greatest = envelope.axial_range(way)
        table = pd.DataFrame(
            {
                "direction": way,
                "storey": [column.storey for column in columns],
                "at": [column.position for column in columns],
                "column": [column.label for column in columns],
                "method_kNm": by_method[:, plane],
                **{name: values[:, plane] for name, values in sizes.items()},
                "moment_across_kNm": sizes["moment_kNm"][:, 1 - plane],
                "least_axial_kN": least,
                "greatest_axial_kN": greatest,
                "method_shear_kN": demands.shear[:, plane],
                "shear_kN": envelope.shear[:, plane],
            }
        )
        yield table[envelope.elastic > 0]


def envelope_verdict(table: pd.DataFrame) -> Verdict:
    """The value is the greatest moment of the envelope over the method's own."""
    ratios = table["moment_kNm"] / table["method_kNm"]
    worst, raised = table.loc[ratios.idxmax()], table.loc[ratios > 1, "storey"]
    where = f"column {worst['column']} of storey {worst['storey']}, along {worst['direction']}"
    text = "The envelope of the higher modes stays within the method's own moments in every storey."
    if len(raised):
        text = (
            f"The envelope of the higher modes raises the elastic columns' moments in "
            f"{storeys_in_words(raised)}, to as much as {ratios.max():.2f} times the method's in {where}."
        )
    return Verdict("note", text, code="higher_modes", value=float(ratios.max()), where=where)


def envelope_method(envelope: Envelope) -> str:
    across = f", with {envelope.orthogonal:.0%} of the other direction" if envelope.orthogonal else ""
    across += f", and multiplied by {envelope.factor:g}" * (envelope.factor != 1)
    return (
        "Above the base, the elastic columns were also designed for every mode of the yielded frame under "
        f"the unreduced MCE, combined by CQC{across}. In that frame the beams and the plastic columns keep "
        f"{envelope.secant_share:.3g} of their cracked stiffness, and each base turns on a spring of "
        f"{3 * envelope.secant_share:.3g} EI / h. The moments were raised by a factor that grows from 1 at "
        f"the base to {1 + RISE:g} at the top. None was taken as less than the column's part of the probable "
        "moments of the beams with their slabs, or than a straight line from the method's moment at the base "
        "to nothing at the top. The axial forces are those of D + 0.25 L and the nominal earthquake with "
        "overstrength."
    )
