import math
import pickle
from pathlib import Path

import gasworks as gw
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

LAB = "name,methane,ethane,nitrogen\nLine 3,95,3,2\nLine 4,90,6,4\n"


def flags(options):
    return [f"--{key.replace('_', '-')}={value}" for key, value in options.items()]


@pytest.mark.filterwarnings("ignore::gasworks.GasworksWarning")
@pytest.mark.parametrize(
    ("temperature", "options"),
    [
        (288, {}),
        (240, {}),
        (220, {"eos": "gerg-2008"}),
        (120, {"eos": "peng-robinson"}),
        (288, {"eos": "dak", "pseudo_critical": "sbv"}),
        (288, {"combustion": "15 degC", "metering": "15 degC", "hydrate_model": "motiee"}),
        (270, {"inhibitor": "meg", "dose": "20 %", "water": "supercooled"}),
    ],
)
def test_every_result_of_props_is_at_hand(program, temperature, options):
    options = options | {"water_content": "60 mg/Sm3"}
    expected = program.results(
        "props", "--gas=kangan", f"--temperature={temperature} K", "--pressure=3 MPa", *flags(options)
    )
    gas = gw.Gas("kangan", **options)
    state = gas.state(temperature=temperature, pressure=3e6)
    states = gas.state(temperature=[temperature], pressure=3e6)
    arguments = {"hydrate_pressure": [temperature], "saturated_water_content": [temperature, 3e6]}
    for name in expected.keys() - {"pseudo_critical_temperature", "pseudo_critical_pressure"}:
        if hasattr(state, name):
            found = [getattr(state, name), *getattr(states, name)]
        elif callable(found := getattr(gas, name)):
            given = arguments.get(name, [3e6])
            found = [found(*given), *found(*([value] for value in given))]
        assert_allclose(found, expected[name], rtol=1e-12, err_msg=name)


def test_a_data_frame_has_the_units_of_the_program(program, kangan):
    units = program.json("props", "--gas=kangan", "--temperature=300 K", "--pressure=3 MPa")["units"]
    frame = kangan.state(temperature=[[300], [310]], pressure=[1e6, 2e6]).to_pandas()
    assert frame.attrs["units"] == {name: units[name] for name in frame.columns.drop("error")}
    assert frame["temperature"].tolist() == [300, 300, 310, 310]


def test_water_and_inhibitor_can_be_stated_in_the_call(program, kangan):
    options = {"water_content": "60 mg/Sm3", "inhibitor": "meg", "margin": "3 K"}
    expected = program.results(
        "props", "--gas=kangan", "--temperature=286 K", "--pressure=6 MPa", *flags(options)
    )
    assert kangan.water_dew_temperature(6e6, "60 mg/Sm3") == expected["water_dew_temperature"]
    assert kangan.deposit_temperature(6e6, "60 mg/Sm3") == expected["deposit_temperature"]
    assert kangan.inhibitor_dose(286, "60 bar", "meg", margin=3) == expected["inhibitor_dose"]
    with pytest.raises(gw.InputError, match="water_content"):
        kangan.water_dew_temperature(6e6)


def test_a_molar_text_becomes_a_value_per_kilogram(kangan):
    assert kangan.state(temperature=300, density="2.5 mol/L").molar_density == pytest.approx(2500, rel=1e-14)
    state = kangan.state(pressure=1e6, enthalpy="100 J/mol")
    assert state.enthalpy * state.molar_mass == pytest.approx(100, rel=1e-12)


def test_amounts_come_in_many_forms():
    expected = pytest.approx({"methane": 0.9, "ethane": 0.1})
    for amounts in {"CH4": 90, "C2": "10 %"}, pd.Series({"C1": 0.9, "ethane": 0.1}), "methane=90,ethane=10":
        assert gw.Gas(amounts).composition == expected
    by_mass = gw.Gas({"methane": 50, "nitrogen": 50}, basis="mass").composition
    assert by_mass["methane"] == pytest.approx(28.0134 / (28.0134 + 16.0425), rel=1e-5)
    with pytest.warns(gw.GasworksWarning, match="sum"):
        assert gw.Gas({"methane": 45, "ethane": 5}, normalize=True).composition == expected


