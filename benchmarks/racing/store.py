"""The finished runs of a race, one small file each, so that it resumes where it stopped."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from common import Instance
from racing.trace import Trace


@dataclass(frozen=True)
class Attempt:
    """One run of kdtour."""

    threads: int
    budget: float
    seed: int
    length: int
    seconds: float


class Store:
    """Peers' traces serve every build of kdtour; its own runs are kept apart by `label`."""

    def __init__(self, folder: Path, label: str) -> None:
        self.peers = folder / "peers"
        self.kdtour = folder / f"kdtour-{label}"

    def trace(self, instance: Instance, setup: str, seed: int) -> Trace | None:
        path = self.peers / instance.name / f"{setup}-{seed}.json"
        return Trace(**json.loads(path.read_text())) if path.exists() else None

    def save_trace(self, instance: Instance, setup: str, seed: int, trace: Trace) -> None:
        _write(self.peers / instance.name / f"{setup}-{seed}.json", trace)

    def attempts(self, instance: Instance, threads: int) -> list[Attempt]:
        paths = sorted((self.kdtour / instance.name).glob(f"{threads}-*.json"))
        return [Attempt(**json.loads(path.read_text())) for path in paths]

    def save_attempt(self, instance: Instance, attempt: Attempt) -> None:
        name = f"{attempt.threads}-{attempt.budget:g}-{attempt.seed}.json"
        _write(self.kdtour / instance.name / name, attempt)


def _write(path: Path, value: Trace | Attempt) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".partial")
    partial.write_text(json.dumps(asdict(value)))
    partial.replace(path)
