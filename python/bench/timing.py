"""What the timing scripts share. Each is run by bench/python.mjs, as `SCRIPT INPUT.json OUTPUT.json`."""

import time
from dataclasses import dataclass

import psutil

import uvar


@dataclass(frozen=True)
class Given(uvar.Constraint):
    """A constraint that is already in the protocol's words."""

    fields: dict[str, object]

    def _source(self) -> dict[str, object]:
        return self.fields


def processor_ms(engine: uvar.Engine | None) -> float:
    """The time that this process and the engine's have run, on all their threads."""
    theirs: float = sum(psutil.Process(engine.pid).cpu_times()[:2]) if engine else 0
    return 1000 * (time.process_time() + theirs)
