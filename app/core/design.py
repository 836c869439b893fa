"""The design of a log cumulative hazard, as products of a covariate column and a time column."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Ints
from .schema import Shape
from .splines import Basis, spline_df


@dataclass(frozen=True)
class Design:
    """eta = sum over p of theta[p] * covariates[covariate_of[p]] * time[time_of[p]].

    The covariates are a constant, the centred age spline and the dummies. The time columns are a
    constant, the baseline spline and each time-dependent effect's own spline.
    """

    shape: Shape
    time: Basis
    age: Basis | None
    time_blocks: tuple[range, ...]
    covariate_of: Ints
    time_of: Ints

    @classmethod
    def of(cls, shape: Shape) -> "Design":
        terms = [(1, shape.time_knots)]
        age = None
        if shape.age:
            terms.append((len(shape.age.means), shape.age.time_knots))
            age = Basis.of([shape.age.knots])
            age.weights[1:, 0] -= shape.age.means
        terms += [(len(effect.levels) - 1, effect.time_knots) for effect in shape.effects]

        pairs: list[tuple[int, int]] = []
        blocks = []
        covariate, column = 0, 1
        for width, knots in terms:
            block = range(column, column + spline_df(knots, shape.cure))
            pairs += [(each, time) for each in range(covariate, covariate + width) for time in (0, *block)]
            blocks.append(block)
            covariate, column = covariate + width, block.stop
        covariate_of, time_of = np.array(pairs).T
        time = Basis.of([knots for _, knots in terms if knots], shape.cure)
        return cls(shape, time, age, tuple(blocks), covariate_of, time_of)

    def covariates(self, ages: Floats, codes: Mapping[str, Ints | int]) -> Floats:
        """Covariate columns, (columns, len(ages)). `codes` gives each effect's level by its position."""
        columns = np.ones((self.covariate_of[-1] + 1, len(ages)))
        row = 1
        if self.age:
            row = len(self.age.weights)
            columns[:row] = self.age.values(ages)
        for effect in self.shape.effects:
            for level in range(1, len(effect.levels)):
                columns[row] = codes[effect.name] == level
                row += 1
        return columns

    def codes(self, levels: Mapping[str, str]) -> dict[str, int]:
        return {effect.name: effect.levels.index(levels[effect.name]) for effect in self.shape.effects}

    def matrix(self, theta: Floats) -> Floats:
        """The coefficients as (time columns, covariates), so that eta = time' matrix covariates."""
        matrix = np.zeros((len(self.time.weights), self.covariate_of[-1] + 1))
        matrix[self.time_of, self.covariate_of] = theta
        return matrix

    def rows(self, covariates: Floats, time: Floats) -> Floats:
        """The full design, (parameters, n), from n columns of covariates and of time values or slopes."""
        rows = covariates[self.covariate_of]
        rows *= time[self.time_of]
        return rows

    def collapse(self, age: float, levels: Mapping[str, str]) -> Floats:
        """M, (time columns, parameters), such that one profile's eta is time' M theta."""
        covariates = self.covariates(np.array([age]), self.codes(levels))[:, 0]
        collapse = np.zeros((len(self.time.weights), len(self.time_of)))
        collapse[self.time_of, np.arange(len(self.time_of))] = covariates[self.covariate_of]
        return collapse
