"""From a cohort to a model file: which fits a study has, and which causes each fit has."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

from ..core.design import Design
from ..core.errors import UserError
from ..core.forecast import NO_PLATEAU
from ..core.names import PEOPLE, SEXES
from ..core.schema import FORMAT_VERSION, Factor, Fit, ModelFile, SplineHazard, TableHazard
from ..records.cohort import Cohort
from ..records.patients import Patients
from ..records.plausibility import check_follow_up
from ..records.study import FactorSetting, ModelSettings, Study
from .aggregates import cohort_summary, exported_rates, prediction_year
from .excess import check_excess
from .hazards import Sizes, fit_hazard
from .knots import Term
from .likelihood import Events

FitSex = Literal["male", "female", "both"]
HazardKey = tuple[FitSex, bool, str]
"""A fit's sex, whether it has factors, and the cause."""

_STILL_FALLING = 0.03
"""No plateau: a year near the cure time still adds this share to the cumulative excess hazard."""


def sizes_of(model: ModelFile) -> dict[HazardKey, Sizes]:
    return {
        (fit.sex, bool(fit.factors), cause): hazard.shape.sizes()
        for fit in model.fits
        for cause, hazard in fit.splines().items()
    }


def fit_cohort(cohort: Cohort, sizes: Mapping[HazardKey, Sizes] | None = None) -> ModelFile:
    """`sizes` fixes the splines of each hazard, in place of the study's choice."""
    study, patients = cohort.study, cohort.patients
    check_follow_up(study, patients)
    groups: dict[FitSex, Patients] = {"both": patients}
    if study.model.sex == "separate":
        groups = {sex: part for sex, part in patients.by_sex().items()}  # noqa: C416
    fits, warnings = [], list(cohort.warnings)
    for sex, part in groups.items():
        for factors in [[], study.model.factors] if study.model.factors else [[]]:
            fit, remarks = _fit(cohort, sex, part, factors, sizes or {})
            fits.append(fit)
            warnings += remarks

    rates = exported_rates(study, patients, cohort.life_table) if cohort.life_table else None
    if rates and rates.year != prediction_year(study, patients):
        warnings.append(f"The life table has no {prediction_year(study, patients)}, so predictions use {rates.year}.")
    if study.model.kind == "cause_specific" and "other" not in cohort.causes:
        warnings.append("The study lists no deaths from other causes, so the model gives none beyond those named.")
    return ModelFile(
        format_version=FORMAT_VERSION,
        id=study.id,
        cancer=study.cancer,
        population=study.population,
        source=study.source,
        note=study.note,
        demonstration=study.demonstration,
        support_links=[link.link() for link in study.support_links],
        kind=study.model.kind,
        diagnosed=(int(patients.year.min()), int(patients.year.max())) if study.patients.diagnosis else None,
        period=study.model.period,
        sexes=[sex for sex in SEXES if any(sex in fit.cohorts for fit in fits)],
        ages=study.model.ages,
        years=study.model.years,
        monotone=study.model.monotone,
        cure_time=study.model.cure_time,
        factors=[_published(factor) for factor in study.model.factors],
        cause_labels=_cause_labels(study),
        life_table=rates,
        audit=cohort.audit,
        warnings=warnings,
        fits=fits,
    )


def _published(factor: FactorSetting) -> Factor:
    label = factor.label or factor.name.replace("_", " ").strip() or factor.name
    return Factor(name=factor.name, label=label, levels=list(factor.levels), note=factor.note)


def _cause_labels(study: Study) -> dict[str, str]:
    cause = study.patients.cause
    if cause is None or study.model.kind != "cause_specific":
        return {}
    return {name: cause.labels.get(name, name.replace("_", " ")) for name in cause.named}


