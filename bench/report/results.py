"""The CSV files, which hold all that the report is drawn from."""

import csv
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any, Iterable, Mapping, Sequence

from .bounds import value_of

# Releases 1.0 and 1.1 wrote no such number. Their files lack columns, and are read as they are.
FORMAT = 3
# Runs that differ in any of these facts cannot share a folder.
IDENTITY = ("format", "processor", "cores", "compiler", "version", "commit", "program", "executor",
            "places", "bindings")
FORK = "fork"


class UsageError(Exception):
    """Something that the user asked for cannot be done."""


@dataclass(frozen=True)
class Benchmark:
    name: str
    about: str
    n: int
    families: str
    work: str
    span: str
    theorem: str
    takes_region: bool
    is_auxiliary: bool
    model: str = ""
    paper: str = ""
    other_families: str = ""  # That it accepts, but claims nothing of.
    through: str = "C"  # Or "command", or "Python".

    @property
    def is_quadratic(self) -> bool:
        n = 1 << 20
        return bool(self.work) and value_of(self.work, 2 * n) >= 3.9 * value_of(self.work, n)

    @property
    def is_control(self) -> bool:
        """A control makes a false claim, to show that the judge objects."""
        return self.is_auxiliary and self.name.startswith("planted-")


@dataclass(frozen=True)
class Job:
    """One run. `kind` is time, table, count, trace, instructions, wide or schedule."""

    kind: str
    name: str
    input: str  # A family, or a file where `size` is 0.
    size: int
    threads: int = 1
    binding: str = "none"


@dataclass(frozen=True)
class Cost:
    seconds: float = 0
    work: int = 0
    span: int = 0
    loops: int = 0


@dataclass(frozen=True)
class Rival:
    seconds: float
    first_seconds: float = 0
    rival_threads: int = 1
    runs: int = 0
    is_yardstick: bool = False
    note: str = ""


@dataclass(frozen=True)
class SpanPart:
    """The runs of one loop, or the code between loops, on the longest chain of a schedule."""

    runs: int
    seconds: float


def rival_of_first_release(job: Job, name: str, seconds: float) -> Rival:
    """Release 1.0.0 recorded only the time of a rival, but it had only these."""
    is_parallel = name in ("memcpy", "tbb", "gnu-parallel", "grid-bfs", "binary-search", "prepare")
    is_peer = (job.name, name) == ("read-wkt", "geos") or name in (
        "sequential", "serial", "tbb", "gnu-parallel", "vqsort", "sparse-table", "boost-polygon",
        "grid-bfs", "igraph")
    return Rival(seconds, rival_threads=job.threads if is_parallel else 1, is_yardstick=not is_peer,
                 note="all pairs, without pruning" * (name == "igraph"))


@dataclass
class Outcome:
    """`status` is ok, memory, time, unsupported or failed.

    In a traced run, the work and span of the whole and of each phase are loads and stores.
    """

    status: str = "ok"
    note: str = ""
    n: int = 0
    seconds: float = 0
    median_seconds: float = 0
    worst_seconds: float = 0
    work: int = 0
    span: int = 0
    loops: int = 0
    instructions: int = 0
    scratch_bytes: int = 0
    process_bytes: int = 0
    first_seconds: float = 0
    team: int = 0  # The most threads that a loop had, if that was recorded.
    other_load: float = 0  # The cores that other processes kept busy meanwhile.
    model: str = ""
    readers: int = 0
    writers: int = 0
    races: int = 0
    loop: str = ""  # Behind the model.
    primitives: str = ""
    write_rule: str = ""  # Of a CRCW run.
    racing_loop: str = ""
    figures: str = ""  # The benchmark's own numbers, such as "m=4096 k=3".
    fork_seconds: float = 0  # That a schedule assumed.
    phases: dict[str, Cost] = field(default_factory=dict)
    rivals: dict[str, Rival] = field(default_factory=dict)
    schedules: dict[int, float] = field(default_factory=dict)  # Seconds, by processors.
    span_parts: dict[tuple[str, str], SpanPart] = field(default_factory=dict)  # By phase and loop.

    @property
    def second_sizes(self) -> dict[str, float]:
        return {name: float(value) for name, _, value in
                (word.rpartition("=") for word in self.figures.split()) if len(name) == 1}


