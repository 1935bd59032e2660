"""What ten times the input costs."""

from benchmark_build import build
from benchmark_inputs import HOOTC, WORK, run
from benchmark_timing import medians
from generate import PARENTS, generate, label

FORMATS = [
    "ttl",
    "nt",
    "trig",
    "rdf",
    "jsonld",
    "ofn",
    "owx",
    "omn",
    "obo",
    "hoot",
    "sof",
]


def project(shape: str, classes: int) -> str:
    folder = WORK / f"{shape}-{classes}"
    if not (folder / "hoot.toml").exists():
        generate(shape, classes, folder)
    return str(folder / "hoot.toml")


def in_format(extension: str, classes: int) -> str:
    file = f"bushy-{classes}.{extension}"
    if not (WORK / file).exists():
        run([HOOTC, "build", "--manifest-path", project("bushy", classes), "-o", file])
    return file


def compare(name: str, commands: dict[int, list[str]], runs: int) -> None:
    """`commands` has a number of classes, and ten times as many."""
    few, many = commands
    small, large = medians([*commands.values()], runs)
    slower, larger = large.seconds / small.seconds, large.megabytes / small.megabytes
    ratio = f"{slower:.1f} times the time, {larger:.1f} times the memory"
    print(
        f"| {name}, {many:,} classes | {large} | {few:,}: {small} | {ratio} |",
        flush=True,
    )


def shapes(runs: int) -> None:
    for shape in PARENTS:
        commands = {
            size: build(WORK / project(shape, size)) for size in [30_000, 300_000]
        }
        compare(shape, commands, runs * 2 + 1)


def formats(runs: int) -> None:
    for kind in FORMATS:
        commands = {
            size: build(WORK / in_format(kind, size)) for size in [20_000, 200_000]
        }
        compare(kind, commands, runs)


def tools(runs: int) -> None:
    (WORK / "unlabelled.rq").write_text(
        "SELECT ?c { ?c a ?t FILTER NOT EXISTS { ?c ?p ?label FILTER isLiteral(?label) } }"
    )
    commands = {
        "rules": [
            "check",
            "--rule",
            "obo",
            "--rule",
            "unlabelled.rq",
            "--owl-profile",
            "dl",
        ],
        "extract": [
            "extract",
            "--method",
            "top",
            "--term",
            label(1),
            "-o",
            "hootc.ttl",
        ],
        "fmt": ["fmt", "--check", "--sort"],
        "doc": ["doc", "-o", "site"],
    }
    for name, words in commands.items():
        files = {size: in_format("ttl", size) for size in [10_000, 100_000]}
        compare(
            name, {size: [HOOTC, *words, file] for size, file in files.items()}, runs
        )


def huge(runs: int) -> None:
    [ours] = medians([build(WORK / project("bushy", 2_500_000))], runs)
    print(f"| bushy, 2,500,000 classes | {ours} | | |", flush=True)
