"""A whole `hootc build --infer --reasoner dl`, against two reasoners. Tests hold that they agree."""

from pathlib import Path

from benchmark_inputs import HOOTC, corpus, merged, robot, self_contained
from benchmark_timing import medians, once, row, within_a_minute

# Debian's package of Konclude has these: one of many general axioms, and one of many individuals.
EXAMPLES = Path("/usr/share/doc/konclude/examples/Tests")


def reasoners(runs: int) -> None:
    files = [
        self_contained(corpus("owl/dolce.owl"), "dolce"),
        self_contained(corpus("owl/pizza.owl"), "pizza"),
        merged("ro"),
        merged("iof"),
        self_contained(EXAMPLES / "galen.owl.xml", "galen"),
        self_contained(EXAMPLES / "roberts-family-full-D.owl.xml", "family"),
    ]
    flags = "--infer --reasoner dl --edition 2 -o hootc.ttl"
    flags += " --warn unsatisfiable-class --warn unsatisfiable-property"
    for file in files:
        build = [HOOTC, "build", file, *flags.split()]
        konclude = f"Konclude classification -w 2 -i {file} -o konclude.owx".split()
        ours, theirs = medians([build, konclude], runs * 2 + 1)
        row(file, ours, "Konclude", theirs)
        hermit = robot("reason", "-i", file, "-r", "HermiT", "-o", "robot.ttl")
        row(file, ours, "HermiT", once(within_a_minute(hermit)))
