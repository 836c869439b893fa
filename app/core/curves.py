"""From one fit's named causes to the curves of one profile, with analytic gradients."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from .arrays import Floats
from .delta import Estimate, total
from .design import Design
from .life_table import Population
from .quadrature import INSTANT, Panels
from .schema import Fit

# exp(-exp(eta)) is zero long before this; the cap only keeps products of it finite.
_LARGEST_ETA = 200.0
# Further panels, for a hazard so high that everyone dies between two of the usual nodes.
_REFINEMENTS = (0, 200, 2_000)


@dataclass(frozen=True)
class World:
    """Curves for those alive at `given` under one set of hazards; `reached` is survival to `given`.

    Keys: "survival", and as asked for "density" and "lived". In the real world each cause also has
    "death:<name>", "density:<name>" and "lost:<name>".
    """

    reached: Estimate
    curves: dict[str, Estimate]

    @staticmethod
    def mix(worlds: Sequence["World"], weights: Sequence[float]) -> "World":
        """The mean over profiles, weighted at diagnosis: by `given` each counts as far as it has survived."""
        present = [world.reached * weight for world, weight in zip(worlds, weights, strict=True)]
        reached = total(present)
        curves = {
            key: total([world.curves[key] * share for world, share in zip(worlds, present, strict=True)]) / reached
            for key in worlds[0].curves
        }
        return World(reached, curves)


@dataclass(frozen=True)
class Curves:
    """`real` has every cause; `net` has the cancer alone; `general` has the life table alone."""

    real: World
    net: World
    general: World | None

    @staticmethod
    def mix(parts: Sequence["Curves"], weights: Sequence[float]) -> "Curves":
        general = [part.general for part in parts if part.general]
        return Curves(
            World.mix([part.real for part in parts], weights),
            World.mix([part.net for part in parts], weights),
            World.mix(general, weights) if general else None,
        )


class Predictor:
    """A fit made ready to predict. Its causes' coefficients are stacked, and are independent by cause."""

    def __init__(self, fit: Fit) -> None:
        self.fit = fit
        splines = fit.splines()
        self.designs = {name: Design.of(hazard.shape) for name, hazard in splines.items()}
        self.theta = np.concatenate([hazard.coefficients for hazard in splines.values()])
        self.covariance = np.zeros((len(self.theta), len(self.theta)))
        self.slices: dict[str, slice] = {}
        first = 0
        for name, hazard in splines.items():
            own = self.slices[name] = slice(first, first + len(hazard.coefficients))
            self.covariance[own, own] = hazard.covariance
            first = own.stop
        self.uses_table = len(splines) < len(fit.causes)
        self._knots = np.exp(np.concatenate([design.time.knots for design in self.designs.values()]))

    def rises(self, age: float, levels: Mapping[str, str], years: float) -> bool:
        """Whether some hazard is negative at some time up to `years`."""
        for name, design in self.designs.items():
            x = np.linspace(min(design.time.knots[0], np.log(years)), np.log(years), 2_000)
            coefficients = design.collapse(age, levels) @ self.theta[self.slices[name]]
            if (coefficients @ design.time.values_and_slopes(x)[1]).min() < -1e-9:
                return True
        return False

    def cancer_hazard(self, age: float, levels: Mapping[str, str], years: float) -> float:
        """The cancer's cumulative hazard at `years`."""
        design = self.designs["cancer"]
        coefficients = design.collapse(age, levels) @ self.theta[self.slices["cancer"]]
        return float(np.exp(min(coefficients @ design.time.values(np.log([years]))[:, 0], _LARGEST_ETA)))

    def curves(
        self,
        age: float,
        levels: Mapping[str, str],
        population: Population | None,
        given: float,
        times: Floats,
        *,
        densities: bool = False,
        years: bool = False,
    ) -> Curves:
        """Curves at `times` for someone alive at `given`, both counted from diagnosis."""
        start, moments = max(given, INSTANT), np.maximum(times, INSTANT)
        birthdays = np.arange(1, moments.max() + 2) - age % 1
        breaks = np.concatenate([self._knots, birthdays])
        for extra in _REFINEMENTS:
            if extra:
                breaks = np.concatenate([breaks, start + np.geomspace(start * 1e-12, moments.max(), extra)])
            panels = Panels.covering(start, moments, breaks)
            path = _Path(self, age, levels, population, given, times, panels)
            flows = {name: path.flow(path.alive, path.accrued, name) for name in self.fit.causes}
            real = {f"death:{name}": path.integral(flow) + path.first_instant(name) for name, flow in flows.items()}
            real["survival"] = path.survival(path.alive, path.accrued)
            # Each part is worked out on its own, so their sum measures the quadrature's error.
            if np.abs(sum(part.value for part in real.values()) - 1).max() < 1e-7:
                break

        net = {"survival": path.survival(path.net_alive, path.accrued_by["cancer"])}
        general = {"survival": path.known(path.expected[path.at_times])}
        for name, flow in flows.items():
            if densities:
                real[f"density:{name}"] = path.density(flow)
            if years:
                real[f"lost:{name}"] = real[f"death:{name}"] * times - path.integral(flow * path.t)
        if densities:
            net["density"] = path.density(path.flow(path.net_alive, path.accrued_by["cancer"], "cancer"))
            general["density"] = path.known((path.expected * path.expected_hazard)[path.at_times])
        if years:
            real["lived"] = path.integral(path.stacked(path.alive, path.accrued) * path.t)
            expected = (path.expected * path.t)[None, path.at_nodes]
            general["lived"] = path.known(panels.integrate(expected)[0])

        table_reached = path.expected_at_start if self.uses_table else 1.0
        return Curves(
            World(path.reached(list(self.designs)) * table_reached, real),
            World(path.reached(["cancer"]), net),
            World(path.known(np.array([path.expected_at_start])), general) if population else None,
        )


