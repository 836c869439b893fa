"""One request worked out: its measures with their gradients, and the answer made from them."""

from collections.abc import Mapping
from functools import cached_property
from statistics import NormalDist

import numpy as np

from . import limits, rounding
from .answers import About, Cause, Counts, Cure, Interval, Prediction, Series
from .arrays import Floats
from .cure import DIVISION, SUMMARY, cure_measures
from .curves import Curves, Predictor
from .errors import RequestError
from .life_table import Population
from .measures import Measure, measures
from .names import PEOPLE
from .request import When, Who, tidy
from .schema import AtRisk, ModelFile

THIN = 10
"""Figures are marked from the year in which fewer patients than this were still being followed."""


def z_score(level: float) -> float:
    return -NormalDist().inv_cdf((1 - level) / 2)


class Engine:
    """A model file made ready to answer requests."""

    def __init__(self, file: ModelFile) -> None:
        self.file = file
        self._predictors: dict[tuple[str, bool], Predictor] = {}
        self._at_risk: dict[tuple[str, ...], list[AtRisk]] = {}
        # Keyed by sex and matched levels, so its size is bounded by the file's own strata.
        self._populations: dict[tuple[str | None, ...], Population] = {}
        for fit in file.fits:
            predictor = Predictor(fit)
            for sex, cohort in fit.cohorts.items():
                self._predictors[sex, bool(fit.factors)] = predictor
                for row in cohort.at_risk:
                    key = (sex, *(row.levels[name] for name in fit.factors))
                    self._at_risk.setdefault(key, []).append(row)

    def predictor(self, who: Who) -> Predictor:
        return self._predictors[who.sex, bool(who.levels)]

    def population(self, who: Who) -> Population | None:
        table = self.file.life_table
        if table is None:
            return None
        key = (who.sex, *(who.levels.get(name) for name in table.matched_factors))
        if key not in self._populations:
            population = Population.of(table, who.sex, who.levels)
            if population is None:
                problem = f"has no life-table rates at this level: the cohort had no such {PEOPLE[who.sex]}."
                raise RequestError(table.matched_factors[0], problem)
            self._populations[key] = population
        return self._populations[key]

    def thin_from(self, who: Who, age: float) -> int | None:
        """The first whole year with too few patients of this sex, age band and levels under follow-up."""
        for row in self._at_risk.get((who.sex, *who.levels.values()), ()):
            if row.ages[0] <= age < row.ages[1] + 1:
                return next((year for year, n in enumerate(row.counts) if (n or 0) < THIN), None)
        return 0

    def about(self) -> About:
        file = self.file
        return {
            "cancer": file.cancer,
            "population": file.population,
            "diagnosed": list(file.diagnosed) if file.diagnosed else None,
            "source": file.source,
            "note": file.note,
            "demonstration": file.demonstration,
        }


