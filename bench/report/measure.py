"""Running rlink-bench."""

import json
import math
import os
import platform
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
from typing import Any

from .plan import Stage
from .results import Benchmark, Cost, Job, Outcome, Results, UsageError

EXIT_TOO_LARGE = 3
EXIT_UNSUPPORTED = 4
LEAST_BYTES_PER_ITEM = 8
MEMORY_SHARE = 0.8


def output_of(*command: str) -> str:
    """What a tool prints, or "" if it is not installed or fails."""
    if not shutil.which(command[0]):
        return ""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stdout.strip() if done.returncode == 0 else ""


def ask(program: str, *flags: str) -> Any:
    answer = output_of(program, *flags)
    if not answer:
        raise UsageError(f"{program} does not run")
    return json.loads(answer)


def list_benchmarks(program: str) -> dict[str, Benchmark]:
    return {item["name"]: Benchmark(**{key: "" if value is None else value
                                       for key, value in item.items()})
            for item in ask(program, "--list", "--json")}


def describe_machine(program: str) -> dict[str, str]:
    found = {key: str(value) for key, value in ask(program, "--machine").items()}
    model = re.search(r"Model name:\s*(.*)", output_of("lscpu"))
    cores = output_of("hwloc-calc", "--restrict", "binding", "--number-of", "core", "all")
    return found | {
        "processor": model[1] if model else platform.machine(),
        "cores": cores if cores.isdigit() and int(cores) > 0 else found["threads"],
        "system": f"{platform.system()} {platform.release()}",
        "date": time.strftime("%Y-%m-%d"),
        "topology": output_of("lstopo-no-graphics", "--no-io", "--restrict", "binding", "-")}


def outcome_of(answer: dict[str, Any]) -> Outcome:
    return Outcome(
        n=answer["n"], seconds=answer["seconds"], median_seconds=answer["median_seconds"] or 0,
        worst_seconds=answer["worst_seconds"] or 0, work=answer["cost"]["work"],
        span=answer["cost"]["span"], loops=answer["cost"]["loops"],
        scratch_bytes=answer["scratch_bytes"], rivals=answer["baselines"],
        phases={path: Cost(**cost) for path, cost in answer["phases"].items()})


class Runner:
    def __init__(self, program: str, results: Results, runs: int, most_threads: int,
                 seconds: float) -> None:
        self.program, self.results, self.runs = program, results, runs
        self.most_threads, self.seconds = most_threads, seconds
        self.memory = MEMORY_SHARE * int(results.machine["memory_bytes"])
        self.start = time.monotonic()
        self.last_shown = -math.inf
        self.children: set[int] = set()
        self.is_stopping = False
        self.largest_timed: dict[tuple[str, str], int] = {}

    def command_for(self, job: Job, profile: Path) -> list[str]:
        command = [self.program, job.name, "--json", "--threads", str(job.threads)]
        command += ["--n", str(job.size)] if job.size else ["--file", job.input]
        command += ["--family", job.input] if job.size and job.input else []
        if job.kind == "time":
            has_rivals = job.threads in (1, self.most_threads) and job.binding == "close"
            is_largest = job.size >= self.largest_timed.get((job.name, job.input), 0)
            command += ["--runs", str(self.runs)]
            command += [] if has_rivals and is_largest else ["--no-rivals"]
            return command + (["--beside", "sequential"] if job.threads == 1 and is_largest else [])
        if job.kind == "instructions":
            # The first call is counted. It runs without the meter, whose steps would blur it.
            return ["valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={profile}",
                    "--instr-atstart=no", *command, "--engine", "pram", "--runs", "1",
                    "--no-rivals"]
        return command + ["--runs", "0", "--engine", "pram" if job.kind == "count" else "auto"]

    @staticmethod
    def environment_for(job: Job) -> dict[str, str]:
        if job.kind == "time":
            return os.environ | {"OMP_PLACES": "cores", "OMP_PROC_BIND": job.binding}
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
            began = time.monotonic()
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
        if time.monotonic() > deadline:
            return Outcome("time", "not reached in the time limit")
        return None

    def show_progress(self, stage: Stage, done: int, total: int, job: Job) -> None:
        elapsed = time.monotonic() - self.start
        line = (f"[{elapsed // 60:.0f}:{int(elapsed % 60):02}] {stage.title}: {done}/{total}, "
                f"{job.name} {job.input}")
        if sys.stderr.isatty():
            print(f"\r\033[K{line}", end="\n" if done == total else "", file=sys.stderr, flush=True)
        elif elapsed - self.last_shown > 10 or done in (1, total):
            print(line, file=sys.stderr, flush=True)
            self.last_shown = elapsed

    def run_stage(self, stage: Stage) -> None:
        jobs = [job for job in stage.jobs
                if self.results.outcomes.get(job, Outcome("new")).status != "ok"]
        self.largest_timed = {(job.name, job.input): job.size
                              for job in sorted(stage.jobs, key=lambda job: job.size)}
        deadline = self.start + self.seconds * stage.share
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
