import html
import pickle
from pathlib import Path

import gasworks as gw
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

VALVE = {
    "gas": "kangan",
    "inlet": {"pressure": 6.8e6, "temperature": 288.15, "flow": 1},
    "unit": [{"name": "regulator", "type": "valve", "outlet_pressure": np.float64(1.7e6)}],
}


def duty(scenario, settings):
    return scenario.set(settings).run()["preheater.duty"][0]


def test_the_numbers_of_a_dict_are_si():
    assert gw.Scenario(VALVE).run()["regulator.outlet_temperature"] == pytest.approx([261.514], abs=1e-3)
    for values in (
        {"from": 3e6, "to": "50 bar", "points": 3},
        np.linspace(3e6, 5e6, 3),
        pd.Series([3e6, 4e6, 5e6]),
    ):
        swept = gw.Scenario(VALVE | {"sweep": {"inlet.pressure": values}}).run()
        assert swept["inlet.pressure"].tolist() == [3e6, 4e6, 5e6]


def test_a_size_in_metres_and_a_schedule_as_a_number():
    def diameter(size):
        line = {"name": "line", "type": "pipe", "length": 10, "size": size, "schedule": 40}
        return gw.Scenario(VALVE | {"unit": [line]}).run()["line.diameter"]

    assert diameter(0.25) == diameter("DN250") == pytest.approx(0.273 - 2 * 0.00927)


def test_the_numbers_of_a_file_still_need_their_units(root):
    Path("a.toml").write_text((root / "scenarios/city-gate.toml").read_text().replace('"6.8 MPa"', "68"))
    with pytest.raises(gw.InputError, match="needs a unit") as caught:
        gw.Scenario.open("a.toml")
    assert caught.value.place == "a.toml:5:12: pressure = 68"


def test_set_is_the_flag_of_the_program(program, root, station):
    flags = [
        "--set=inlet.pressure=55 barg",
        "--set=gas.ethane=8 %",
        "--set=inlet.flow=2 kg/s",
        "--set=eos=srk",
    ]
    expected = program.results("run", root / "scenarios/city-gate.toml", *flags)["preheater.duty"]
    before = duty(station, {})
    changed = station.set({"inlet.pressure": "55 barg", "gas.ethane": 0.08})
    assert duty(changed, {"inlet.flow": np.int8(2), "eos": "srk"}) == expected
    assert "bare_fraction" not in [warning.code for warning in changed.run().warnings]
    assert duty(station, {}) == before


def test_set_takes_lists_tables_gases_and_none(station):
    assert duty(station, {"preheater.maintain": None, "preheater.duty": 1e5}) == pytest.approx(1e5)
    result = station.set({"preheater.maintain": ["turbine.outlet_temperature >= 290 K"]}).run()
    assert result["turbine.outlet_temperature"] == pytest.approx([290])
    bidboland = gw.Gas("bidboland")
    for gas in bidboland, bidboland.composition:
        assert duty(station, {"gas": gas}) == pytest.approx(duty(station, {"gas": "bidboland"}), rel=1e-9)
    with pytest.warns(UserWarning, match="not its eos"):
        station.set({"gas": gw.Gas("bidboland", "srk")})


def test_any_text_survives():
    title = 'ایستگاه "۲" \\ <script>\U0001f525'
    scenario = gw.Scenario(VALVE | {"title": title})
    assert scenario.title == title
    shown = scenario.run()._repr_html_()
    assert "<script>" not in html.unescape(shown)
    assert "<svg" in html.unescape(shown)


def test_each_row_of_a_data_frame_is_a_case(station):
    cases = pd.DataFrame(
        {"inlet.pressure": [4_000_000, 6_000_000], "gas.ethane": [0.02, 0.07], "inlet.flow": ["1 kg/s", 2]},
        index=["north", "south"],
    )
    result = station.run(cases=cases)
    expected = [duty(station, row.to_dict()) for _, row in cases.iterrows()]
    assert_allclose(result["preheater.duty"], expected, rtol=1e-12)
    frame = result.to_pandas()
    assert frame.loc["south", "preheater.duty"] == result["preheater.duty"][1]
    assert frame.attrs["units"]["preheater.duty"] == "W"


def test_cases_take_names_units_gases_and_single_values(station):
    gases = [gw.Gas("bidboland"), {"methane": 95, "ethane": 5}, "kangan"]
    result = station.run(
        {"case": ["a", "b", 3], "gas": gases, "inlet.pressure [bar]": [40, 50, 60], "inlet.flow": 2}
    )
    assert result["case"].tolist() == ["a", "b", "3"]
    assert result["gas"].tolist() == ["bidboland", "gas 2", "kangan"]
    assert result["inlet.pressure"].tolist() == [4e6, 5e6, 6e6]
    expected = duty(station, {"gas": gases[1], "inlet.pressure": 5e6, "inlet.flow": 2})
    assert result["preheater.duty"][1] == pytest.approx(expected, rel=1e-12)