def parse_row(kind: type, row: Mapping[str, str]) -> dict[str, Any]:
    """The cells of `row` that are plain fields of the dataclass `kind`, in their types.

    A file from an earlier release lacks the later columns.
    """
    return {item.name: row[item.name] == "True" if item.type is bool else item.type(row[item.name])
            for item in fields(kind) if item.type in (str, int, float, bool) and item.name in row}


class Results:
    """A folder of results. Each is on disk as soon as it is added."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        try:
            self.machine = {row["key"]: row["value"] for row in self._read("machine")}
            if int(self.machine.get("format", 0)) > FORMAT:
                raise UsageError(f"{folder} was written by a later release")
            self.benchmarks = {row["name"]: Benchmark(**parse_row(Benchmark, row))
                               for row in self._read("benchmarks")}
            self.outcomes = {self._job(row): Outcome(**parse_row(Outcome, row))
                             for row in self._read("runs")}
            for row in self._read("phases"):
                self._outcome(row).phases[row["phase"]] = Cost(**parse_row(Cost, row))
            for row in self._read("rivals"):
                self._outcome(row).rivals[row["rival"]] = (
                    Rival(**parse_row(Rival, row)) if "runs" in row else
                    rival_of_first_release(self._job(row), row["rival"], float(row["seconds"])))
            for row in self._read("schedules"):
                self._outcome(row).schedules[int(row["processors"])] = float(row["seconds"])
            for row in self._read("spans"):
                self._outcome(row).span_parts[row["phase"], row["loop"]] = SpanPart(
                    **parse_row(SpanPart, row))
        except (KeyError, TypeError, ValueError, csv.Error) as error:
            raise UsageError(f"the CSV files in {folder} are damaged: {error!r}") from error

    @staticmethod
    def _job(row: Mapping[str, str]) -> Job:
        return Job(**parse_row(Job, row))

    def _outcome(self, row: Mapping[str, str]) -> Outcome:
        return self.outcomes.get(self._job(row), Outcome())

    def _read(self, table: str) -> list[dict[str, str]]:
        path = self.folder / f"{table}.csv"
        if not path.exists():
            return []
        with path.open(newline="", encoding="utf-8-sig") as file:
            # A row that a crash cut short is dropped, and its job runs again.
            return [row for row in csv.DictReader(file) if None not in row.values()]

    def write(self, table: str, rows: Sequence[Mapping[str, object]], mode: str = "a") -> None:
        if not rows:
            return
        path = self.folder / f"{table}.csv"
        with path.open(mode, newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            if file.tell() == 0:
                writer.writeheader()
            elif not path.read_bytes().endswith(b"\n"):
                file.write("\n")
            writer.writerows(rows)

    def describe(self, machine: dict[str, str], benchmarks: Iterable[Benchmark]) -> None:
        machine = {"format": str(FORMAT)} | machine
        for key in IDENTITY if self.machine else ():
            if (held := self.machine.get(key, "none")) != machine[key]:
                raise UsageError(f"{self.folder} holds results with {key} {held}, "
                                 f"not {machine[key]}; choose another --out")
        for key in ("sections", "timed_sizes"):
            machine[key] = " ".join(dict.fromkeys(
                self.machine.get(key, "").split() + machine[key].split()))
        self.machine = machine
        self.benchmarks.update((item.name, item) for item in benchmarks)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.write("machine", [{"key": key, "value": text} for key, text in machine.items()], "w")
        self.write("benchmarks", [asdict(item) for item in self.benchmarks.values()], "w")

    def add(self, job: Job, outcome: Outcome) -> None:
        """A later row for the same job replaces an earlier one."""
        self.outcomes[job] = outcome
        key, cells = asdict(job), asdict(outcome)
        self.write("phases", [key | {"phase": path} | cost
                              for path, cost in cells.pop("phases").items()])
        self.write("rivals", [key | {"rival": name} | rival
                              for name, rival in cells.pop("rivals").items()])
        self.write("schedules", [key | {"processors": count, "seconds": seconds}
                                 for count, seconds in cells.pop("schedules").items()])
        self.write("spans", [key | {"phase": phase, "loop": loop} | part
                             for (phase, loop), part in cells.pop("span_parts").items()])
        self.write("runs", [key | cells])

    def finished(self, kind: str, name: str) -> dict[Job, Outcome]:
        return {job: outcome for job, outcome in self.outcomes.items()
                if (job.kind, job.name, outcome.status) == (kind, name, "ok")}
