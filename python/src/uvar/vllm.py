"""The logits processor that vLLM loads by its entry point. `Constraint.to_vllm` asks for it."""

import importlib
from contextlib import suppress
from typing import TYPE_CHECKING, Protocol

import torch
from vllm.config import VllmConfig
from vllm.sampling_params import SamplingParams

from uvar._requests import Admission, Masker, Request, request_of

if TYPE_CHECKING:
    from collections.abc import Sequence
    from enum import Enum

    from vllm.v1.worker.gpu.sample.logits_processor import LogitsContext, LogitsProcRequestState

__all__ = ["LogitsProcessor"]

# The modules of the current interface and of the one before it. A release has either, or both.
_INTERFACES = ("vllm.v1.worker.gpu.sample.logits_processor", "vllm.v1.sample.logits_processor")

_admission = Admission()


class LogitsProcessor:
    """Holds each request that has `uvar` among its `extra_args` to that constraint, and no other.

    vLLM loads every installed plugin, and does not start if one has the wrong interface. So this has both,
    and the arguments that it is made with say which is meant.
    """

    def __new__(cls, vllm_config: VllmConfig, *rest: object) -> "LogitsProcessor":
        """Model runner V2 gives its request states, and V1 a device and whether memory is pinned."""
        return super().__new__(_BySlot if len(rest) == 1 else _ByBatchUpdate)

    @classmethod
    def validate_params(cls, sampling_params: SamplingParams) -> None:
        """Raises a `ValueError` for a bad constraint, which vLLM's server answers with the status 400."""
        _admission.check(sampling_params)


class _BySlot(LogitsProcessor):
    """For model runner V2, where a request keeps a slot, and has a row for each of its draft tokens."""

    def __init__(self, vllm_config: VllmConfig, req_states: "LogitsProcRequestState") -> None:
        self._masker = Masker(vllm_config)
        self._states = req_states
        # vLLM does not say when a request leaves, so it stays until its slot is used again.
        self._requests: dict[int, Request | None] = {}

    def add_request(self, req_idx: int, sampling_params: SamplingParams) -> bool:
        self._requests[req_idx] = request_of(sampling_params, [])
        return self._requests[req_idx] is not None

    def apply_staged_writes(self) -> None:
        pass

    def apply(self, logits: torch.Tensor, ctx: "LogitsContext") -> torch.Tensor:
        slots: list[int] = ctx.idx_mapping_np.tolist()
        requests = {slot: request for slot in slots if (request := self._requests.get(slot))}
        if not requests:
            return logits
        self._read_outputs(requests)
        inputs: list[int] = ctx.input_ids.tolist()
        places = zip(ctx.expanded_idx_mapping.tolist(), ctx.expanded_local_pos.tolist(), strict=True)
        # The input of a request's first row is its last committed token, and those of the others are drafts.
        rows = {
            row: (requests[slot], inputs[row - drafts + 1 : row + 1])
            for row, (slot, drafts) in enumerate(places)
            if slot in requests
        }
        self._masker.apply(logits, rows)
        return logits

    def _read_outputs(self, requests: dict[int, Request]) -> None:
        """Copies only the new tokens from the device, and all at once."""
        states = self._states
        lengths: list[int] = states.total_len.gpu.tolist()
        new = [
            (slot, at)
            for slot, request in requests.items()
            for at in range(int(states.prompt_len.np[slot]) + len(request.output), lengths[slot])
        ]
        if new:
            tokens = states.all_token_ids.gpu[[slot for slot, _ in new], [at for _, at in new]]
            for (slot, _), token in zip(new, tokens.tolist(), strict=True):
                requests[slot].output.append(token)


class _BatchUpdate(Protocol):
    removed: "Sequence[int]"
    added: "Sequence[tuple[int, SamplingParams, object, list[int]]]"
    moved: "Sequence[tuple[int, int, Enum]]"


class _ByBatchUpdate(LogitsProcessor):
    """For model runner V1, where a request is a row that moves, with a list of tokens that vLLM adds to."""

    def __init__(self, vllm_config: VllmConfig, device: torch.device, is_pin_memory: bool) -> None:
        self._masker = Masker(vllm_config)
        self._requests: dict[int, Request | None] = {}

    def is_argmax_invariant(self) -> bool:
        return False

    def update_state(self, batch_update: _BatchUpdate | None) -> None:
        if batch_update is None:
            return
        requests = self._requests
        for row in batch_update.removed:
            requests.pop(row, None)
        for row, params, _, output in batch_update.added:
            requests[row] = request_of(params, output)
        for source, target, direction in batch_update.moved:
            displaced = requests.get(target) if direction.name == "SWAP" else None
            requests[target], requests[source] = requests.get(source), displaced

    def apply(self, logits: torch.Tensor) -> torch.Tensor:
        rows = {row: (request, ()) for row, request in self._requests.items() if request}
        self._masker.apply(logits, rows)
        return logits


for _name in _INTERFACES:
    with suppress(ModuleNotFoundError):
        importlib.import_module(_name).LogitsProcessor.register(LogitsProcessor)
