"""Times commands, and prints a row of the table."""

import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass

from benchmark_inputs import WORK

# What commands write. hootc does not rewrite an output that is the same, so each run starts without them.
OUTPUT_FILES = ["hootc.ttl"]
OUTPUT_FOLDERS = ["ogms/build", "site"]
TIMED_OUT = 124


@dataclass
class Cost:
    seconds: float
    megabytes: float
    cpu_seconds: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


def once(command: list[str]) -> Cost:
    """GNU time reports the memory, since a child of this script would start with the script's own.

    A gate that finds an error has done its work. A build that finds one has not.
    """
    for file in OUTPUT_FILES:
        (WORK / file).unlink(missing_ok=True)
    for folder in OUTPUT_FOLDERS:
        shutil.rmtree(WORK / folder, ignore_errors=True)
    timed = ["/usr/bin/time", "-q", "--format=%M %U %S", "--output=usage.txt", *command]
    with (WORK / "stdout.txt").open("wb") as out:
        start = time.perf_counter()
        ended = subprocess.run(timed, cwd=WORK, check=False, stdout=out, stderr=out)
        seconds = time.perf_counter() - start
    if ended.returncode not in (1, TIMED_OUT) or "build" in command:
        ended.check_returncode()
    kilobytes, user, system = map(float, (WORK / "usage.txt").read_text().split())
    return Cost(seconds, kilobytes / 1024, user + system)


def within_a_minute(command: list[str]) -> list[str]:
    """For a peer that may take far longer. Its row then says too little."""
    return ["timeout", "60", *command]


def medians(commands: list[list[str]], runs: int) -> list[Cost]:
    """The commands take turns, so that a slow minute of the machine slows them all."""
    rounds = [[once(command) for command in commands] for _ in range(runs)]
    return [
        Cost(
            statistics.median(cost.seconds for cost in costs),
            statistics.median(cost.megabytes for cost in costs),
            statistics.median(cost.cpu_seconds for cost in costs),
        )
        for costs in zip(*rounds, strict=True)
    ]


def row(name: str, ours: Cost, peer: str, theirs: Cost) -> None:
    speed, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
    ratio = f"{speed:.2f} times as fast, in {memory:.2f} of the memory"
    print(f"| {name} | {ours} | {peer}: {theirs} | {ratio} |", flush=True)
