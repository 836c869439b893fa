"""The patient page: a cancer, then a few questions, and figures only when they are asked for."""

from dataclasses import dataclass

from markupsafe import Markup

from ..core.errors import RequestError
from ..core.schema import Link
from ..drawing.words import plain
from .figures import Crowd, Figure, Table, answer_table, crowd, table_years
from .outlook import Outlook
from .profile_charts import time_figure
from .state import Form


@dataclass(frozen=True)
class PatientFigures:
    outlook: Outlook
    year: float
    with_causes: bool

    @classmethod
    def read(cls, form: Form) -> "PatientFigures | None":
        """No age or sex is assumed here: a reader could take the figures for their own."""
        model = form.engine().file
        only_sex = {"sex": model.sexes[0]} if len(model.sexes) == 1 else {"sex": ""}
        form.query = {"age": "", **only_sex, **form.query}
        subject = form.subject()
        given, year = form.times(model.years)
        with_causes = form.choice("states", ["2", "3"]) == "3"
        asked = form.query.get("reveal") == "1"
        if not asked and form.problem and not form.query.get(form.problem.parameter):
            form.problem = None
        if subject is None or form.problem or not asked:
            return None
        return cls(Outlook.over_time(subject, given, year), year, with_causes)

    @property
    def group(self) -> Markup:
        return self.outlook.sentence("patient.group", self.year)

    @property
    def crowd(self) -> Crowd:
        return crowd("people", self.outlook, self.year, "causes" if self.with_causes else "alive", "patient.alive")

    @property
    def years(self) -> list[float]:
        return table_years(self.outlook, self.year)

    @property
    def remarks(self) -> list[str]:
        words, alive = self.outlook.words(self.year), self.outlook.tally("alive", self.year)
        remarks = [plain("patient.causes", **words)] if self.with_causes else []
        if alive.range:
            remarks.append(plain("patient.range", range=alive.range))
        if self.outlook.has("expected"):
            remarks.append(plain("patient.expected", **words))
        if self.outlook.caveats:
            remarks.append(plain("patient.caveat"))
        return [*remarks, plain("patient.thin")] if self.outlook.is_thin(self.year) else remarks

    @property
    def table(self) -> Table:
        return answer_table(self.outlook, self.year, with_causes=self.with_causes)

    @property
    def curve(self) -> Figure:
        return time_figure(self.outlook, None, self.year, "alive", ["all_cause", "expected"])


def plain_problem(form: Form) -> str:
    """What is wrong, without the names of parameters where the form has a question for it."""
    problem: RequestError | None = form.problem
    model = form.engine().file
    if problem is None:
        return ""
    if problem.parameter == "age":
        return plain("patient.wrong_age", low=model.ages[0], high=model.ages[1])
    if problem.parameter == "sex":
        only = len(model.sexes) == 1
        return plain(f"patient.only_{model.sexes[0]}") if only else plain("patient.wrong_sex")
    return str(problem)


def support_links(form: Form) -> list[Link]:
    own = form.engine().file.support_links if form.query.get("model") else []
    return list(dict.fromkeys([*own, *(link.link() for link in form.site.settings.support_links)]))