def _fit(
    cohort: Cohort, sex: FitSex, everyone: Patients, factors: Sequence[FactorSetting], sizes: Mapping[HazardKey, Sizes]
) -> tuple[Fit, list[str]]:
    model = cohort.study.model
    patients = everyone.with_known_levels() if factors else everyone
    who = PEOPLE[sex].capitalize() + (f", by {' and '.join(factor.name for factor in factors)}" if factors else "")
    by_sex = patients.by_sex()
    if factors and by_sex.keys() != set(np.array(SEXES)[np.bincount(everyone.sex, minlength=2) > 0]):
        raise UserError(f"{who}: no patient of one sex has a known level. Check the codes in model.factors.")
    terms = [Term(factor.name, list(factor.levels), factor.time_df) for factor in factors]
    codes = {factor.name: patients.levels[factor.name] for factor in factors}
    if model.sex == "covariate" and len(by_sex) == 2:
        terms.append(Term("sex", list(SEXES), 0))
        codes["sex"] = patients.sex

    def settings(cause: str) -> ModelSettings:
        fixed = sizes.get((sex, bool(factors), cause), ())
        return model.model_copy(update=dict(zip(("df", "age_df", "age_time_df"), fixed, strict=False)))

    causes: dict[str, SplineHazard | TableHazard] = {}
    warnings = []
    expected = np.zeros(len(patients))
    if model.kind == "relative":
        assert cohort.life_table
        if not factors:
            warnings += check_excess(patients, cohort.life_table, model, who)
        deaths = np.flatnonzero(patients.dead)
        when = patients.exit[deaths]
        expected[deaths] = cohort.life_table.rate(
            patients.group[deaths], patients.age[deaths] + when, patients.year[deaths] + when
        )
        events = Events(patients.age, codes, patients.entry, patients.exit, patients.dead, expected)
        hazard, remarks = fit_hazard(events, terms, settings("cancer"), who)
        causes = {"cancer": hazard, "other": TableHazard()}
        warnings += remarks
        if model.cure_time and not factors:
            warnings += _check_plateau(events, terms, model, hazard, who)
    else:
        for at, name in enumerate(cohort.causes):
            dead = patients.dead & (patients.cause == at)
            events = Events(patients.age, codes, patients.entry, patients.exit, dead, expected)
            causes[name], remarks = fit_hazard(events, terms, settings(name), f"{who}, cause '{name}'")
            warnings += remarks
    fit = Fit(
        sex=sex,
        factors=[factor.name for factor in factors],
        patients=len(patients),
        deaths=int(patients.dead.sum()),
        log_likelihood=sum(h.log_likelihood for h in causes.values() if isinstance(h, SplineHazard)),
        causes=causes,
        cohorts={name: cohort_summary(part, cohort.study, factors) for name, part in by_sex.items()},
    )
    return fit, warnings


def _check_plateau(events: Events, terms: list[Term], model: ModelSettings, cured: SplineHazard, who: str) -> list[str]:
    """A cure model returns a cured share whether or not there is one, so ask the ordinary model."""
    assert model.cure_time
    df, age_df, _ = cured.shape.sizes()
    sizes = {"cure_time": None, "df": max(df, 4), "age_df": age_df, "age_time_df": 0}
    try:
        ordinary = fit_hazard(events, terms, model.model_copy(update=sizes), who)[0]
    except UserError:
        return [f"{NO_PLATEAU} could be confirmed for {who.lower()}: the ordinary model could not be fitted."]
    design = Design.of(ordinary.shape)
    times = np.array([0.75 * model.cure_time, min(1.25 * model.cure_time, model.years)])
    by_time = design.time.values(np.log(times)).T @ design.matrix(np.array(ordinary.coefficients))
    net = np.exp(-np.exp(by_time @ events.covariates(design, slice(None, None, len(events) // 5_000 + 1)))).mean(axis=1)
    if (1 - np.log(net[0]) / np.log(net[1])) / (times[1] - times[0]) < _STILL_FALLING:
        return []
    return [
        f"{NO_PLATEAU} for {who.lower()}: in the ordinary model net survival is still falling, from {net[0]:.0%} "
        f"at {times[0]:g} years to {net[1]:.0%} at {times[1]:g}. The cured share is then an artefact of the cure time."
    ]
