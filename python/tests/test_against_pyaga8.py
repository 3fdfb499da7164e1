"""pyaga8 wraps a port of NIST's code for AGA8 DETAIL and GERG-2008."""

import gasworks as gw
import numpy as np
import pyaga8
import pytest
from numpy.testing import assert_allclose

# Every component of the two equations.
AMOUNTS = {
    "methane": 0.8556,
    "nitrogen": 0.02,
    "carbon_dioxide": 0.03,
    "ethane": 0.05,
    "propane": 0.015,
    "isobutane": 0.0015,
    "n_butane": 0.002,
    "isopentane": 0.0005,
    "n_pentane": 0.0004,
    "hexane": 0.0002,
    "heptane": 0.00005,
    "octane": 0.00002,
    "nonane": 0.00001,
    "decane": 0.00001,
    "hydrogen": 0.015,
    "oxygen": 0.002,
    "carbon_monoxide": 0.002,
    "water": 0.00001,
    "hydrogen_sulfide": 0.0007,
    "helium": 0.004,
    "argon": 0.001,
}
MODELS = {"aga8": pyaga8.Detail, "gerg-2008": pyaga8.Gerg2008}


def by_pyaga8(eos, temperature, pressure):
    composition = pyaga8.Composition()
    for component, fraction in AMOUNTS.items():
        setattr(composition, component, fraction)
    peer = MODELS[eos]()
    peer.set_composition(composition)
    peer.temperature, peer.pressure = temperature, pressure / 1e3
    peer.calc_density(*([0] if eos == "gerg-2008" else []))
    peer.calc_properties()
    per_kilogram = 1e3 / peer.mm
    return {
        "z": peer.z,
        "density": peer.d * peer.mm,
        "molar_density": peer.d * 1e3,
        "molar_mass": peer.mm / 1e3,
        "enthalpy": peer.h * per_kilogram,
        "entropy": peer.s * per_kilogram,
        "internal_energy": peer.u * per_kilogram,
        "cp": peer.cp * per_kilogram,
        "cv": peer.cv * per_kilogram,
        "speed_of_sound": peer.w,
        "joule_thomson": peer.jt / 1e3,
        "isentropic_exponent": peer.kappa,
    }


# These pass through zero, so their tolerance is 1e-9 of R T and of R.
SCALES = {"enthalpy": 1.3e5, "internal_energy": 1.3e5, "entropy": 440}


@pytest.mark.parametrize("check_phase", [True, False])
@pytest.mark.parametrize("eos", MODELS)
def test_arrays_and_single_states_agree_to_1e_9(eos, check_phase):
    random = np.random.default_rng(8)
    points = list(zip(random.uniform(300, 400, 700), random.uniform(1e5, 25e6, 700), strict=True))
    gas, (temperatures, pressures) = gw.Gas(AMOUNTS, eos), np.transpose(points)
    states = gas.state(temperature=temperatures, pressure=pressures, check_phase=check_phase)
    singles = [gas.state(temperature=t, pressure=p, check_phase=check_phase) for t, p in points]
    expected = [by_pyaga8(eos, t, p) for t, p in points]
    for name in expected[0]:
        for found in getattr(states, name), [getattr(state, name) for state in singles]:
            wanted = [row[name] for row in expected]
            assert_allclose(found, wanted, rtol=1e-9, atol=1e-9 * SCALES.get(name, 0), err_msg=name)


@pytest.mark.parametrize("check_phase", [True, False])
@pytest.mark.parametrize(
    "pair",
    [
        ("pressure", "enthalpy"),
        ("pressure", "entropy"),
        ("temperature", "density"),
        ("density", "internal_energy"),
        ("enthalpy", "entropy"),
    ],
)
def test_other_pairs_lead_back_to_its_state(pair, check_phase):
    known = by_pyaga8("aga8", 320, 7e6) | {"temperature": 320, "pressure": 7e6}
    for wrap in float, np.atleast_1d:
        state = gw.Gas(AMOUNTS).state(**{name: wrap(known[name]) for name in pair}, check_phase=check_phase)
        assert_allclose(np.ravel([state.temperature, state.pressure]), [320, 7e6], rtol=1e-9)
