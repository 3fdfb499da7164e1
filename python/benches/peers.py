"""gasworks from Python beside pyaga8, CoolProp and its own program, by processor time over all threads.

    pip install . --group bench
    python python/benches/peers.py

The two sides of each row take turns, and each is credited with its fastest round.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import gasworks as gw
import numpy as np
import pandas as pd
import pyaga8
from CoolProp import CoolProp

ROUNDS = 7
GAS = gw.Gas("kangan")
COOLPROP_NAMES = {"carbon_dioxide": "CO2", "isobutane": "IsoButane", "isopentane": "Isopentane"}
CASES = 100_000

Points = list[tuple[float, float]]


def points(count: int) -> Points:
    random = np.random.default_rng(1)
    return list(
        zip(
            random.uniform(270, 380, count).tolist(), random.uniform(0.5e6, 12e6, count).tolist(), strict=True
        )
    )


def by_gasworks(gas: gw.Gas, check_phase: bool, points: Points) -> list[float]:
    return [gas.state(temperature=t, pressure=p, check_phase=check_phase).z for t, p in points]


def by_pyaga8(points: Points) -> list[float]:
    composition, peer, found = pyaga8.Composition(), pyaga8.Detail(), []
    for component, fraction in GAS.composition.items():
        setattr(composition, component.replace("n_hex", "hex").replace("n_hep", "hep"), fraction)
    peer.set_composition(composition)
    for t, p in points:
        peer.temperature, peer.pressure = t, p / 1e3
        peer.calc_density()
        peer.calc_properties()
        found.append(peer.z)
    return found


def coolprop() -> Callable[[Points], list[float]]:
    names = [COOLPROP_NAMES.get(name) or name.title().replace("N_", "n-") for name in GAS.composition]
    peer = CoolProp.AbstractState("HEOS", "&".join(names))
    peer.set_mole_fractions(list(GAS.composition.values()))

    def solve(points: Points) -> list[float]:
        found = []
        for t, p in points:
            peer.update(CoolProp.PT_INPUTS, p, t)
            found.append(peer.compressibility_factor())
        return found

    return solve


def processor_time() -> float:
    """Of this process and, except on Windows, of the children that have ended."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def race(
    title: str, count: int, ours: Callable[[], object], theirs: Callable[[], object], rtol: float | None
) -> None:
    """Prints the time for each of `count` items. The two sides must agree to `rtol`."""
    fastest = [np.inf, np.inf]
    found: list[Any] = [None, None]
    for _ in range(ROUNDS):
        for side, work in enumerate([ours, theirs]):
            start = processor_time()
            found[side] = work()
            fastest[side] = min(fastest[side], processor_time() - start)
    if rtol is not None:
        np.testing.assert_allclose(found[0], found[1], rtol=rtol)
    ours_each, theirs_each = (1e6 * seconds / count for seconds in fastest)
    print(
        f"| {title} | {ours_each:.3g} us | {theirs_each:.4g} us | {theirs_each / ours_each:.3g} |", flush=True
    )


def race_states() -> None:
    many, some, few = points(200_000), points(50_000), points(100)
    t, p = np.transpose(many).copy()
    race(
        "arrays without the phase test, against a pyaga8 loop",
        len(many),
        lambda: GAS.state(temperature=t, pressure=p, check_phase=False).z,
        partial(by_pyaga8, many),
        1e-9,
    )
    race(
        "one such state, against pyaga8",
        len(some),
        partial(by_gasworks, GAS, False, some),
        partial(by_pyaga8, some),
        1e-9,
    )
    for eos in "aga8", "gerg-2008":
        ours = partial(by_gasworks, gw.Gas("kangan", eos), True, few)
        race(
            f"one `{eos}` state with the phase test, against CoolProp",
            len(few),
            ours,
            partial(coolprop(), few),
            3e-3,
        )


def race_cases(path: str, low: float, high: float, unit: str, folder: Path) -> None:
    station = gw.Scenario.example("city-gate")
    cases = pd.DataFrame({path: np.linspace(low, high, CASES)})
    sweep = f"sweep.{path}={{from='{low} {unit}', to='{high} {unit}', points={CASES}}}"
    program = partial(subprocess.run, cwd=folder, check=True, capture_output=True)
    command = ["gasworks", "run", "city-gate.toml", "--set", sweep]
    race(
        f"{CASES:,} cases of `{path}` from a DataFrame, against the program's sweep",
        CASES,
        lambda: station.run(cases, progress=False)["preheater.duty"],
        partial(program, command),
        None,
    )


def main() -> None:
    print("| work | gasworks in Python | the other | ratio |\n|---|--:|--:|--:|")
    race_states()
    if sys.platform != "win32":
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(["gasworks", "new", "city-gate"], cwd=folder, check=True, capture_output=True)
            race_cases("inlet.pressure", 4e6, 7e6, "Pa", Path(folder))
            race_cases("inlet.temperature", 275, 300, "K", Path(folder))


if __name__ == "__main__":
    main()
