"""Running rlink-bench."""

import json
import math
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, Collection, Sequence

from .machine import PYTHON_PROGRAM, busy_seconds, traced_twin
from .plan import TABLE, TIMED, Stage, processors_of, timeline_of
from .results import Cost, Job, Outcome, Results, Rival, SpanPart

EXIT_TOO_LARGE = 3
EXIT_UNSUPPORTED = 4
LEAST_BYTES_PER_ITEM = 8
MEMORY_SHARE = 0.8


def cost_of(entry: dict[str, Any]) -> Cost:
    counts = entry.get("traced", entry)
    return Cost(entry["seconds"], counts["work"], counts["span"], entry["loops"])


def outcome_of(answer: dict[str, Any]) -> Outcome:
    cost, traced = cost_of(answer["cost"]), answer["cost"].get("traced", {})
    return Outcome(
        n=answer["n"], seconds=answer["seconds"], median_seconds=answer["median_seconds"] or 0,
        worst_seconds=answer["worst_seconds"] or 0, first_seconds=answer["first_seconds"],
        work=cost.work, span=cost.span, loops=cost.loops, team=answer["team"],
        scratch_bytes=answer["scratch_bytes"], primitives=answer.get("primitives", ""),
        figures=" ".join(f"{name.replace(' ', '_')}={value}"
                         for name, value in answer["figures"].items() if value is not None),
        rivals={name: Rival(answer["baselines"][name], rival["first_seconds"], rival["threads"],
                            rival["runs"], rival["is_yardstick"], rival["note"] or "")
                for name, rival in answer["rivals"].items()},
        fork_seconds=answer.get("fork_seconds", 0),
        schedules={int(count): seconds for count, seconds in answer.get("schedules", {}).items()},
        span_parts={(stage.get("phase", ""), stage["name"]):
                    SpanPart(stage["runs"], stage["span_seconds"])
                    for stage in answer.get("stages", ())},
        phases={path: cost_of(entry) for path, entry in answer["phases"].items()},
        **{key: traced[key] for key in ("model", "write_rule", "readers", "writers", "races",
                                        "loop", "racing_loop") if key in traced})


