"""Times hootc against its peers, and prints a table. Run it through scripts/benchmark."""

import argparse
from collections.abc import Callable

import benchmark_build
import benchmark_editing
import benchmark_gate
import benchmark_reasoning
import benchmark_release
import benchmark_scale
from benchmark_inputs import WORK

GROUPS: dict[str, Callable[[int], None]] = {
    "serdi": benchmark_build.large_against_serdi,
    "small": benchmark_build.small,
    "robot": benchmark_build.large_against_robot,
    "gate": benchmark_gate.whole_gate,
    "repositories": benchmark_gate.repositories,
    "reasoners": benchmark_reasoning.reasoners,
    "release": benchmark_release.release_against_robot,
    "extract": benchmark_release.extract_against_robot,
    "shapes": benchmark_scale.shapes,
    "formats": benchmark_scale.formats,
    "tools": benchmark_scale.tools,
    "editing": benchmark_editing.editing,
    "huge": benchmark_scale.huge,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", action="append", choices=GROUPS, help="run just this group"
    )
    parser.add_argument(
        "--runs", type=int, default=3, help="runs of the slowest commands"
    )
    arguments = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    print("| Input | hootc | Against | Ratio |\n| --- | --- | --- | --- |")
    for group in arguments.only or GROUPS:
        GROUPS[group](arguments.runs)