class Forecast:
    def __init__(self, engine: Engine, who: Who, when: When) -> None:
        if len(who.ages) * len(when.times) > limits.TIMES_BY_WEIGHTS:
            most = limits.TIMES_BY_WEIGHTS // len(who.ages)
            raise RequestError("times", f"may hold at most {most:,} values with {len(who.ages)} weights.")
        self.engine, self.who, self.when = engine, who, when
        self.predictor = engine.predictor(who)
        self._levels = {"sex": who.sex} | who.levels

    def _curves(self, times: Floats, *, densities: bool = True, years: bool = False) -> Curves:
        population, given = self.engine.population(self.who), self.when.given
        parts = [
            self.predictor.curves(age, self._levels, population, given, times, densities=densities, years=years)
            for age in self.who.ages
        ]
        return Curves.mix(parts, self.who.standard["weights"]) if self.who.standard else parts[0]

    @cached_property
    def measures(self) -> dict[str, Measure | None]:
        when, cure_time = self.when, self.engine.file.cure_time
        curves = self._curves(
            when.times,
            densities=not when.include.isdisjoint(("shares", "hazards")),
            years=not when.include.isdisjoint(("years_lived", "years_lost")),
        )
        relative_profile = self.predictor.uses_table and not self.who.standard
        found = measures(curves, when.given, when.times, when.include, relative_profile=relative_profile)
        return found | cure_measures(curves, self._curves, when.given, cure_time) if cure_time else found

    def _rises(self) -> bool:
        file = self.engine.file
        return not file.monotone and any(self.predictor.rises(age, self._levels, file.years) for age in self.who.ages)

    def answer(self) -> Prediction:
        file, who, when = self.engine.file, self.who, self.when
        z, covariance = z_score(when.level), self.predictor.covariance
        # An unconstrained model can overflow far from its data; what is not finite is reported as null.
        with np.errstate(all="ignore"):
            series = {name: m.series(covariance, z) if m else None for name, m in self.measures.items()}
        rises = self._rises()
        counts = None
        if not rises:
            counts = rounding.out_of_100(_values(series["cancer_death"]), _values(series["other_death"]))
        thin = [(year, age) for age in who.ages if (year := self.engine.thin_from(who, age)) is not None]
        answer: Prediction = {
            "model": file.id,
            "profile": who.profile(),
            "given": when.given,
            "times": [int(time) if time.is_integer() else time for time in when.times.tolist()],
            "level": when.level,
            "measures": {name: s for name, s in series.items() if ":" not in name and name not in SUMMARY},
            "out_of_100": counts,
            "thin_from": min(thin)[0] if thin else None,
            "about": self.engine.about(),
            "warnings": self._warnings(min(thin, default=None), rises),
        }
        if file.cause_labels:
            answer["causes"] = _causes(list(file.cause_labels), series, counts)
        if file.cure_time:
            answer["cure"] = _cure(file.cure_time, series, counts)
        if who.standard:
            answer["standard"] = who.standard
        return answer

    def _warnings(self, thin: tuple[int, float] | None, rises: bool) -> list[str]:
        file, standard, warnings = self.engine.file, self.who.standard, []
        if thin and self.when.times.max() >= thin[0]:
            band = f"the age band around {thin[1]:.0f}" if standard else "this age band"
            level = " and level" if self.who.levels else ""
            warnings.append(
                f"Thin data from year {thin[0]}: fewer than {THIN} {PEOPLE[self.who.sex]} of {band}{level} "
                "were still being followed, so from then on the figures lean on the model's shape."
            )
        if rises:
            warnings.append(
                "This model was fitted without the constraint that hazards are never negative, and its "
                "survival rises over time for these people. No counts out of 100 are given."
            )
        if standard and standard["truncated"]:
            warnings.append(
                f"Truncated standard: {standard['weight_dropped']:.1%} of the weight of {standard['name']} lies "
                f"outside ages {file.ages[0]} to {file.ages[1]} and was dropped; the rest was scaled up."
            )
        if file.cure_time:
            warnings += [warning for warning in file.warnings if warning.startswith(NO_PLATEAU)]
        return warnings


NO_PLATEAU = "No plateau"
"""How a cure model's warning starts when its data do not level off. It travels with every answer."""


def _required(series: Series | None) -> Series:
    assert series is not None
    return series


def _values(series: Series | None) -> Floats:
    return np.array([value or 0.0 for value in _required(series)["estimate"]])


def _causes(names: list[str], series: Mapping[str, Series | None], counts: Counts | None) -> dict[str, Cause]:
    deaths = {name: _required(series[f"death:{name}"]) for name in names}
    people = counts and rounding.parts_of(counts["other_death"], {n: _values(s) for n, s in deaths.items()})
    causes: dict[str, Cause] = {}
    for name, death in deaths.items():
        causes[name] = Cause(
            estimate=death["estimate"],
            lower=death["lower"],
            upper=death["upper"],
            out_of_100=people[name] if people else None,
        )
        if lost := series.get(f"lost:{name}"):
            causes[name]["years_lost"] = lost
    return causes


def _cure(time: float, series: Mapping[str, Series | None], counts: Counts | None) -> Cure:
    def single(name: str) -> Interval:
        found = _required(series[name])
        return {"estimate": found["estimate"][0], "lower": found["lower"][0], "upper": found["upper"][0]}

    division = None
    if counts:
        # Counted from the rounded total, so that those who will die become the dead one for one.
        eventual = rounding.people(_values(series["eventual_cancer_death"])[0])
        pairs = list(zip(counts["cancer_death"], counts["alive"], strict=True))
        will = [min(max(eventual - dead, 0), alive) for dead, alive in pairs]
        will_not = [alive - n for alive, n in zip(counts["alive"], will, strict=True)]
        division = dict(zip(DIVISION, (will, will_not), strict=True))
    return {
        "time": tidy(time),
        "cured_share": single("cured_share"),
        "median_uncured": single("median_uncured"),
        "eventual_cancer_death": single("eventual_cancer_death"),
        "out_of_100": division,
    }
