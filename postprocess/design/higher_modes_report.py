"""What `design.higher_modes` adds to the report of a design."""

from collections.abc import Iterator, Mapping, Sequence

import pandas as pd
from matplotlib.axes import Axes

from postprocess.output.layout import Figure, Item, Table
from postprocess.output.style import legend_above, profile, side_by_side, storey_axis

_LEAST_MASS_SHOWN = 0.01
_LINES = {
    "moment_kNm": "Envelope",
    "method_kNm": "The method alone",
    "all_modes_kNm": "Modes of the yielded frame",
    "from_base_kNm": "Least, from the base",
    "beams_kNm": "Least, from the beams",
}
_HEADINGS = {
    "direction": "Along",
    **dict.fromkeys(("storey", "column"), ""),
    "method_kNm": "M of the method (kN m)",
    "first_mode_kNm": "First mode (kN m)",
    "all_modes_kNm": "All modes (kN m)",
    "amplified_kNm": "Amplified (kN m)",
    "from_base_kNm": "From the base (kN m)",
    "beams_kNm": "From the beams (kN m)",
    "moment_kNm": "M of the envelope (kN m)",
    "least_axial_kN": "Least P (kN)",
    "greatest_axial_kN": "Greatest P (kN)",
    "method_shear_kN": "V of the method (kN)",
    "shear_kN": "V of the envelope (kN)",
}


def envelope_items(tables: Mapping[str, pd.DataFrame]) -> Iterator[Item]:
    if "higher_modes" not in tables:
        return
    forces, modes = tables["higher_modes"], tables["yielded_modes"]
    ways = forces["direction"].nunique()
    caption = "The greatest moment among each storey's elastic columns. The envelope leaves out the base."
    yield Figure("higher-modes", caption, plot_envelope, forces, *side_by_side(ways), panels=(1, ways))
    caption = (
        "The envelope of the higher modes, at the most loaded elastic column of each storey and position. "
        "Moments are those of the worse end, and only the method's counts the base. The amplified ones hold "
        "their share of the other direction. Compression is positive."
    )
    formats = {name: ",.0f" for name in _HEADINGS if "_kN" in name}
    yield Table("higher-modes", caption, forces, _HEADINGS, formats)
    masses = modes.filter(like="mass_ratio")
    headings = {"mode": "", "period_s": "", "sa_g": "Sa of the MCE (g)"}
    headings |= {name: f"Mass along {name[-1]}" for name in masses.columns}
    caption = f"The modes of the yielded frame that move {_LEAST_MASS_SHOWN:.0%} of the mass. All were used."
    shown = modes[masses.max(axis=1) >= _LEAST_MASS_SHOWN]
    yield Table("yielded-modes", caption, shown, headings, dict.fromkeys(masses.columns, ".1%"))


def plot_envelope(forces: pd.DataFrame, ax: Axes | Sequence[Axes]) -> None:
    ax = [ax] if isinstance(ax, Axes) else ax
    for axes, (direction, rows) in zip(ax, forces.groupby("direction"), strict=True):
        greatest, storeys = rows.groupby("storey")[list(_LINES)].max(), int(rows["storey"].max())
        for index, (name, label) in enumerate(_LINES.items()):
            axes.plot(greatest[name], greatest.index, label=label, **profile(index, storeys))
        axes.set(xlabel=f"Moment in sway along {direction} (kN m)", xlim=(0, None))
        storey_axis(axes, storeys)
    legend_above(ax[0])
