import gasworks as gw
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

both_ways = pytest.mark.parametrize("check_phase", [True, False])
TEMPERATURES = np.arange(290.0, 350.0, 5.0)


def unaligned(values):
    return np.frombuffer(b"\0" + values.tobytes(), dtype=np.float64, offset=1)


AWKWARD = {
    "empty": np.array([]),
    "empty list": [],
    "no columns": np.empty((3, 0)),
    "strided": TEMPERATURES[::3],
    "reversed": TEMPERATURES[::-1],
    "transposed": TEMPERATURES.reshape(3, 4).T,
    "three dimensions": TEMPERATURES.reshape(2, 3, 2),
    "repeated": np.broadcast_to(300.0, (2, 3)),
    "integer": TEMPERATURES.astype(np.int32),
    "unsigned": TEMPERATURES.astype(np.uint16),
    "single precision": TEMPERATURES.astype(np.float32),
    "big-endian": TEMPERATURES.astype(">f8"),
    "unaligned": unaligned(TEMPERATURES),
    "objects": TEMPERATURES.astype(object),
    "tuple": (300, 310.5),
    "range": range(300, 303),
    "one": [300],
    "series": pd.Series(TEMPERATURES, index=TEMPERATURES[::-1]),
    "nullable": pd.Series([300, 310], dtype="Int64"),
}


@both_ways
@pytest.mark.parametrize("kind", AWKWARD)
def test_an_awkward_array_gives_what_its_values_give(kangan, kind, check_phase):
    plain = np.array(AWKWARD[kind], dtype=float)
    states = kangan.state(temperature=AWKWARD[kind], pressure=5e6, check_phase=check_phase)
    singles = [kangan.state(temperature=t, pressure=5e6, check_phase=check_phase) for t in plain.flat]
    for name in "density", "viscosity":
        assert_array_equal(
            getattr(states, name),
            np.reshape([getattr(state, name) for state in singles], plain.shape),
            strict=True,
        )
    assert states.errors.shape == plain.shape
    assert kangan.hydrate_temperature(AWKWARD[kind]).shape == plain.shape


@pytest.mark.parametrize("value", [np.float32(300), np.int64(300), np.array(300.0), 300, "300 K"])
def test_a_single_value_of_any_type_gives_a_single_state(kangan, value):
    state = kangan.state(temperature=value, pressure=5e6)
    assert isinstance(state, gw.State)
    assert state.z == kangan.state(temperature=300.0, pressure=5e6).z


def test_arrays_broadcast_and_may_hold_texts(kangan):
    states = kangan.state(temperature=[["15 degC"], [300]], pressure=["10 bar", "19 barg", 3e6])
    assert_allclose(states.temperature, [[288.15] * 3, [300] * 3], rtol=1e-14)
    assert_allclose(states.pressure, [[1e6, 2.001325e6, 3e6]] * 2, rtol=1e-14)


def test_mismatched_shapes_are_refused(kangan):
    with pytest.raises(gw.InputError, match=r"`temperature` \(2,\) and `pressure` \(3,\)"):
        kangan.state(temperature=[300, 310], pressure=[1e6, 2e6, 3e6])


@pytest.mark.parametrize(
    "value",
    [
        [True],
        True,
        [300j],
        [[300], [300, 310]],
        b"300",
        {"t": 300},
        10**400,
        np.datetime64("2020"),
        ["300"],
        "\ud800",
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_what_is_no_number_is_refused(kangan, value):
    with pytest.raises(gw.InputError):
        kangan.state(temperature=value, pressure=1e6)


@both_ways
def test_points_without_a_state_are_nan_with_one_warning(kangan, check_phase):
    temperatures = np.full((200, 200), 300.0)
    bad = ([0, 3, 100, 199], [1, 3, 0, 199])
    temperatures[bad] = [np.nan, -5, np.inf, 1e9]
    with pytest.warns(gw.GasworksWarning, match=r"no state at 4 of 40000 points.*\[0, 1\]") as caught:
        states = kangan.state(temperature=temperatures, pressure=5e6, check_phase=check_phase)
    assert [warning.filename for warning in caught] == [__file__]
    for marked in np.isnan(states.z), np.isnan(states.viscosity), states.errors.astype(bool):
        assert_array_equal(marked.nonzero(), bad)
    assert "not a finite number" in states.errors[0, 1]
    assert "above zero" in states.errors[3, 3]
    assert states.z[199, 198] == kangan.state(temperature=300, pressure=5e6).z


@pytest.mark.parametrize(
    "gappy", [np.ma.array([300, 310], mask=[0, 1]), [300, None], pd.Series([300, pd.NA], dtype="Float64")]
)
def test_a_missing_value_has_no_state(kangan, gappy):
    with pytest.warns(gw.GasworksWarning, match="1 of 2 points"):
        assert np.isnan(kangan.state(temperature=gappy, pressure=5e6).z).tolist() == [False, True]


def test_each_kind_of_doubt_is_told_once_with_its_points(kangan):
    temperatures = np.tile([300, 240, 500], 400)
    with pytest.warns(gw.GasworksWarning) as caught:
        states = kangan.state(temperature=temperatures, pressure=3e6)
    assert [(w.message.code, w.message.count) for w in caught] == [
        ("condensation", 400),
        ("out_of_range", 400),
    ]
    assert_array_equal(states.warnings[0].where, temperatures == 240)
    with pytest.warns(gw.GasworksWarning, match="out_of_range at gas, in 400 of 1200 points") as caught:
        kangan.state(temperature=temperatures, pressure=3e6, check_phase=False)
    assert len(caught) == 1


def test_a_limit_that_fails_at_some_points_gives_the_reasons(kangan):
    with pytest.warns(gw.GasworksWarning, match="no dew_temperature at 1 of 3 points") as caught:
        dew = kangan.dew_temperature([3e6, -1, 30e6])
    assert dew[0] == kangan.dew_temperature(3e6)
    assert np.isnan(dew[1:]).all()
    assert caught[0].message.errors.astype(bool).tolist() == [False, True, False]


def test_changing_an_array_changes_no_other(kangan):
    temperatures = TEMPERATURES.copy()
    states = kangan.state(temperature=temperatures, pressure=5e6)
    states.temperature -= 273.15
    temperatures[:] = 0
    assert_array_equal(states.viscosity, kangan.state(temperature=TEMPERATURES, pressure=5e6).viscosity)


@both_ways
@pytest.mark.parametrize("name", ["enthalpy", "entropy"])
def test_an_array_of_flashes_leads_back_to_its_temperatures(kangan, name, check_phase):
    temperatures, pressures = np.linspace(280, 380, 700), np.linspace(12e6, 1e6, 700)
    values = getattr(kangan.state(temperature=temperatures, pressure=pressures), name)
    states = kangan.state(pressure=pressures, **{name: values}, check_phase=check_phase)
    assert np.abs(states.temperature - temperatures).max() < 1e-8
