#!/usr/bin/env bash
# Installs the last commit as a wheel and from its git URL, each in a new environment outside the checkout,
# and there fits a study and serves the shipped models. The argument is a Python that has `build`.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
python="$(cd "$(dirname "$1")" && pwd)/$(basename "$1")"
scratch="$(mktemp -d)"
server=""
trap '[ -z "$server" ] || kill "$server"; rm -rf "$scratch"' EXIT
cd "$scratch"

git clone --quiet "$checkout" source
"$python" -m build --outdir dist source >build.log 2>&1 || { cat build.log; exit 1; }
if "$python" -m zipfile --list dist/*.whl | grep -E '\.csv|\.report\.html'; then
  echo "The wheel holds example data or a report." >&2
  exit 1
fi
cp -r source/examples study
rm -rf source

for requirement in dist/*.whl "git+file://$checkout"; do
  "$python" -m venv --clear environment
  environment/bin/python -m pip install --quiet "$requirement"
  rm -rf models
  environment/bin/outof100 fit study/finland-rectum.toml --store models >/dev/null 2>fit.log || { cat fit.log; exit 1; }
  test -s models/finland-rectum.report.html
  port="$("$python" -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')"
  environment/bin/outof100 serve --port "$port" >serve.log 2>&1 &
  server=$!
  "$python" - "$port" <<'PYTHON' || { cat serve.log; exit 1; }
import re, sys, time, httpx

with httpx.Client(base_url=f"http://127.0.0.1:{sys.argv[1]}", trust_env=False) as client:
    for _ in range(100):
        try:
            client.get("/healthz")
            break
        except httpx.TransportError:
            time.sleep(0.2)
    page = client.get("/?model=slovenia-colon").text
    assert "Of 100 women" in page
    static = re.search(r'"\.(/static/\w+/)site.css', page)[1]
    for path in (f"{static}site.css", f"{static}page.js", f"{static}plotly.min.js", "/learn", "/compare", "/embed"):
        client.get(path).raise_for_status()
PYTHON
  kill "$server"
  wait "$server" 2>/dev/null || true
  server=""
  echo "Fitted and served from ${requirement%%:*}"
done
