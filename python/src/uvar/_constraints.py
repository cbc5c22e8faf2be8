"""What a text must be. Each class is a source of `uvar serve`, with the options of its `open`."""

import json
import operator
import os
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import SupportsIndex


@dataclass(frozen=True, kw_only=True)
class Constraint(ABC):
    """The options that every kind of constraint takes."""

    max_tokens: int | None = None
    """The most tokens that the constrained text may have. The mask narrows in time to close it."""
    prefix: str | None = None
    """The start of the constrained text, which the prompt already has."""
    after: str | None = None
    """A marker before which the model writes freely."""
    until: str | None = None
    """A marker that must close the constrained text."""
    heal: SupportsIndex | None = None
    """The prompt's last token, which you leave out of the prompt for the model to write again."""

    @abstractmethod
    def _source(self) -> dict[str, object]: ...

    def to_request(self) -> dict[str, object]:
        """The fields of the `open` request of `uvar serve`."""
        options = {
            "maxTokens": self.max_tokens,
            "prefix": self.prefix,
            "after": self.after,
            "until": self.until,
            "heal": None if self.heal is None else operator.index(self.heal),
        }
        return self._source() | {name: value for name, value in options.items() if value is not None}

    def to_vllm(self) -> dict[str, str]:
        """The `extra_args` of vLLM's `SamplingParams`, or the `vllm_xargs` of a request to its server."""
        return {"uvar": json.dumps(self.to_request())}


@dataclass(frozen=True)
class Expression(Constraint):
    """An expression of the type `goal` in one of ten languages, over names and their types."""

    language: str
    goal: str
    bindings: Mapping[str, str] = field(default_factory=dict)
    declarations: Mapping[str, object] | None = None

    def _source(self) -> dict[str, object]:
        scope = {"bindings": dict(self.bindings), "declarations": self.declarations}
        return {"expression": {"language": self.language, "goal": self.goal, **scope}}


@dataclass(frozen=True)
class Hole(Constraint):
    """What fits a hole of a `.uvar` text. `name` may be left out if there is only one."""

    source: str
    name: str | None = None

    def _source(self) -> dict[str, object]:
        return {"hole": {"source": self.source, "name": self.name}}


@dataclass(frozen=True)
class Place(Constraint):
    """What fits a span of a file in the engine's TypeScript `project`. `text` is the file's unsaved text.

    `start` and `end` count UTF-16 code units, as the compiler does.
    """

    file: str | os.PathLike[str]
    start: int
    end: int
    text: str | None = None

    def _source(self) -> dict[str, object]:
        file = str(Path(self.file).absolute())
        return {"place": {"file": file, "start": self.start, "end": self.end, "text": self.text}}


@dataclass(frozen=True)
class Grammar(Constraint):
    """A text of an `.auf` grammar with typing rules."""

    source: str
    bindings: Mapping[str, str] = field(default_factory=dict)
    start: str | None = None

    def _source(self) -> dict[str, object]:
        return {"grammar": {"source": self.source, "bindings": dict(self.bindings), "start": self.start}}


@dataclass(frozen=True)
class Regex(Constraint):
    """A text that a regular expression matches whole. The syntax is JavaScript's."""

    pattern: str

    def _source(self) -> dict[str, object]:
        return {"regex": self.pattern}


@dataclass(frozen=True)
class State(Constraint):
    """The rest of an expression whose state the library has saved as JSON."""

    saved: Mapping[str, object]

    def _source(self) -> dict[str, object]:
        return {"state": dict(self.saved)}
