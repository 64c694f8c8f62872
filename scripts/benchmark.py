"""Speed, measured beside other programs in one run: `benchmark.py [core] [sizes] [explorers]`."""

import statistics
import subprocess
import sys
import tempfile
import timeit
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import ddbd_core as ddbd
from ddbd_core.analysis.opensees import opensees_script
from ddbd_core.analysis.time_history import ground_motions
from ddbd_core.analysis.verification import matched_records
from ddbd_core.building.storey_table import parse_storeys
from ddbd_core.hazard.record_files import real_record
from ddbd_core.hazard.records import Record
from ddbd_core.hazard.response import response_spectrum
from ddbd_core.members.frames import frame_actions

Work = Callable[[], object]


def seconds(work: Work, number: int = 1, repeat: int = 5) -> float:
    """The median of several timings."""
    return statistics.median(timeit.repeat(work, number=number, repeat=repeat)) / number


def megabytes(work: Work) -> float:
    """The peak of the memory that the work allocates."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def shown(time: float) -> str:
    """A time in the unit that suits it."""
    if time < 1e-3:
        return f"{1e6 * time:.0f} µs"
    return f"{1e3 * time:.3g} ms" if time < 1 else f"{time:.3g} s"


def compare(task: str, ours: float, other: str, theirs: float, goal: float) -> None:
    """One row of the table."""
    verdict = "met" if ours / theirs <= goal else "**missed**"
    ratio = f"{ours / theirs:.2f} | {goal:g}, {verdict}"
    print(f"| {task} | {shown(ours)} | {other} | {shown(theirs)} | {ratio} |", flush=True)


def frame(storeys: int) -> ddbd.Building:
    """Massena's frame at another height."""
    return ddbd.example("massena").replace(
        higher_mode_factor=1,
        storeys={"heights": [3.4] * storeys, "masses": [40] * storeys},
        spectrum={"code": "displacement", "corner_displacement": 0.6, "corner_period": 3},
    )


def eqdes_design() -> Work:
    """The same six storeys in eqdes."""
    from eqdes import dbd, models
    from sfsimodels import materials

    hazard = models.Hazard()
    hazard.z_factor, hazard.r_factor, hazard.n_factor = 0.5, 1.0, 1.0
    hazard.corner_period, hazard.corner_acc_factor = 3.0, 0.55
    building = models.FrameBuilding(n_storeys=6, n_bays=2)
    building.material = materials.ReinforcedConcreteMaterial()
    building.interstorey_heights, building.storey_masses = np.full(6, 3.4), np.full(6, 40e3)
    building.bay_lengths = np.array([6.0, 4.0])
    building.floor_length, building.floor_width = 10.0, 10.0
    building.n_seismic_frames, building.n_gravity_frames = 1, 0
    building.set_beam_prop("depth", [0.45, 0.45], repeat="up")
    return lambda: dbd.design_rc_frame(building, hazard, design_drift=0.025)


def import_seconds(module: str) -> float:
    """In a new interpreter, with the bytecode already compiled."""
    program = (
        f"import time; t = time.perf_counter(); import {module}; print(time.perf_counter() - t)"
    )
    times = [float(subprocess.check_output([sys.executable, "-c", program])) for _ in range(15)]
    return statistics.median(times)


def core() -> None:
    """Designs, the import, response spectra and time histories."""
    import eqsig

    print("| Task | Ours | Against | Theirs | Ratio | Goal |\n|---|--:|---|--:|--:|---|")
    six = frame(6)
    ours, theirs = seconds(lambda: ddbd.design(six), 2000), seconds(eqdes_design(), 2000)
    compare("Six-storey frame design", ours, "eqdes", theirs, 1)
    subprocess.run([sys.executable, "-m", "compileall", "-q", *ddbd.__path__], check=True)
    compare("`import ddbd_core`", import_seconds("ddbd_core"), "numpy", import_seconds("numpy"), 2)

    record, periods = real_record("imperial_valley_180"), np.geomspace(0.2, 8, 100)
    ours = seconds(lambda: response_spectrum(record, periods))
    arguments = record.acceleration, record.dt, periods, 0.05
    theirs = seconds(lambda: eqsig.sdof.pseudo_response_spectra(*arguments))
    compare("Response spectrum, 100 periods", ours, "eqsig", theirs, 1)

    for count, goal in ((7, 0.5), (44, 0.2)):
        memory = time_histories(count, goal)
    print(f"\nThe 44 records allocate {memory:.0f} MB at their peak.")
    design = ddbd.design(six)
    print(f"A frame's member actions take {shown(seconds(lambda: frame_actions(design), 500))}.\n")


