import multiprocessing
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import gasworks as gw
import numpy as np
import pytest
from numpy.testing import assert_array_equal

on_posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs signals or fork")
# It would take hours, so a test that ends has stopped it.
ENDLESS = {
    "sweep": {
        "inlet.pressure": {"from": "4 MPa", "to": "7 MPa", "points": 10_000},
        "inlet.temperature": {"from": "5 degC", "to": "25 degC", "points": 10_000},
    }
}


class Enough(Exception):
    pass


def test_another_thread_runs_meanwhile_and_an_error_of_the_callback_stops_the_run(station):
    has_begun, has_run = threading.Event(), threading.Event()

    def other():
        has_begun.wait()
        # With the GIL held between callbacks, each of these would wait for the next one.
        for _ in range(200):
            time.sleep(0)
        has_run.set()

    def progress(done, total):
        calls.append((done, total))
        has_begun.set()
        if has_run.is_set() or len(calls) == 100:
            raise Enough

    calls = []
    threading.Thread(target=other, daemon=True).start()
    with pytest.raises(Enough):
        station.set(ENDLESS).run(progress=progress, threads=1)
    assert len(calls) < 100
    assert {total for _, total in calls} == {10**8}


def test_progress_ends_at_the_total_and_is_silent_in_a_pipe(station, capsys):
    cases, calls = {"inlet.flow": np.linspace(1, 2, 1000)}, []
    station.run(cases, progress=lambda *counts: calls.append(counts))
    assert calls == sorted(calls)
    assert calls[-1] == (1000, 1000)
    station.run(cases)
    assert capsys.readouterr().err == ""
    station.run(cases, progress=True)
    assert "/1,000 cases" in capsys.readouterr().err


@pytest.mark.parametrize(
    "work",
    [
        lambda station: station.set(ENDLESS).run(),
        lambda _: gw.Gas("kangan", "gerg-2008").dew_temperature(np.full(20_000_000, 9e6)),
    ],
)
def test_ctrl_c_stops_it_and_the_next_run_works(station, work):
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        work(station)
    signal.signal(signal.SIGINT, before)
    assert len(station.run({"inlet.flow": [1, 2]})) == 2


@on_posix
def test_ctrl_c_leaves_the_command_its_partial_result(program, root):
    sweeps = [
        f"--set=sweep.{path}={{from='{ends['from']}',to='{ends['to']}',points=10000}}"
        for path, ends in ENDLESS["sweep"].items()
    ]
    command = [program.path, "run", root / "scenarios/city-gate.toml", "--out=out", *sweeps]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as child:
        while not Path("out").exists() and child.poll() is None:
            time.sleep(0.01)
        child.send_signal(signal.SIGINT)
    assert child.returncode == 130
    assert Path("out/cases.partial.csv").exists()


def powers(station, gas):
    gas.state(temperature=np.full(2000, 300), pressure=1e6)
    return station.run({"inlet.flow": np.linspace(1, 2, 2000)})["turbine.power"]


@pytest.mark.parametrize("method", [pytest.param("fork", marks=on_posix), "spawn"])
def test_it_works_in_other_processes_after_it_has_run_in_this_one(station, kangan, method):
    expected = powers(station, kangan)
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert_array_equal(pool.apply_async(powers, [station, kangan]).get(timeout=120), expected)
