"""Writes noise.csv and relief.csv, the figures that against_fluids.rs is held to.

The gas is methane. Its states come from CoolProp, and the sizing from the package fluids, so
no number here comes from gasworks.

    pip install fluids==1.3.1 CoolProp
    python tests/station/against_fluids.py
"""

import csv
from itertools import product
from pathlib import Path
from typing import NamedTuple

from CoolProp.CoolProp import PropsSI
from fluids.control_valve import control_valve_noise_g_2011, size_control_valve_g
from fluids.piping import nearest_pipe
from fluids.safety_valve import API520_A_g

ATMOSPHERE = 101325.0
MOLAR_MASS = 1000 * PropsSI("M", "Methane")


class State(NamedTuple):
    pressure: float
    temperature: float
    density: float
    z: float
    exponent: float
    enthalpy: float


def state(pressure, key, value):
    """Methane at a pressure and a temperature ("T") or an enthalpy ("H")."""
    names = ["T", "D", "Z", "isentropic_expansion_coefficient", "H"]
    found = [PropsSI(name, "P", pressure, key, value, "Methane") for name in names]
    return State(pressure, *found)


def needed_kv(inlet, outlet_pressure, flow):
    """By IEC 60534-2-1, for turbulent flow without fittings."""
    ideal_density = ATMOSPHERE * MOLAR_MASS / (8314.462618 * 273.15)
    return size_control_valve_g(
        T=inlet.temperature,
        MW=MOLAR_MASS,
        mu=1e-5,
        gamma=inlet.exponent,
        Z=inlet.z,
        P1=inlet.pressure,
        P2=outlet_pressure,
        Q=flow / ideal_density,
        xT=0.7,
    )


def noise_rows():
    """Pressure ratios in each of the five regimes, in slow pipes and fast ones."""
    ratios = [0.9, 0.6, 0.5, 0.25, 0.03]
    # The flow for each bar at the inlet, the valve's DN, the pipe's NPS and its schedule.
    lines = [(0.01, 40, 4, "80"), (0.05, 100, 10, "40"), (0.3, 200, 12, "STD")]
    trims = [(0.9, 0.46, -4.2, 0.19), (0.7, 0.2, -3.6, 0.3)]
    for p1, ratio, line, trim in product([8e5, 70e5], ratios, lines, trims):
        (flow_per_bar, dn, nps, schedule), (fl, fd, an, strouhal) = line, trim
        flow = flow_per_bar * p1 / 1e5
        inlet = state(p1, "T", 305.0)
        outlet = state(ratio * p1, "H", inlet.enthalpy)
        _, bore, _, wall = nearest_pipe(NPS=nps, schedule=schedule)
        level = control_valve_noise_g_2011(
            m=flow,
            P1=p1,
            P2=outlet.pressure,
            T1=inlet.temperature,
            T2=outlet.temperature,
            rho=inlet.density,
            gamma=inlet.exponent,
            MW=MOLAR_MASS,
            Kv=needed_kv(inlet, outlet.pressure, flow),
            d=dn / 1000,
            Di=bore,
            t_pipe=wall,
            Fd=fd,
            FL=fl,
            An=an,
            Stp=strouhal,
        )
        yield {
            "inlet.pressure": f"{p1:g} Pa",
            "inlet.temperature": "305 K",
            "inlet.flow": f"{flow:g} kg/s",
            "valve.outlet_pressure": f"{outlet.pressure:g} Pa",
            "valve.size": f"DN{dn}",
            "valve.outlet_pipe.size": f"NPS {nps}",
            "valve.outlet_pipe.schedule": schedule,
            "valve.fl": fl,
            "valve.fd": fd,
            "valve.an": an,
            "valve.strouhal": strouhal,
            "valve.noise": f"{level:.2f}",
        }


def relief_rows():
    """Choked and open regulators, and critical and subcritical relief valves."""
    # The inlet, the set pressure and the back pressure, in barg.
    pressures = [
        (70, 45, 0),
        (70, 19, 0),
        (70, 19, 15),
        (25, 19, 0),
        (16, 5, 1),
        (4, 0.4, 0),
    ]
    for bars, temperature, overpressure in product(pressures, [280, 320], [0.1, 0.21]):
        inlet_bar, set_bar, back_bar = bars
        inlet = state(ATMOSPHERE + 1e5 * inlet_bar, "T", temperature)
        relieving = ATMOSPHERE + 1e5 * set_bar * (1 + overpressure)
        relieved = state(relieving, "H", inlet.enthalpy)
        flow = 50 / needed_kv(inlet, relieving, 1.0)
        area = API520_A_g(
            m=flow,
            T=relieved.temperature,
            Z=relieved.z,
            MW=MOLAR_MASS,
            k=relieved.exponent,
            P1=relieving,
            P2=ATMOSPHERE + 1e5 * back_bar,
        )
        yield {
            "inlet.pressure": f"{inlet_bar} barg",
            "inlet.temperature": f"{temperature} K",
            "valve.kv": 50,
            "valve.outlet_pressure": f"{0.8 * set_bar:g} barg",
            "relief_valve.set_pressure": f"{set_bar} barg",
            "relief_valve.overpressure": overpressure,
            "relief_valve.back_pressure": f"{back_bar} barg",
            "relief_valve.area": f"{area:.6g}",
        }


def write(name, rows):
    with Path(__file__).with_name(name).open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    write("noise.csv", list(noise_rows()))
    write("relief.csv", list(relief_rows()))