class _Path:
    """One profile's hazards at the start, then the wanted times, then the quadrature nodes.

    A "stack" holds a value in row 0 and below it the gradient in each cause's time coefficients. There
    are far fewer of these than parameters, so sums run on stacks and `estimate` converts at the end.
    """

    def __init__(
        self,
        predictor: Predictor,
        age: float,
        levels: Mapping[str, str],
        population: Population | None,
        given: float,
        times: Floats,
        panels: Panels,
    ) -> None:
        self.panels, self.given, self.times = panels, given, times
        self.at_times, self.at_nodes = slice(1, 1 + len(times)), slice(1 + len(times), None)
        self.after_start = (times > given).astype(float)
        exact = np.concatenate([[given], times])
        x = np.concatenate([np.log(np.maximum(exact, INSTANT)), panels.log_nodes])
        self.t = np.exp(x)
        self.t[: len(exact)] = exact

        height = 1 + sum(len(design.time.weights) for design in predictor.designs.values())
        self.collapse = np.zeros((height - 1, len(predictor.theta)))
        self.at_start: dict[str, Floats] = {}
        self.accrued_by: dict[str, Floats] = {}
        self.growth: dict[str, Floats] = {}
        row = 1
        for name, design in predictor.designs.items():
            values, slopes = design.time.values_and_slopes(x)
            own, parameters = slice(row, row + len(values)), predictor.slices[name]
            collapse = self.collapse[row - 1 : own.stop - 1, parameters] = design.collapse(age, levels)
            coefficients = collapse @ predictor.theta[parameters]
            cumulative = np.exp(np.minimum(coefficients @ values, _LARGEST_ETA))
            slope = coefficients @ slopes
            # H and dH/dx = H eta', with gradients H W and H (eta' W + D).
            accrued, growth = np.zeros((2, height, len(x)))
            accrued[0], accrued[own] = cumulative, cumulative * values
            growth[0], growth[own] = cumulative * slope, accrued[own] * slope + cumulative * slopes
            self.at_start[name] = accrued[:, :1].copy()
            if given > 0:
                accrued -= self.at_start[name]
            self.accrued_by[name], self.growth[name] = accrued, growth
            row = own.stop
        first, *others = self.accrued_by.values()
        self.accrued = sum(others, first)

        self.expected, self.expected_hazard, self.expected_at_start = np.ones(len(x)), np.zeros(len(x)), 1.0
        if population:
            survival, self.expected_hazard = population.survival_and_hazard(age, self.t)
            self.expected, self.expected_at_start = survival / survival[0], float(survival[0])
        self.net_alive = np.exp(np.minimum(-self.accrued_by["cancer"][0], _LARGEST_ETA))
        self.alive = np.exp(np.minimum(-self.accrued[0], _LARGEST_ETA)) if others else self.net_alive
        if predictor.uses_table:
            self.alive = self.alive * self.expected

    def estimate(self, stack: Floats) -> Estimate:
        return Estimate(stack[0], self.collapse.T @ stack[1:])

    def known(self, value: Floats) -> Estimate:
        return Estimate.known(value, self.collapse.shape[1])

    def stacked(self, alive: Floats, accrued: Floats) -> Floats:
        """The stack of a survival curve whose spline hazards add up to `accrued`."""
        stack = accrued * -alive
        stack[0] = alive
        return stack

    def survival(self, alive: Floats, accrued: Floats) -> Estimate:
        stack = self.stacked(alive[self.at_times], accrued[:, self.at_times]) * self.after_start
        stack[0] += 1 - self.after_start
        return self.estimate(stack)

    def flow(self, alive: Floats, accrued: Floats, cause: str) -> Floats:
        """The stack of deaths from `cause` per unit of log time: S h t."""
        growth = self.growth.get(cause)
        if growth is None:
            return self.stacked(alive * self.expected_hazard * self.t, accrued)
        stack = self.stacked(alive * growth[0], accrued)
        stack[1:] += alive * growth[1:]
        return stack

    def integral(self, stack: Floats) -> Estimate:
        return self.estimate(self.panels.integrate(stack[:, self.at_nodes]))

    def density(self, flow: Floats) -> Estimate:
        """Deaths per year. NaN at diagnosis, where the hazard is usually unbounded."""
        return self.estimate(flow[:, self.at_times] / np.where(self.times > 0, self.times, np.nan))

    def first_instant(self, cause: str) -> Estimate:
        """Deaths before the panels start, shared out by cumulative hazard: (1 - exp(-H)) H_k / H."""
        if self.given > 0 or cause not in self.at_start:
            return self.known(np.zeros(1))
        own, every = self.at_start[cause], self.accrued[:, :1]
        hazard = max(float(every[0, 0]), 1e-300)
        share = -np.expm1(-hazard) / hazard
        stack = own * share
        stack[1:] += every[1:] * (own[0, 0] / hazard * (np.exp(-hazard) - share))
        return self.estimate(stack * self.after_start)

    def reached(self, causes: list[str]) -> Estimate:
        """Survival from diagnosis to the start under these causes' splines."""
        if self.given == 0:
            return self.known(np.ones(1))
        return (total([self.estimate(self.at_start[cause]) for cause in causes]) * -1.0).exp()
