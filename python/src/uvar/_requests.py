"""vLLM's requests under their constraints, whichever of its interfaces shows them."""

import base64
import json
import os
import tempfile
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib.metadata import entry_points
from pathlib import Path

import torch
from vllm.config import VllmConfig
from vllm.logger import init_logger
from vllm.sampling_params import SamplingParams

from uvar._branches import Branches, follow
from uvar._engine import Engine
from uvar._errors import EngineError, RequestError, UvarError
from uvar._logits import Errors, choose_rows, force, mask_rows
from uvar._matcher import Matcher

# vLLM shows only the loggers below its own.
_logger = init_logger("vllm.plugins.uvar")


def _start(tokenizer: object, eos: Sequence[int]) -> Engine:
    settings = os.environ
    return Engine(
        tokenizer,
        eos=eos,
        project=settings.get("UVAR_PROJECT"),
        timeout=float(settings.get("UVAR_TIMEOUT", 10)),
        workers=int(settings["UVAR_WORKERS"]) if "UVAR_WORKERS" in settings else None,
    )


def constraint_of(params: SamplingParams) -> dict[str, object] | None:
    """The fields of `open` that a request gives under `uvar`. vLLM's server takes them only as a text."""
    given: object = (params.extra_args or {}).get("uvar")
    if given is None:
        return None
    try:
        fields: object = json.loads(given) if isinstance(given, str) else given
    except (ValueError, RecursionError) as error:
        raise RequestError(f"this is not JSON: {error}") from None
    if not isinstance(fields, dict):
        raise RequestError("it must be a JSON object, as Constraint.to_vllm() makes")
    # A client may not set its own deadline, since its masks hold up the whole batch.
    if reserved := {"op", "id", "ordered", "deadline"} & fields.keys():
        raise RequestError(f"`{min(reserved)}` is no part of a constraint")
    return {name: value for name, value in fields.items() if value is not None}


class Admission:
    """Refuses a bad constraint before it joins a batch, where it could only be ended.

    vLLM shows no tokenizer here, so this engine's tokens are single bytes.
    """

    def __init__(self) -> None:
        self._engine: Engine | None = None
        self._lock = threading.Lock()

    def check(self, params: SamplingParams) -> None:
        try:
            if (fields := constraint_of(params)) is None:
                return
            for name in ("maxTokens", "heal"):
                if type(value := fields.pop(name, 0)) is not int or value < 0:
                    raise RequestError(f"`{name}` must be a whole number that is not negative")
            self._running()._open(fields).result().close()
        except UvarError as error:
            raise ValueError(f"uvar: {error}") from None

    def _running(self) -> Engine:
        with self._lock:
            if not (self._engine and self._engine.alive):
                with tempfile.TemporaryDirectory(prefix="uvar-") as folder:
                    file = Path(folder, "bytes.tiktoken")
                    file.write_bytes(
                        b"".join(b"%b %d\n" % (base64.b64encode(bytes([n])), n) for n in range(256))
                    )
                    self._engine = _start(file, [256])
            return self._engine


@dataclass(eq=False)
class Request:
    """A request that has a constraint."""

    params: SamplingParams
    output: list[int]
    """The tokens that it has committed."""
    branches: Branches | None = field(default=None, repr=False)
    failed: bool = False

    @property
    def is_greedy(self) -> bool:
        """Whether only its best token matters. The older interface applies penalties after the mask."""
        params = self.params
        penalties = (params.presence_penalty, params.frequency_penalty, params.repetition_penalty)
        wants_logprobs = params.logprobs is not None or getattr(params, "logprob_token_ids", None)
        return params.temperature == 0 and penalties == (0, 0, 1) and not wants_logprobs


def request_of(params: SamplingParams, output: list[int]) -> Request | None:
    return None if (params.extra_args or {}).get("uvar") is None else Request(params, output)


Rows = Mapping[int, tuple[Request, Sequence[int]]]
"""For some rows of the logits, the request and its draft tokens before that row."""


