import sys
from pathlib import Path

import gasworks as gw
import numpy as np
import pytest

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


def assert_is_json(result, printed):
    """Every number has the same bits, and every text the same letters."""
    cases = printed["cases"]
    assert len(result) == len(cases)
    assert set(result) == {*cases[0]["inputs"], *cases[0]["results"], "warnings", "error"}
    for table, part in (result.inputs, "inputs"), (result, "results"):
        for path in cases[0][part]:
            found = [None if value != value else value for value in table[path].tolist()]
            assert found == [case[part][path] for case in cases], path
    for position, case in enumerate(cases):
        doubts = [{"code": w.code, "at": w.at, "message": w.message} for w in result.warnings_of(position)]
        assert doubts == case["warnings"]
    assert result.errors.tolist() == [case["error"] for case in cases]
    assert (result.summary, result.units, result.notes) == (
        printed["summary"],
        printed["units"],
        printed["notes"],
    )
    doubts = printed["warnings"] + [doubt for case in cases for doubt in case["warnings"]]
    assert {(w.code, w.at) for w in result.warnings} == {(doubt["code"], doubt["at"]) for doubt in doubts}


def files_in(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize("name", gw.examples())
def test_an_example_gives_the_json_and_the_files_of_the_program(program, name):
    program.run("new", name)
    printed = program.json("run", f"{name}.toml", "--out", "by-program")
    result = gw.Scenario.example(name).run()
    assert_is_json(result, printed)
    assert_is_json(gw.Scenario(tomllib.loads(Path(f"{name}.toml").read_text("utf-8"))).run(), printed)

    written = result.write("by-python")
    assert files_in("by-python") == files_in("by-program")
    tables = {f"{name}.csv": table for name, table in result.tables.items()}
    tables |= {f"history-{unit}.csv": table for unit, table in result.histories.items()}
    assert {file for file in written if file.endswith(".csv")} == {"cases.csv", *tables}
    for file, table in tables.items():
        assert len(Path("by-program", file).read_text("utf-8").splitlines()) == 1 + len(table.to_pandas())


def test_the_flags_for_files_are_keywords(program, root):
    path = root / "scenarios/valve-study.toml"
    printed = program.run("run", path, "--out=a", "--units=us", "--decimal-comma", "--xlsx")
    gw.Scenario.open(path).run().write(Path("b"), units="us", decimal_comma=True, xlsx=True)
    by_program, by_python = files_in("a"), files_in("b")
    # A workbook holds the time at which it was made.
    assert by_program.pop("results.xlsx")[:2] == by_python.pop("results.xlsx")[:2] == b"PK", printed.stderr
    assert by_python == by_program


def test_a_result_prints_as_the_program_does(program, root, station):
    assert repr(station.run()) == program.run("run", root / "scenarios/city-gate.toml").stdout.rstrip()


def test_the_envelope(program, kangan):
    envelope = kangan.envelope(up_to="20 MPa")
    assert_is_json(envelope, program.json("envelope", "--gas=kangan", "--up-to=20 MPa", "--out=a"))
    envelope.write("b")
    assert files_in("a") == files_in("b")


def test_compare(program):
    found = gw.compare(
        ["kangan", gw.Gas("bidboland")], eos=["aga8", "dak"], pressure=(1e6, "8 MPa"), by_set=True
    )
    flags = ["--gas=kangan,bidboland", "--eos=aga8,dak", "--pressure=1..8 MPa", "--by-set"]
    assert_is_json(found, program.json("compare", *flags))


def test_compare_with_measurements(program):
    Path("z.csv").write_text("temperature [K],pressure [MPa],z\n300,5,0.92\n300,10,0.86\n")
    found = gw.compare({"methane": 100}, measured=Path("z.csv"), eos="aga8,srk")
    assert_is_json(found, program.json("compare", "--gas=methane=100", "--measured=z.csv", "--eos=aga8,srk"))


def test_fit(program):
    found = gw.fit(gw.Gas("kangan", "gerg-2008"), temperature=np.float64(300), pressure="1..10 MPa")
    flags = ["--gas=kangan", "--eos=gerg-2008", "--temperature=300 K", "--pressure=1..10 MPa", "--out=a"]
    assert_is_json(found, program.json("fit", *flags))
    assert found.report()["function.st"] == Path("a/function.st").read_bytes()


def test_the_command_has_the_version_and_the_exit_statuses(program):
    assert program.run("--version").stdout.split() == ["gasworks", gw.__version__]
    assert program.run("new", "city-gate").returncode == 0
    assert program.run("run", "city-gate.toml", "--set", "inlet.temperature=100 K").returncode == 1
    assert program.run("run", "missing.toml").returncode == 2
    assert "Usage: gasworks" in program.run("--nonsense").stderr
