"""Any figure of the explorer or of /compare as CSV or SVG, from the same URL state as its page."""

from fastapi import APIRouter, HTTPException, Request, Response

from .api import attachment, csv_response
from .compare import Comparison, slots_of
from .compare_charts import FIGURES
from .explorer import Explorer
from .figures import Crowd, Figure
from .pages import form_of

router = APIRouter(include_in_schema=False)


@router.get("/download/{page}/{key}.{kind}")
def download(request: Request, page: str, key: str, kind: str) -> Response:
    form = form_of(request)
    figure: Figure | Crowd | None = None
    if page == "explorer" and (explorer := Explorer.read(form)):
        figure = explorer.downloadable(key)
    elif page == "compare" and key in FIGURES and (comparison := Comparison.read(form, slots_of(form))):
        figure = FIGURES[key](comparison)
    if form.problem:
        raise form.problem
    if figure is None or kind not in ("csv", "svg"):
        raise HTTPException(404)
    name = f"{form.values.get('model', page)}-{figure.key}"
    if kind == "csv":
        return csv_response(figure.rows(), name)
    return Response(figure.document(), media_type="image/svg+xml", headers=attachment(f"{name}.svg"))
