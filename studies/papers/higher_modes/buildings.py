"""The buildings on which the rule is tested. They were fixed after the rule, and before their designs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ops_models.building.building import Building
from ops_models.building.design_options import Method
from ops_models.building.reader import building_from_dict
from studies.papers._first_sizes import column_side, square_size

_FLOOR_LOAD = 9.0  # kPa, for the first sizes
_LEAST_SIDE = 450
_FRAME_SPACING = 6.0  # m, of a plane frame


@dataclass(frozen=True)
class Archetype:
    """A building before its design. The elastic columns taper between two sides, every second storey."""

    storeys: int
    method: Method
    x: Sequence[float]
    y: Sequence[float]  # none in a plane frame
    elastic: str | Sequence[str]
    elastic_sides: tuple[int, int]
    beam: str
    site: Mapping[str, Any]
    setback: tuple[int, str] | None = None  # the first storey of the tower, and its plan
    heights: tuple[float, float] = (3.5, 3.5)  # of the first storey and of the others
    fc: float = 30
    elastic_bases: str = "fixed"  # in model 2 of `m-pcd`, where a fixed base can outgrow every size

    def building(self, name: str, higher_modes: bool) -> Building:
        loads = {"superimposed_dead": 1.5, "live": 2.4, "roof_live": 1.0}
        setbacks = [{"storeys": f"{self.setback[0]}-top", "plan": self.setback[1]}] if self.setback else []
        return building_from_dict(
            {
                "name": name,
                "grid": {"x": self.x, "y": self.y} if self.y else {"x": self.x},
                "storeys": [self.heights[storey > 0] for storey in range(self.storeys)],
                "setbacks": setbacks,
                "materials": {"fc": self.fc, "fy": 420},
                "slab": {"thickness": 120},
                "columns": [rule for storey in range(1, self.storeys + 1) for rule in self._columns(storey)],
                "beams": [{"size": self.beam}],
                "loads": loads | ({"perimeter": 4.2} if self.y else {"tributary_width": _FRAME_SPACING}),
                "seismic": self.site,
                "design": {"method": self.method, "enlarge": True, "elastic_bases": self.elastic_bases}
                | ({"higher_modes": True} if higher_modes else {}),
            }
        )

    def _columns(self, storey: int) -> list[dict[str, Any]]:
        below = (storey - 1) // 2 * 2
        load = _FLOOR_LOAD * max(self.x) * max(self.y or [_FRAME_SPACING]) * (self.storeys - below)
        plastic = column_side(load, self.fc, _LEAST_SIDE)
        foot, head = self.elastic_sides
        elastic = foot + (head - foot) * below / ((self.storeys - 1) // 2 * 2)
        return [
            {"storeys": storey, "size": square_size(plastic)},
            {"storeys": storey, "at": self.elastic, "size": square_size(elastic), "role": "elastic"},
        ]


def sni(site_class: str, Ss: float, S1: float, year: int = 2019) -> dict[str, Any]:
    return {"code": f"SNI 1726:{year}", "site_class": site_class, "Ss": Ss, "S1": S1}


def asce(SDS: float, SD1: float) -> dict[str, Any]:
    return {"code": "ASCE 7-16", "SDS": SDS, "SD1": SD1, "TL": 8}


def eurocode(ground_type: str, agR: float) -> dict[str, Any]:
    return {"code": "EN 1998-1", "ground_type": ground_type, "agR": agR}


SURABAYA = sni("E", 0.663, 0.247, 2012)

HELD_OUT = {
    "T4": Archetype(
        4, "pcd-storey-shear", [6] * 4, [6] * 3, "corner", (700, 650), "300x550", sni("D", 0.8, 0.35)
    ),
    "T5": Archetype(
        *(5, "m-pcd", [6] * 3, [6] * 2, ["A1", "A3", "C1", "C3"], (750, 650), "300x600", asce(0.8, 0.45)),
        setback=(4, "A1-C3"),
    ),
    "T6": Archetype(6, "pcd", [7] * 2, [6.5] * 2, "corner", (800, 650), "300x600", sni("D", 0.9, 0.4)),
    "T8": Archetype(
        8, "m-pcd", [6.5] * 3, [], ["A", "D"], (850, 700), "350x600", eurocode("B", 0.25), heights=(4.0, 3.3)
    ),
    "T9": Archetype(
        9, "pcd-storey-shear", [6] * 4, [6] * 4, "perimeter", (750, 600), "300x600", sni("C", 0.7, 0.3)
    ),
    "T10": Archetype(
        *(10, "pcd", [7] * 3, [7] * 3, ["A1", "A4", "C1", "C4"], (1000, 750), "350x700", SURABAYA),
        setback=(7, "A1-C4"),
    ),
    "T12": Archetype(
        *(12, "m-pcd", [6] * 3, [], ["B", "C"], (950, 750), "350x650", sni("C", 0.9, 0.4)),
        elastic_bases="hinged",
    ),
    "T13": Archetype(
        *(13, "pcd-storey-shear", [7] * 4, [], ["B", "D"], (1000, 750), "400x700", asce(0.75, 0.4)),
        setback=(9, "B-D"),
        fc=35,
    ),
    "T15": Archetype(
        15, "pcd", [6] * 3, [7] * 2, "corner", (1050, 750), "400x700", sni("D", 0.7, 0.3), fc=35
    ),
}
