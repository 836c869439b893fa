"""The one rounding to whole people that icons, sentences and tables share."""

from collections.abc import Mapping

import numpy as np

from .answers import Counts
from .arrays import Floats


def people(probability: float) -> int:
    """The nearest whole number out of 100; halves go up."""
    return int(np.floor(100 * probability + 0.5))


def _each(probabilities: Floats) -> list[int]:
    counts: list[int] = np.floor(100 * probabilities + 0.5).astype(int).tolist()
    return counts


def out_of_100(cancer_death: Floats, other_death: Floats) -> Counts:
    """Each cause's deaths to the nearest person, and the living as the rest.

    No count can then move backwards in time, at the price that `alive` may be one from its own percentage.
    """
    cancer = _each(cancer_death)
    other = [min(count, 100 - taken) for count, taken in zip(_each(other_death), cancer, strict=True)]
    alive = [100 - a - b for a, b in zip(cancer, other, strict=True)]
    return {"alive": alive, "cancer_death": cancer, "other_death": other}


def parts_of(whole: list[int], parts: Mapping[str, Floats]) -> dict[str, list[int]]:
    """Named parts of a count, each to the nearest person, cut where together they would exceed it."""
    left, counts = whole, {}
    for name, probabilities in parts.items():
        counts[name] = [min(count, room) for count, room in zip(_each(probabilities), left, strict=True)]
        left = [room - count for count, room in zip(counts[name], left, strict=True)]
    return counts
