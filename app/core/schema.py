"""The model file, version 1. docs/model-file.md describes it; any change here needs a new version."""

from datetime import date
from itertools import pairwise
from typing import Annotated, Final, Literal, Self

import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from . import limits
from .names import CauseName, FactorName, Sex, Slug, WebAddress
from .splines import spline_df

FORMAT_VERSION: Final = 1
SMALLEST_COUNT = 5
"""Counts of patients by age, level or year are withheld below this."""

Kind = Literal["relative", "cause_specific"]
Count = Annotated[int, Field(ge=0)]
Text = Annotated[str, Field(min_length=1, max_length=2_000)]


def _rising(knots: list[float]) -> list[float]:
    if len(knots) == 1 or any(a >= b for a, b in pairwise(knots)):
        raise ValueError("knots must be two or more rising numbers")
    return knots


Knots = Annotated[list[float], AfterValidator(_rising)]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Link(Part):
    label: Text
    url: WebAddress


class Factor(Part):
    name: FactorName
    label: Text
    levels: list[Text] = Field(min_length=2, max_length=limits.FACTOR_LEVELS)
    note: Text | None = None


class AgeSpline(Part):
    """Age's columns are centred on `means`. With `time_knots` each also multiplies a time spline."""

    knots: Knots = Field(min_length=2)
    means: list[float]
    time_knots: Knots = []


class Effect(Part):
    """A dummy for each level after the first. `name` is a factor's, or "sex"."""

    name: str
    levels: list[str] = Field(min_length=2)
    time_knots: Knots = []


class Shape(Part):
    """The columns of a log cumulative hazard. Time knots are in log years, age knots in years."""

    time_knots: Knots = Field(min_length=2)
    age: AgeSpline | None = None
    effects: list[Effect] = []
    cure: bool = False

    def sizes(self) -> tuple[int, int, int]:
        """The columns of the time, age and age-by-time splines."""
        time = spline_df(self.time_knots, self.cure)
        if self.age is None:
            return time, 0, 0
        return time, spline_df(self.age.knots), spline_df(self.age.time_knots, self.cure)

    def parameters(self) -> int:
        time, age, age_time = self.sizes()
        effects = sum((len(e.levels) - 1) * (1 + spline_df(e.time_knots, self.cure)) for e in self.effects)
        return 1 + time + age * (1 + age_time) + effects


class Binding(Part):
    """A region in which the hazard is held at zero."""

    levels: dict[str, str]
    ages: tuple[float, float]
    years: tuple[float, float]


class Trial(Part):
    """Spline sizes as asked for, before tied knots were merged. `aic` is null where they gave no usable fit."""

    df: Count
    age_df: Count
    age_time_df: Count
    aic: float | None


class SplineHazard(Part):
    type: Literal["spline"] = "spline"
    shape: Shape
    coefficients: list[float] = Field(max_length=limits.PARAMETERS)
    covariance: list[list[float]]
    log_likelihood: float
    binds: list[Binding] = []
    trials: list[Trial] = []

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        size, age = self.shape.parameters(), self.shape.age
        if age and len(age.means) != spline_df(age.knots):
            raise ValueError("the age spline needs one mean for each column")
        if len(self.coefficients) != size or [len(row) for row in self.covariance] != [size] * size:
            raise ValueError(f"these knots need {size} coefficients and a {size} by {size} covariance")
        covariance = np.array(self.covariance)
        if (np.diag(covariance) <= 0).any():
            raise ValueError("a variance is not positive")
        scale = np.sqrt(np.diag(covariance))
        correlation = covariance / np.outer(scale, scale)
        if not np.allclose(correlation, correlation.T) or np.linalg.eigvalsh(correlation)[0] < -1e-8:
            raise ValueError("the covariance is not symmetric and positive definite")
        return self


class TableHazard(Part):
    """The cause's hazard is the model's life table."""

    type: Literal["life_table"] = "life_table"


class AtRisk(Part):
    """Patients under follow-up at 0, 1, 2, ... years. Null is a count under 5."""

    ages: tuple[int, int]
    levels: dict[str, str]
    counts: list[Count | None]


class Cohort(Part):
    """One sex's patients in a fit. `ages` pairs a mean age with a count, in groups of 5 or more."""

    ages: list[tuple[float, Count]]
    at_risk: list[AtRisk]


class Comparison(Part):
    """A non-parametric estimate, its 95% limits, and the mean of the same patients' model curves."""

    estimate: list[float]
    lower: list[float]
    upper: list[float]
    model: list[float]


class Departure(Part):
    """The time at which the model is furthest from the data, among those beyond chance."""

    estimator: str
    time: float
    difference: float