class Masker:
    """Masks the rows of a batch. It never raises a `UvarError`, since that would end every request."""

    def __init__(self, config: VllmConfig) -> None:
        self._model = config.model_config
        self._engine: Engine | None = None
        # A processor that ran later could prefer a token that is allowed, but was not tested.
        others = len(entry_points(group="vllm.logits_processors")) + len(self._model.logits_processors or ())
        self._is_alone = others <= 1

    def apply(self, logits: torch.Tensor, rows: Rows) -> None:
        going = {row: each for row, each in rows.items() if not each[0].failed}
        errors, unreachable = self._attempt(logits, going)
        if errors and self._engine and not self._engine.alive:
            _logger.warning("uvar starts again, since %s", next(iter(errors.values())))
            errors, unreachable = self._attempt(logits, going)
        for row, error in errors.items():
            request, draft = rows[row]
            if draft:
                _logger.warning("uvar ends a request early if its draft is accepted: %s", error)
            else:
                _logger.error("uvar ends a request before its text is complete: %s", error)
                request.failed, request.branches = True, None
        ended = errors.keys() | unreachable | {row for row, (request, _) in rows.items() if request.failed}
        force(logits, {row: self._end_of(rows[row][0].params) for row in ended})

    def _attempt(self, logits: torch.Tensor, rows: Rows) -> tuple[Errors, set[int]]:
        """The rows that failed, and those after a draft token that is refused."""
        if not rows:
            return {}, set()
        try:
            unopened = self._open([request for request, _ in rows.values()])
            errors = {row: unopened[request] for row, (request, _) in rows.items() if request in unopened}
            texts = {
                row: (request.branches, request.branches.trimmed([*request.output, *draft]))
                for row, (request, draft) in rows.items()
                if request.branches
            }
            greedy: dict[int, Matcher] = {}
            masked: dict[int, Matcher] = {}
            unreachable: set[int] = set()
            for row, found in zip(texts, follow(list(texts.values())), strict=True):
                request, draft = rows[row]
                if isinstance(found, Matcher):
                    (greedy if self._is_alone and request.is_greedy else masked)[row] = found
                elif found is None and draft:
                    unreachable.add(row)
                else:
                    errors[row] = found or RequestError(_refusal(request))
            return errors | mask_rows(logits, masked) | choose_rows(logits, greedy, 0), unreachable
        except UvarError as error:
            return dict.fromkeys(rows, error), set()

    def _open(self, requests: Sequence[Request]) -> dict[Request, UvarError]:
        """Gives a matcher of the running engine to each request that has none."""
        engine = self._running()
        errors: dict[Request, UvarError] = {}
        opening = {}
        for request in dict.fromkeys(requests):
            if request.branches and request.branches.is_of(engine):
                continue
            request.branches = None
            try:
                opening[request] = engine._open(_with_budget(request.params))
            except RequestError as error:
                errors[request] = error
        for request, pending in opening.items():
            if isinstance(opened := pending.outcome(), UvarError):
                errors[request] = opened
            else:
                request.branches = Branches(opened)
        return errors

    def _running(self) -> Engine:
        if not (self._engine and self._engine.alive):
            self._engine = None
            try:
                # An old vLLM lacks this, and must still start with the plugin installed.
                from vllm.tokenizers import cached_tokenizer_from_config

                tokenizer = cached_tokenizer_from_config(self._model)
                listed = self._model.try_get_generation_config().get("eos_token_id")
                ends = [
                    getattr(tokenizer, "eos_token_id", None),
                    *(listed if isinstance(listed, list) else [listed]),
                ]
                self._engine = _start(tokenizer, [token for token in ends if token is not None])
            except (ImportError, TypeError, ValueError, OSError) as error:
                raise EngineError(f"the engine cannot start: {error}") from None
        return self._engine

    def _end_of(self, params: SamplingParams) -> int:
        return self._engine.eos[0] if self._engine else min(params.all_stop_token_ids, default=0)


def _with_budget(params: SamplingParams) -> dict[str, object]:
    """vLLM's limit is the budget, so that it cuts no text short, unless free text or a marker shares it."""
    fields = constraint_of(params) or {}
    if fields.get("after") or fields.get("until"):
        return fields
    return {"maxTokens": params.max_tokens and params.max_tokens - ("heal" in fields), **fields}


def _refusal(request: Request) -> str:
    if -1 in request.output:
        return "this vLLM hides a request's tokens from plugins: start it with --no-async-scheduling"
    return "it went on with a token that its mask forbids"
