"""The CSV files, which hold all that the report is drawn from."""

import csv
import math
import re
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any, Iterable, Mapping, Sequence

# The controls, by the measure on which each must fail.
PLANTED = {"work": "planted-log", "span": "planted-span"}
FORK = "fork"
MODELS = ("EREW", "CREW", "CRCW")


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

    @property
    def is_quadratic(self) -> bool:
        return bool(self.work) and powers_of(self.work)[0] >= 2


def powers_of(bound: str) -> tuple[float, float]:
    """The powers of n and of log n in a product such as "n^2 log n"."""
    factor = r"(log)(?:\^([\d.]+))? n|(n)(?:\^([\d.]+))?|1"
    if re.sub(factor, "", bound).strip():
        raise UsageError(f"the bound '{bound}' is no product of powers of n and log n")
    found = re.findall(factor, bound)
    return (sum(float(power or 1) for _, _, n, power in found if n),
            sum(float(power or 1) for log, power, _, _ in found if log))


def value_of(bound: str, n: int) -> float:
    of_n, of_log = powers_of(bound)
    return math.pow(n, of_n) * math.pow(math.log2(max(n, 2)), of_log)


@dataclass(frozen=True)
class Job:
    """One run of rlink-bench. `kind` is time, count, trace, instructions or wide."""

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
    phases: dict[str, Cost] = field(default_factory=dict)
    rivals: dict[str, Rival] = field(default_factory=dict)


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

    def _write(self, table: str, rows: Sequence[Mapping[str, object]], mode: str = "a") -> None:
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
        for key in ("processor", "cores", "compiler", "version", "commit") if self.machine else ():
            if (held := self.machine.get(key, "none")) != machine[key]:
                raise UsageError(f"{self.folder} holds results with {key} {held}, "
                                 f"not {machine[key]}; choose another --out")
        self.machine = machine
        self.benchmarks.update((item.name, item) for item in benchmarks)
        self.folder.mkdir(parents=True, exist_ok=True)
        self._write("machine", [{"key": key, "value": text} for key, text in machine.items()], "w")
        self._write("benchmarks", [asdict(item) for item in self.benchmarks.values()], "w")

    def add(self, job: Job, outcome: Outcome) -> None:
        """A later row for the same job replaces an earlier one."""
        self.outcomes[job] = outcome
        key, cells = asdict(job), asdict(outcome)
        self._write("phases", [key | {"phase": path} | cost
                               for path, cost in cells.pop("phases").items()])
        self._write("rivals", [key | {"rival": name} | rival
                               for name, rival in cells.pop("rivals").items()])
        self._write("runs", [key | cells])

    def finished(self, kind: str, name: str) -> dict[Job, Outcome]:
        return {job: outcome for job, outcome in self.outcomes.items()
                if (job.kind, job.name, outcome.status) == (kind, name, "ok")}