class Check(Part):
    """The model against the data in one group. `curves` is keyed by estimator."""

    sex: Sex
    ages: tuple[int, int] | None = None
    levels: dict[str, str] = {}
    patients: Count
    times: list[float]
    curves: dict[str, Comparison]
    departures: list[Departure] = []


class Fit(Part):
    sex: Literal["male", "female", "both"]
    factors: list[str]
    patients: Count
    deaths: Count
    log_likelihood: float
    causes: dict[CauseName, Annotated[SplineHazard | TableHazard, Field(discriminator="type")]]
    cohorts: dict[Sex, Cohort]
    checks: list[Check] = []

    def splines(self) -> dict[str, SplineHazard]:
        return {name: hazard for name, hazard in self.causes.items() if isinstance(hazard, SplineHazard)}


class Stratum(Part):
    """Yearly death rates by age for one sex and one value of the matched columns.

    `weights` holds its share of the cohort: once with no levels, and once for each combination of
    the levels of the factors that are also matched columns.
    """

    sex: Sex
    weights: list[tuple[dict[str, str], Annotated[float, Field(gt=0)]]]
    rates: list[Annotated[float, Field(ge=0)]] = Field(min_length=1)


class RiskFactor(Part):
    prevalence: float = Field(gt=0, lt=1)
    odds_ratio: float = Field(gt=0, le=100)


class Rates(Part):
    """One calendar year's life table. Rates start at `first_age`; the last one serves all older ages."""

    year: int
    first_age: Count
    match: list[str] = []
    matched_factors: list[str] = []
    cancer_share: float | None = None
    risk_factor: RiskFactor | None = None
    strata: list[Stratum]


class Audit(Part):
    """What became of the rows. `rows_read` is `patients` plus the exclusions."""

    rows_read: Count
    exclusions: dict[str, Count]
    patients: Count
    deaths: Count
    expected_deaths: float | None
    zero_times: Count
    ages_capped: Count
    years_capped: Count
    duplicate_rows: Count
    duplicate_ids: Count | None
    alive_past_105: Count
    unknown_levels: dict[str, Count]


class ModelFile(Part):
    """A fitted study: everything that predictions need, and no patient."""

    format_version: Literal[1]
    id: Slug
    cancer: Text
    population: Text
    source: Text
    note: Text | None = None
    demonstration: bool = False
    support_links: list[Link] = []
    kind: Kind
    diagnosed: tuple[int, int] | None
    period: tuple[date, date] | None = None
    sexes: list[Sex] = Field(min_length=1)
    ages: tuple[Count, Annotated[int, Field(le=limits.OLDEST_AGE)]]
    years: float = Field(gt=0, le=limits.YEARS)
    monotone: bool
    cure_time: float | None = Field(default=None, gt=0)
    factors: list[Factor] = Field(default=[], max_length=limits.FACTORS)
    cause_labels: dict[CauseName, Text] = {}
    life_table: Rates | None
    audit: Audit
    warnings: list[str] = []
    caveats: list[str] = Field(default=[], description="Those of the warnings that every answer repeats")
    fits: list[Fit]
    checksum: str = Field(default="", description="SHA-256 of all the other keys, as docs/model-file.md defines it")

    @classmethod
    def json_schema(cls) -> dict[str, object]:
        return {"$schema": "https://json-schema.org/draft/2020-12/schema", **cls.model_json_schema()}

    @model_validator(mode="after")
    def _answers_every_request(self) -> Self:
        if self.ages[0] > self.ages[1] or (self.cure_time or 0) > self.years:
            raise ValueError("its ages or cure time are out of order")
        names = [factor.name for factor in self.factors]
        for sex in self.sexes:
            served = sorted(fit.factors for fit in self.fits if sex in fit.cohorts)
            if served != ([[], names] if names else [[]]):
                raise ValueError(f"it needs one {sex} fit without factors, and one with them if it has any")
            if self.life_table and not any(stratum.sex == sex for stratum in self.life_table.strata):
                raise ValueError(f"its life table has no {sex} rates")
        if self.life_table and self.life_table.first_age > self.ages[0]:
            raise ValueError("its life table starts after its youngest age")
        for fit in self.fits:
            self._check_causes(fit)
        return self

    def _check_causes(self, fit: Fit) -> None:
        splines = fit.splines()
        if "cancer" not in splines or set(fit.causes) - {"cancer", "other"} != set(self.cause_labels):
            raise ValueError("a fit lacks a spline for the cancer or for a named cause")
        if len(splines) < len(fit.causes) and self.life_table is None:
            raise ValueError("a cause needs the life table, and there is none")
        wanted = {factor.name: factor.levels for factor in self.factors if factor.name in fit.factors}
        for hazard in splines.values():
            if {e.name: e.levels for e in hazard.shape.effects if e.name != "sex"} != wanted:
                raise ValueError("a fit's effects are not the model's factors")
