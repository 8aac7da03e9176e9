"""The report of the study of the rule for higher modes."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from postprocess.output.layout import Figure, Item, Section, Table
from postprocess.output.style import (
    BLACK,
    bars,
    dodge,
    draw_spread,
    legend_below,
    percent_axis,
    series,
    storey_axis,
)
from postprocess.results import Results
from studies.papers.higher_modes.protocol import (
    CALIBRATION_HALF,
    HELD_OUT_HALF,
    LEAST_SHARE_ELASTIC,
    MOST_ADDED_STEEL,
)
from studies.papers.higher_modes.tables import SERIES

_SERIES = {
    ("building", "planar", HELD_OUT_HALF): "Records held out",
    ("building", "planar", CALIBRATION_HALF): "The harsher records",
    ("asce41", "planar", HELD_OUT_HALF): "Point hinges",
    ("building", "3d", HELD_OUT_HALF): "In 3D",
}
_FORMATS = {
    **dict.fromkeys(("share", "low", "high"), ".0%"),
    **dict.fromkeys(("added_steel", "added_concrete", "peak_drift_ratio"), ".1%"),
    **dict.fromkeys(("steel_without_kg", "steel_with_kg"), ",.0f"),
    **dict.fromkeys(("strain_ratio", "factor", "period_s", "over_mce", "mean_over_mce"), ".2f"),
}
_ACROSS = 3  # panels
_MOST_STRAIN_SHOWN = 1.5


def sections(results: Results) -> list[Section]:
    tables = results.tables
    held_out = {name: tables[name] for name in ("shares", "buildings")}
    caption = (
        "The held-out buildings: (a) the runs at the MCE in which no elastic column yields above the base, "
        "with 90% bounds for the rule, and (b) the steel that the rule adds. The runs are planar, with fiber "
        "hinges and under the records held out, unless the legend says otherwise. The broken lines are the "
        "aims."
    )
    counts = "How the runs end. Low and high are the 90% bounds on the share that stay elastic"
    spectra = (
        "The last column is the records' mean spectrum over the MCE's, from 0.15 to 0.4 of the first period."
    )
    failed = tables["runs"].query("rule and ending != 'elastic'").drop(columns="rule")
    by_building = tables["shares"].drop(columns="buildings")
    missed = [Table("misses", "The runs that do not hold with the rule.", failed, formats=_FORMATS)]
    return [
        Section(
            "Elastic runs and steel",
            [
                Figure("higher-modes", caption, plot_outcome, held_out, "double", 0.75, (1, 2)),
                Table("totals", f"{counts}. {spectra}", tables["totals"], formats=_FORMATS),
                Table("shares", f"{counts}, by building.", by_building, formats=_FORMATS),
                Table("buildings", "The buildings and their steel.", tables["buildings"], formats=_FORMATS),
            ],
        ),
        Section("How near the columns come to yield", [*_strains(tables["strains"]), *missed[: len(failed)]]),
    ]


def plot_outcome(shares: pd.DataFrame, buildings: pd.DataFrame, ax: Sequence[Axes]) -> None:
    rows = {name: row for row, name in enumerate(buildings["building"])}
    for (preset, model, rule, half), own in shares.groupby(SERIES, sort=False):
        index = list(_SERIES).index((preset, model, half))
        look = series(index, markers=True, linestyle="none", markersize=3.5 if rule else 7)
        ax[0].errorbar(
            own["share"],
            own["building"].map(rows) + dodge(index, len(_SERIES), 0.8),
            xerr=np.maximum([own["share"] - own["low"], own["high"] - own["share"]], 0) if rule else None,
            elinewidth=0.6,
            markerfacecolor=look["color"] if rule else "white",
            label=_SERIES[preset, model, half] + ", without the rule" * (not rule),
            zorder=2 + bool(rule),
            **look,
        )
    ax[0].set(xlabel=f"Elastic runs, of {shares['runs'].max()} each (%)", xlim=(-0.03, 1.03))
    ax[1].barh(list(rows.values()), buildings["added_steel"], height=0.5, **bars(0))
    ax[1].set(xlabel="Steel added by the rule (%)")
    names = [
        f"{row.storeys} storeys{', setback' * row.setback}\n{row.method}" for row in buildings.itertuples()
    ]
    for axes, aim, labels in zip(ax, (LEAST_SHARE_ELASTIC, MOST_ADDED_STEEL), (names, []), strict=True):
        axes.axvline(aim, color=BLACK, linestyle="--", linewidth=0.7)
        axes.set_yticks(list(rows.values()), labels or [""] * len(rows))
        axes.set_ylim(len(rows) - 0.5, -0.5)
        axes.grid(False, axis="y")
        for row in range(0, len(rows), 2):
            axes.axhspan(row - 0.5, row + 0.5, color=BLACK, alpha=0.04, linewidth=0, zorder=0)
        percent_axis(axes)
    legend_below(ax[0], 3)


def _strains(strains: pd.DataFrame) -> Iterator[Item]:
    shown = strains.query(
        f"rule and preset == 'building' and model == 'planar' and half == '{HELD_OUT_HALF}'"
    )
    if count := shown["building"].nunique():
        panels = math.ceil(count / _ACROSS), min(count, _ACROSS)
        caption = (
            "The largest bar strain over yield in each storey's elastic columns, above the base and with the "
            f"rule, under the records held out. The axes end at {_MOST_STRAIN_SHOWN:g}."
        )
        data = shown[["building", "record", "storey", "strain_ratio"]]
        yield Figure("strains", caption, plot_strains, data, "double", 0.4 * panels[0], panels)


def plot_strains(strains: pd.DataFrame, ax: Axes | Sequence[Axes]) -> None:
    ax = [ax] if isinstance(ax, Axes) else ax
    for axes, (name, own) in zip(ax, strains.groupby("building", sort=False), strict=False):
        draw_spread(axes, own.pivot_table("strain_ratio", "storey", "record"), "records", along="y")
        axes.axvline(1, color=BLACK, linestyle="--", linewidth=0.7)
        axes.set(title=name, xlabel="Strain over yield", xlim=(0, _MOST_STRAIN_SHOWN))
        storey_axis(axes, int(own["storey"].max()))
    legend_below(ax[0], 3)