def time_histories(count: int, goal: float) -> float:
    """Garcia's 12 storeys in both programs. Returns our peak memory in MB."""
    design = ddbd.design(ddbd.example("garcia"))
    records = matched_records(design, count)

    def ours() -> object:
        return ddbd.verify(design, records, progress=False).mean_peak_drifts

    model, script = ddbd.verify(design, records[:1], progress=False).model, {"__name__": "model"}
    exec(opensees_script(model), script)
    dt, ground = ground_motions(model, records)
    theirs = seconds(lambda: [script["shake"](each, dt) for each in ground.T.tolist()], repeat=3)
    compare(f"{count} records of {len(ground)} steps", seconds(ours), "OpenSeesPy", theirs, goal)
    return megabytes(ours)


def sizes() -> None:
    """The usual size of each input, and ten times that."""
    el_centro = real_record("el_centro")

    def longer(times: int) -> Record:
        return Record(np.tile(el_centro.acceleration, times), el_centro.dt)

    def table(storeys: int) -> Work:
        rows = "".join(f"{i + 1},3.5,400\n" for i in range(storeys))
        return lambda: parse_storeys(f"storey,height,mass\n{rows}".encode(), "table")

    def designing(storeys: int) -> Work:
        building = frame(storeys)
        return lambda: frame_actions(ddbd.design(building))

    def reading(times: int) -> Work:
        record, file = longer(times), Path(folder) / f"{times}.txt"
        np.savetxt(file, np.column_stack([record.time, record.acceleration]), "%.6f")
        return lambda: ddbd.read_record(file, units="m/s2")

    def shaking(storeys: int, times: int) -> Work:
        design = ddbd.design(frame(storeys))
        return lambda: ddbd.verify(design, longer(times), progress=False).mean_peak_drifts

    print("| Task | Usual | Ten times | Time grows | Memory grows |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        tasks = {
            "Read a table of 20 storeys": (table(20), table(200)),
            "Design 20 storeys, with member actions": (designing(20), designing(200)),
            "Read a record of 7800 values": (reading(5), reading(50)),
            "Time history, by length of record": (shaking(12, 1), shaking(12, 10)),
            "Time history, by storeys from 12": (shaking(12, 1), shaking(120, 1)),
        }
        for task, (usual, large) in tasks.items():
            one, ten = seconds(usual), seconds(large)
            growth = f"× {ten / one:.1f} | × {megabytes(large) / megabytes(usual):.1f}"
            print(f"| {task} | {shown(one)} | {shown(ten)} | {growth} |", flush=True)
    print()


def classes() -> None:
    """Setting and marking frame-walls for 60 students and for 600, each with one wrong step."""
    from ddbd_core.classroom.assignments.marking import mark
    from ddbd_core.classroom.assignments.setting import assign

    def timed(students: int) -> tuple[float, float]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            roster, answers = folder / "roster.csv", folder / "answers.csv"
            roster.write_text("id,name\n" + "".join(f"{n},Student {n}\n" for n in range(students)))
            setting = seconds(lambda: assign(roster, folder, system="rc_frame_wall"), repeat=1)
            key = pd.read_csv(folder / "private/key.csv")
            key.assign(damping=key.damping - 0.05).to_csv(answers, index=False)
            return setting, seconds(lambda: mark(folder, [answers]), repeat=1)

    timed(2)  # loads the fonts
    print("| Task | 60 students | 600 | Time grows |\n|---|--:|--:|--:|")
    for task, one, ten in zip(("`ddbd assign`", "`ddbd mark`"), timed(60), timed(600)):
        print(f"| {task} | {shown(one)} | {shown(ten)} | × {ten / one:.1f} |")
    print()


def explorers() -> None:
    """Sliders, in a kernel and in Chromium."""
    from benchmark_explorers import report

    report()


if __name__ == "__main__":
    parts = {"core": core, "sizes": sizes, "classes": classes, "explorers": explorers}
    for part in sys.argv[1:] or parts:
        parts[part]()
