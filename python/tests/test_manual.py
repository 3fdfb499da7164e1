"""The manual's page and the notebook run as written."""

import doctest
import json
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest


@pytest.mark.filterwarnings("ignore::gasworks.GasworksWarning")
def test_the_page(root):
    page = (root / "docs/python.md").read_text("utf-8")
    for name, text in re.findall(r"```csv (\S+)\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text, "utf-8")
    examples = doctest.DocTestParser().get_doctest(page.replace("```", ""), {}, "python.md", "python.md", 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, attempted) == (0, page.count("\n>>> "))


def test_the_notebook(root):
    matplotlib.use("agg")
    cells = json.loads((root / "python/examples/preheat.ipynb").read_text("utf-8"))["cells"]
    names = {}
    for cell in cells:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    [points] = names["left"].collections
    assert points.get_offsets()[:, 1].tolist() == (names["result"]["preheater.duty"] / 1e3).tolist()


def test_only_to_pandas_needs_pandas():
    script = """
import sys
sys.modules["pandas"] = sys.modules["typing_extensions"] = None
import gasworks as gw
print(len(gw.Gas("pars").state(temperature=[300, 310], pressure=1e6).z))
gw.Scenario.example("city-gate").run({"inlet.flow": [1, 2]}).to_pandas()
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert ended.stdout == "2\n"
    assert ended.stderr.endswith("`to_pandas` needs pandas: pip install pandas\n")
