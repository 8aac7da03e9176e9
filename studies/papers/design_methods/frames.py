"""The study's plane frames, at the sizes that every design starts from."""

from typing import Any, NamedTuple

from ground_motions.design_spectra import MCE_FACTOR
from ops_models.building.building import Building
from ops_models.building.reader import building_from_dict
from ops_models.codes.collapse_margin import DEAD_FACTOR, fundamental_period
from studies.papers._first_sizes import column_side, square_size

CAPACITY = "capacity"
HIGHER_MODES = "pcd-higher-modes"
METHODS: dict[str, dict[str, object]] = {  # each with its keys of `design`
    CAPACITY: {"method": "capacity"},
    "pcd": {"method": "pcd"},
    "pcd-storey-shear": {"method": "pcd-storey-shear"},
    "m-pcd": {"method": "m-pcd"},
    HIGHER_MODES: {"method": "pcd", "higher_modes": True},
}
UNIFORM = "uniform"
LAYOUTS = {UNIFORM: [], "outer": ["A", "D"], "inner": ["B"]}  # the large columns
LARGER = 1.4  # their side over that of the others, which doubles their area
SITE = {"SDS": 1.0, "SD1": 0.6}  # FEMA P695's Dmax

_BAYS, _SPAN, _SPACING, _HEIGHT = 3, 7.0, 7.0, 3.5  # m
_FC = 30
_FLOOR_LOAD = 10.0  # kPa, for the first sizes
_LEAST_SIDE = 400
_STOREYS_A_SIZE = 2


class Archetype(NamedTuple):
    """A frame and its method. The large columns of a partial method are its elastic ones."""

    storeys: int
    layout: str
    method: str
    larger: float = LARGER

    @property
    def name(self) -> str:
        sizes = "" if self.larger == LARGER else f"-{self.larger:g}"
        return f"{self.storeys}-{self.layout}-{self.method}{sizes}"

    def building(self) -> Building:
        firsts = range(1, self.storeys + 1, _STOREYS_A_SIZE)
        return building_from_dict({
            "name": f"Frame {self.name}",
            "grid": {"x": [_SPAN] * _BAYS},
            "storeys": {"count": self.storeys, "height": _HEIGHT},
            "materials": {"fc": _FC, "fy": 420},
            "slab": {"thickness": 120},
            "columns": [rule for first in firsts for rule in self._columns(first)],
            "beams": [{"size": "300x550"}],
            "loads": {"superimposed_dead": 1.5, "live": 2.4, "roof_live": 1.0, "tributary_width": _SPACING},
            "seismic": {"code": "ASCE 7-16", **SITE, "rho": 1},
            "design": {**METHODS[self.method], "enlarge": True, "slab_bars": True},
            "model": {"preset": "collapse", "strengths": "expected", "dead_factor": DEAD_FACTOR},
        })  # fmt: skip

    def _columns(self, first: int) -> list[dict[str, Any]]:
        """Return the rules from this storey up, sized for the floors that it carries."""
        load = _FLOOR_LOAD * _SPAN * _SPACING * (self.storeys - first + 1)
        side, storeys = column_side(load, _FC, _LEAST_SIDE), f"{first}-top"
        rules: list[dict[str, Any]] = [{"storeys": storeys, "size": square_size(side)}]
        if large := LAYOUTS[self.layout]:
            size, role = square_size(self.larger * side), "plastic" if self.method == CAPACITY else "elastic"
            rules.append({"storeys": storeys, "at": large, "size": size, "role": role})
        return rules


def code_period(storeys: int) -> float:
    """Return Cu Ta, at which every design of a height takes its records' intensity."""
    return fundamental_period(storeys * _HEIGHT, SITE["SD1"])


def mce_sa(storeys: int) -> float:
    return MCE_FACTOR * min(SITE["SDS"], SITE["SD1"] / code_period(storeys))
