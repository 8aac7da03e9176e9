"""Frees the point hinges of elastic columns from a limit in shear that does not fit them."""

from ops_models.analysis.nonlinear.modelling import nonlinear_model
from ops_models.building.building import Building
from ops_models.building.reader import building_from_dict
from ops_models.frame.build import build_frame
from ops_models.frame.model import Column
from ops_models.solver.point_hinge_member import PointHingeMember

_HOOP_FACTOR = 3


def shear_limited(building: Building) -> list[Column]:
    """Return the elastic columns whose point hinges would fail in shear."""
    frame = build_frame(building)
    limited = {
        member_id
        for element in nonlinear_model(frame, building.model, "x").elements
        if isinstance(element.modelled, PointHingeMember)
        if any(spring and spring.backbones[0].mode != "flexure" for spring in element.modelled.end_springs)
        for member_id in element.member_ids
    }
    return [column for column in frame.columns if column.role == "elastic" and column.id in limited]


def without_shear_limit(building: Building) -> Building:
    """Return the building with elastic columns that fail only in flexure.

    A point hinge takes its shear from a column in double curvature. An elastic column bends like a
    cantilever, with far less shear for its moment. Stronger hoops change nothing else in Haselton's hinge.
    """
    given, fyt = building.model_dump(mode="json", exclude_unset=True), _HOOP_FACTOR * building.materials.fy
    rules = [{"storeys": c.storey, "at": c.label, "fyt": fyt} for c in shear_limited(building)]
    return building_from_dict(given | {"columns": [*given["columns"], *rules]}) if rules else building