def test_a_case_without_a_solution_is_nan_among_many_and_an_error_alone(station):
    with pytest.warns(gw.GasworksWarning, match=r"no solution for 2 of 3 cases.*at \[1\]") as caught:
        result = station.run({"inlet.temperature": [290, 100, -1]})
    assert len(caught) == 1
    assert (
        np.isnan(result["turbine.power"]).tolist()
        == result.errors.astype(bool).tolist()
        == [False, True, True]
    )
    assert result["inlet.temperature"].tolist() == [290, 100, -1]
    with pytest.raises(gw.NoSolution) as raised:
        station.set({"inlet.temperature": 100}).run()
    assert raised.value.message in result.errors[1]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda _: gw.Scenario("city-gate.toml"), "Scenario.open"),
        (lambda _: gw.Scenario(VALVE | {"inlet": {"presure": 1}}), "did you mean `pressure`"),
        (lambda _: gw.Scenario(VALVE | {"title": object()}), "`title` cannot be"),
        (lambda _: gw.Scenario(VALVE | {3: 4}), "must be text"),
        (lambda _: gw.Scenario.example("city-gat"), "did you mean `city-gate`"),
        (lambda _: gw.Scenario.open("missing.toml"), "missing.toml"),
        (lambda station: station.set({"turbin.outlet_pressure": 1e6}), "did you mean `turbine`"),
        (lambda station: station.set({"inlet.pressure": "55"}), "needs a unit"),
        (lambda station: station.set({"inlet.pressure": np.nan}), "not a finite number"),
        (lambda station: station.set({"inlet.pressure": -1}), "pressure"),
        (lambda station: station.set("inlet.pressure=5 MPa"), "must be a dict"),
        (lambda station: station.run({}), "no columns"),
        (lambda station: station.run({"inlet.pressure": []}), "has 0 values"),
        (lambda station: station.run({"inlet.pressure": [4e6, 5e6], "inlet.flow": [1]}), "has 1 values"),
        (lambda station: station.run({"inlet.pressure": [[4e6, 5e6]]}), "ravel"),
        (lambda station: station.run({"inlet.pressure": [4e6, None]}), "case 2.*not a finite number"),
        (lambda station: station.run({"inlet.presure": [4e6]}), "did you mean `pressure`"),
        (lambda station: station.run(threads=0), "threads"),
        (lambda station: station.run().write("out", units="imperial"), "`metric` or `us`"),
        (lambda _: gw.compare("kangan", pressure=(1e6, 2e6, 3e6)), "two ends"),
        (lambda _: gw.fit([]), "no gas"),
    ],
)
def test_wrong_input_is_an_input_error(station, call, words):
    with pytest.raises(gw.InputError, match=words):
        call(station)


def test_an_unknown_column_is_a_key_error_with_help(station):
    with pytest.raises(KeyError, match="did you mean `power`") as caught:
        station.run()["turbine.powr"]
    assert isinstance(caught.value, gw.InputError)


def test_a_table_whose_unit_changes_by_the_row_says_so():
    result = gw.Scenario.example("composition-sensitivity").run()
    [table] = result.tables.values()
    mixed = [name for name in table if name.endswith(" unit")]
    assert mixed
    assert all(name.removesuffix(" unit") not in table.units for name in mixed)


def test_a_pickled_scenario_carries_its_files():
    Path("lab.csv").write_text("methane,ethane\n95,5\n")
    scenario = gw.Scenario(VALVE | {"gas": {"file": Path("lab.csv")}}).set({"inlet.pressure": 5e6})
    Path("lab.csv").unlink()
    copy, path = pickle.loads(pickle.dumps(scenario)), "regulator.outlet_temperature"
    assert_array_equal(copy.run()[path], scenario.run()[path])


def test_writing_replaces_no_input(station):
    Path("cases.csv").write_text("methane,ethane\n95,5\n")
    with pytest.raises(gw.OutputError, match="is an input"):
        station.set({"gas": {"file": "cases.csv"}}).run().write(".")
    with pytest.raises(gw.OutputError, match="cannot write"):
        station.run().write("cases.csv")
    assert [path.read_text() for path in Path().iterdir()] == ["methane,ethane\n95,5\n"]