def test_a_file_gives_one_gas_or_all():
    Path("lab.csv").write_text(LAB)
    assert gw.Gas.from_file(Path("lab.csv"), name="Line 4").composition["ethane"] == pytest.approx(0.06)
    assert [gas.name for gas in gw.Gas.all_from_file("lab.csv")] == ["Line 3", "Line 4"]
    with pytest.raises(gw.InputError, match="Line 3, Line 4"):
        gw.Gas.from_file("lab.csv")
    with pytest.raises(gw.InputError, match="no such file"):
        gw.Gas.from_file("kangan")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda _: gw.Gas("kangn"), "did you mean `kangan`"),
        (lambda _: gw.Gas("kangan", eos="aga9"), "no model called `aga9`"),
        (lambda _: gw.Gas({"methane": 50}), "sum to 50"),
        (lambda _: gw.Gas({}), "sum to 0"),
        (lambda _: gw.Gas({"methane": 100, "ethane": math.nan}), "amount of `ethane`"),
        (lambda _: gw.Gas(7), "a name or a dict"),
        (lambda _: gw.Gas("kangan", inhibitor="meg"), "needs a dose"),
        (lambda _: gw.Gas("kangan", water_content=math.inf), "not a finite number"),
        (lambda _: gw.Gas("kangan", "dak").state(pressure=1e6, enthalpy=0), "gives only Z"),
        (lambda gas: gas.state(temperature=300), "two properties, not 1"),
        (lambda gas: gas.state(temperature=300, pressure=1e6, density=5), "two properties, not 3"),
        (lambda gas: gas.state(temperature="15 bar", pressure=1e6), "temperature"),
        (lambda gas: gas.state(temperature=math.nan, pressure=1e6), "not a finite number"),
        (lambda gas: gas.state(temperature=300, pressure=-1, check_phase=False), "above zero"),
        (lambda gas: gas.hydrate_temperature(0), "above zero"),
    ],
)
def test_wrong_input_is_an_input_error(kangan, call, words):
    with pytest.raises(gw.InputError, match=words):
        call(kangan)


def test_a_misspelt_keyword_is_not_ignored():
    with pytest.raises(TypeError, match="dew_modle"):
        gw.Gas("kangan", dew_modle="gerg-2008")


def test_a_single_state_that_does_not_exist_raises_the_message_of_the_program(program):
    [case] = program.json("props", "--gas=CO2=100", "--temperature=233 K", "--pressure=1.8 MPa")["cases"]
    with pytest.raises(gw.NoSolution) as caught:
        gw.Gas({"CO2": 100}).state(temperature=233, pressure=1.8e6)
    error = pickle.loads(pickle.dumps(caught.value))
    assert f"{error.message}; {error.help}" == case["error"]
    assert isinstance(error, gw.Error)
    assert not isinstance(error, ValueError)


@pytest.mark.parametrize("temperature", [240, 500])
def test_a_doubtful_state_warns_as_the_program_does(program, kangan, temperature):
    [case] = program.json(
        "props", "--gas=kangan", f"--temperature={temperature} K", "--pressure=3 MPa", "--only=z"
    )["cases"]
    with pytest.warns(gw.GasworksWarning) as caught:
        state = kangan.state(temperature=temperature, pressure=3e6)
    for doubts in state.warnings, [warning.message for warning in caught]:
        assert [{"code": w.code, "at": w.at, "message": w.message} for w in doubts] == case["warnings"]
    assert caught[0].filename == __file__


def test_other_doubts_warn(kangan):
    with pytest.warns(gw.GasworksWarning, match="psi"):
        kangan.state(temperature=300, pressure="500 psi")
    with pytest.warns(gw.GasworksWarning, match="out_of_range at hydrate_temperature"):
        gw.Gas({"methane": 40, "hydrogen": 60}).hydrate_temperature(90e6)


def test_a_pickled_gas_needs_no_file_and_keeps_its_options():
    Path("lab.csv").write_text(LAB)
    gases = [
        *gw.Gas.all_from_file("lab.csv", eos="srk"),
        gw.Gas({"C1": 97, "C2": 3}, inhibitor="meg", dose=0.2),
    ]
    Path("lab.csv").unlink()
    for gas, copy in zip(gases, pickle.loads(pickle.dumps(gases)), strict=True):
        assert (repr(copy), copy.hydrate_temperature(5e6)) == (repr(gas), gas.hydrate_temperature(5e6))
        for state in gas.state(temperature=300, pressure=5e6), gas.state(temperature=[300], pressure=5e6):
            assert_array_equal(pickle.loads(pickle.dumps(state)).viscosity, state.viscosity)


def test_the_keys_that_settle_a_file_are_keywords():
    Path("lab.csv").write_text("Komponentti;Näyte\nMetaani;90\nTyppi;10\n", encoding="utf-8")
    with pytest.raises(gw.InputError, match="`columns`"):
        gw.Gas.from_file("lab.csv")
    gas = gw.Gas.from_file("lab.csv", columns={"methane": "Metaani", "nitrogen": "Typpi"}, basis="mole")
    assert gas.composition == pytest.approx({"methane": 0.9, "nitrogen": 0.1})
