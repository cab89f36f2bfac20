"""How the benchmarks measure time and memory, and print a figure beside its target."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

COMMAND = str(Path(sys.executable).with_name("kozima-graph"))
# A child's peak memory starts from its parent's, so a small process does the measuring. The system
# gives the peak of the largest process; that of several together is sampled.
METER = """
import contextlib, psutil, resource, subprocess, sys, threading, time
sums = [0]
def sample():
    while not time.sleep(0.25):
        with contextlib.suppress(psutil.Error):
            sums.append(sum(one.memory_info().rss for one in psutil.Process().children(True)))
threading.Thread(target=sample, daemon=True).start()
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
spent, used = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
print(spent, max(used.ru_maxrss / 2**10, max(sums) / 2**20), used.ru_utime + used.ru_stime)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """At the peak."""
    processor: float
    """The seconds of all cores together, which other work on the machine changes less."""


class Row(NamedTuple):
    work: str
    ours: float
    beside: float
    unit: str
    target: str
    """For ours / beside. Empty if there is none."""

    def __str__(self):
        ratio, verdict = self.ours / self.beside, ""
        if self.target:
            sign, bound = self.target.split()
            met = ratio >= float(bound) if sign == "≥" else ratio <= float(bound)
            verdict = "yes" if met else "**no**"
        figures = (f"{v:{',.0f' if v >= 100 else '.3g'}} {self.unit}" for v in self[1:3])
        cells = self.work, *figures, f"{ratio:.3g}", self.target, verdict
        return f"| {' | '.join(cells)} |"


def cell(figure, target):
    sign, _, bound = target.partition(" ")
    missed = bound and (figure < float(bound) if sign == "≥" else figure > float(bound))
    return f"{figure:.3f}{' **missed**' if missed else ''}"


def in_turn(jobs, runs=5):
    """The median of what each job returns, after a run to warm up."""
    results = [[job() for job in jobs] for _ in range(runs + 1)][1:]
    return np.median(results, axis=0)


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(*line, **variables):
    meter = [sys.executable, "-c", METER, *map(str, line)]
    done = subprocess.run(meter, env=os.environ | variables, capture_output=True, check=True)
    return Cost(*map(float, done.stdout.split()))