class Runner:
    def __init__(self, program: str, results: Results, runs: int, seconds: float) -> None:
        self.program, self.results, self.runs, self.seconds = program, results, runs, seconds
        self.memory = MEMORY_SHARE * int(results.machine["memory_bytes"])
        self.start = time.monotonic()
        self.last_shown = -math.inf
        self.children: set[int] = set()
        self.is_stopping = False
        self.contests: Collection[Job] = ()

    def command_for(self, job: Job, profile: Path) -> list[str]:
        program = traced_twin(self.program) if job.kind == "trace" else self.program
        is_python = self.results.benchmarks[job.name].through == "Python"
        command = [*(PYTHON_PROGRAM if is_python else [program]),
                   job.name, "--json", "--threads", str(job.threads)]
        command += ["--n", str(job.size)] if job.size else ["--file", job.input]
        command += ["--family", job.input] if job.size and job.input else []
        if job.kind == "schedule":
            timeline = self.results.folder / timeline_of(job)
            timeline.parent.mkdir(exist_ok=True)
            return command + [f"--schedule={count}" for count in processors_of(job)] + [
                "--runs", str(self.runs), "--no-rivals", "--timeline", str(timeline)]
        if job.kind == TABLE:
            return command + ["--runs", str(self.runs)]
        if job.kind == "time":
            command += ["--runs", str(self.runs)]
            if job not in self.contests:
                return command + ["--no-rivals"]
            return command + (["--beside", "sequential"] if job.threads == 1 else [])
        if job.kind == "instructions":
            # The first call is counted. It runs without the meter, whose steps would blur it.
            return ["valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={profile}",
                    "--instr-atstart=no", *command, "--engine", "pram", "--runs", "1",
                    "--no-rivals"]
        return command + ["--runs", "0", "--engine", "auto" if job.kind == "wide" else "pram"]

    def environment_for(self, job: Job) -> dict[str, str]:
        # A bound program would pass its one core on to the command that it starts.
        if job.binding != "none" and self.results.benchmarks[job.name].through == "C":
            return os.environ | {"OMP_PLACES": self.results.machine["places"],
                                 "OMP_PROC_BIND": job.binding}
        if job.kind in TIMED:
            return os.environ | {"OMP_PROC_BIND": "false"}
        return os.environ | {"OMP_PROC_BIND": "false", "OMP_WAIT_POLICY": "passive",
                             "LD_BIND_NOW": "1"}

    def kill(self, child: int) -> None:
        if child in self.children:
            try:
                os.killpg(child, signal.SIGKILL)
            except ProcessLookupError:
                pass

    def run_job(self, job: Job, patience: float) -> Outcome:
        with tempfile.TemporaryDirectory(prefix="rlink-bench-") as name:
            out, errors, profile = (Path(name, file) for file in ("out", "errors", "profile"))
            with out.open("w") as out_file, errors.open("w") as error_file:
                child = subprocess.Popen(self.command_for(job, profile), stdin=subprocess.DEVNULL,
                                         stdout=out_file, stderr=error_file, start_new_session=True,
                                         env=self.environment_for(job) | {"TMPDIR": name})
            self.children.add(child.pid)
            began, busy_before = time.monotonic(), busy_seconds()
            timer = threading.Timer(0 if self.is_stopping else min(patience, 1e6), self.kill,
                                    [child.pid])
            timer.start()
            _, status, usage = os.wait4(child.pid, 0)
            self.children.discard(child.pid)
            timer.cancel()
            child.returncode = os.waitstatus_to_exitcode(status)

            complaint = errors.read_text().strip().removeprefix("rlink-bench: ")[-300:]
            if child.returncode == -signal.SIGKILL and time.monotonic() - began >= patience:
                return Outcome("time", f"stopped after {patience:.0f} s")
            if child.returncode in (EXIT_TOO_LARGE, -signal.SIGKILL):
                return Outcome("memory", complaint or "the system ended it")
            if child.returncode == EXIT_UNSUPPORTED:
                return Outcome("unsupported", complaint)
            if child.returncode != 0:
                return Outcome("failed", complaint or f"exit status {child.returncode}")
            outcome = outcome_of(json.loads(out.read_text()))
            outcome.process_bytes = usage.ru_maxrss * 1024
            if job.kind in TIMED:
                others = busy_seconds() - busy_before - usage.ru_utime - usage.ru_stime
                # The system counts in ticks, which would swamp a short run.
                outcome.other_load = round(max(0, others) / max(time.monotonic() - began, 0.2), 2)
            if job.kind == "instructions":
                total = re.search(r"^totals: (\d+)", profile.read_text(), re.MULTILINE)
                outcome.instructions = int(total[1]) if total else 0
                if not outcome.instructions:
                    return Outcome("failed", "rlink-bench was built without valgrind's headers")
            return outcome

    def bytes_needed(self, job: Job) -> float:
        """In proportion to the largest like run so far, if that was large enough to tell."""
        known = [(other.size, outcome.process_bytes)
                 for other, outcome in self.results.finished(job.kind, job.name).items()
                 if other.size >= 1 << 18]
        size, used = max(known, default=(1, LEAST_BYTES_PER_ITEM))
        return job.size * used / size

    def reason_to_skip(self, job: Job, deadline: float) -> Outcome | None:
        if self.bytes_needed(job) > self.memory or job.size >= 1 << 31:
            return Outcome("memory", f"would need {self.bytes_needed(job) / 2**30:.1f} GiB or more")
        if job.kind == "instructions" and not shutil.which("valgrind"):
            return Outcome("unsupported", "valgrind is not installed")
        if job.kind == "trace" and not shutil.which(traced_twin(self.program)):
            return Outcome("unsupported", f"there is no {Path(traced_twin(self.program)).name}")
        if time.monotonic() > deadline:
            return Outcome("time", "not reached in the time limit")
        return None

    def show_progress(self, stage: Stage, done: int, total: int, job: Job) -> None:
        elapsed = time.monotonic() - self.start
        line = (f"[{elapsed // 60:.0f}:{int(elapsed % 60):02}] {stage.title}: {done}/{total}, "
                f"{job.name} {job.input} {job.size or ''}")
        if sys.stderr.isatty():
            print("\r\033[K" + line * (done < total), end="", file=sys.stderr, flush=True)
        elif elapsed - self.last_shown > 10:
            print(line, file=sys.stderr, flush=True)
            self.last_shown = elapsed

    def run_stage(self, stage: Stage) -> None:
        self.contests = stage.contests
        deadline = self.start + self.seconds * stage.share
        self.run_jobs(stage, [job for job in stage.jobs if job not in self.results.outcomes
                              or self.results.outcomes[job].status != "ok"], deadline)
        while stage.further and time.monotonic() < deadline and (
                jobs := stage.further(self.results)):
            self.run_jobs(stage, jobs, deadline)

    def run_jobs(self, stage: Stage, jobs: Sequence[Job], deadline: float) -> None:
        width = 1 if stage.is_timed else int(self.results.machine["cores"])
        running: dict[Future[Outcome], tuple[Job, float]] = {}

        def collect() -> None:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                self.results.add(running.pop(future)[0], future.result())

        with ThreadPoolExecutor(width) as pool:
            try:
                for done, job in enumerate(jobs):
                    needed = self.bytes_needed(job)
                    while running and (len(running) == width or needed + sum(
                            held for _, held in running.values()) > self.memory):
                        collect()
                    self.show_progress(stage, done + 1, len(jobs), job)
                    if skipped := self.reason_to_skip(job, deadline):
                        self.results.add(job, skipped)
                    else:
                        running[pool.submit(self.run_job, job, self.seconds / 12)] = job, needed
                while running:
                    collect()
            except BaseException:
                self.is_stopping = True
                for child in list(self.children):
                    self.kill(child)
                raise
