"""What a benchmark program offers, and what it runs on."""

import hashlib
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from .bounds import value_of
from .results import Benchmark, UsageError
from .verdicts import parse_model

# It is found only in a checkout, and needs the package rlink.
PYTHON_PROGRAM = (sys.executable, str(Path(__file__).parents[1] / "python" / "jobs.py"))


def list_python_benchmarks() -> dict[str, Benchmark]:
    try:
        return list_benchmarks(*PYTHON_PROGRAM)
    except UsageError:
        print(f"Python is left out, since {sys.executable} cannot import rlink", file=sys.stderr)
        return {}


def list_benchmarks(*program: str) -> dict[str, Benchmark]:
    known = {item["name"]: Benchmark(**{key: "" if value is None else value
                                        for key, value in item.items()})
             for item in ask(*program, "--list", "--json")}
    for item in known.values():
        for bound in filter(None, (item.work, item.span)):
            value_of(bound, 2)  # A bad claim is refused before any run.
        parse_model(item.model)
    return known


def describe(program: str) -> dict[str, str]:
    found = {key: str(value) for key, value in ask(program, "--machine").items()}
    model = re.search(r"Model name:\s*(.*)", output_of("lscpu"))
    folder = Path(shutil.which(program) or program).resolve().parent
    commit = output_of("git", "-C", str(folder), "describe", "--always", "--dirty", "--abbrev=12")
    binding = os.environ.get("OMP_PROC_BIND", "").strip().lower().replace(" ", "")
    # The library's own pool binds no thread.
    is_bound = found["executor"] == "openmp" and binding != "false"
    cpus = os.sched_getaffinity(0)
    return found | {
        "commit": commit or "unknown: the program is not in a git checkout",
        "program": fingerprint(program),
        "places": (os.environ.get("OMP_PLACES") or "cores") if is_bound else "none",
        "bindings": (binding or "close spread") if is_bound else "none",
        "load": f"{os.getloadavg()[0]:.2f}",
        "processor": model[1] if model else platform.machine(),
        "cpus": " ".join(map(str, sorted(cpus))),
        "cores": str(cores_among(set(map(int, found["place_cpus"].split())) or cpus)),
        "system": f"{platform.system()} {platform.release()}",
        "date": time.strftime("%Y-%m-%d"),
        "topology": output_of("lstopo-no-graphics", "--no-io", "-")}


def cores_among(cpus: set[int]) -> int:
    """Two hardware threads of one core count once."""
    lists = [Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
             for cpu in cpus]
    return len({path.read_text() if path.exists() else path for path in lists})


def fingerprint(program: str) -> str:
    """Of the program, its traced twin, and any shared library of rlink's that it loads."""
    programs = [path for name in (program, traced_twin(program)) if (path := shutil.which(name))]
    libraries = re.findall(r"librlink\S* => (/.*) \(", output_of("ldd", *programs))
    digest = hashlib.sha256()
    for file in programs + libraries:
        digest.update(Path(file).read_bytes())
    return digest.hexdigest()[:12]


def traced_twin(program: str) -> str:
    """The same benchmarks, linked with the tracer."""
    return program + "-trace"


def busy_seconds() -> float:
    """The time that all processes have had, or the hypervisor has taken, on our CPUs."""
    own = {f"cpu{number}" for number in os.sched_getaffinity(0)}
    rows = [line.split() for line in Path("/proc/stat").read_text().splitlines()]
    # The fourth and fifth counts are idle time, and those after the eighth repeat earlier ones.
    ticks = sum(int(count) for row in rows if row[0] in own for count in row[1:4] + row[6:9])
    return ticks / os.sysconf("SC_CLK_TCK")


def ask(program: str, *flags: str) -> Any:
    try:
        return json.loads(output_of(program, *flags))
    except json.JSONDecodeError:
        raise UsageError(f"{program} does not run, or is not linked with rlink-bench") from None


def output_of(*command: str) -> str:
    """What a tool prints, or "" if it is not installed or fails."""
    if not shutil.which(command[0]):
        return ""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stdout.strip() if done.returncode == 0 else ""
