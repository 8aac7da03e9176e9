"""The sizes that the columns of the design studies start from, before they are enlarged."""

import math

_MEAN_STRESS = 0.3  # of fc


def column_side(load: float, fc: float, least: float) -> float:
    """Return the side in mm of a square column that carries `load`, in kN."""
    return max(math.sqrt(1000 * load / (_MEAN_STRESS * fc)), least)


def square_size(side: float) -> str:
    """Return a building file's `size`, to the nearest 50 mm."""
    rounded = 50 * round(side / 50)
    return f"{rounded}x{rounded}"
