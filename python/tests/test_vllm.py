"""The plugin as vLLM's own loader makes it, over vLLM's own request states.

The test stands in for the model, and for the GPU kernels that write those states and draw a token.
"""

import os
import re
import signal
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import psutil
import pytest
import torch
from support import GPT2_END, eventually, is_gone
from transformers import PreTrainedTokenizerBase
from vllm import SamplingParams
from vllm.config import VllmConfig
from vllm.exceptions import VLLMValidationError
from vllm.v1.worker.cpu.buffer_utils import UvaBuffer
from vllm.v1.worker.gpu import buffer_utils
from vllm.v1.worker.gpu.sample.logits_processor import (
    LogitsContext,
    build_custom_logits_processors,
    build_custom_logits_processors_params_validator,
)
from vllm.v1.worker.gpu.states import RequestState
from vllm_support import gpt2_config

import uvar

WIDTH = 50304
"""vLLM's logits can be wider than the tokenizer."""
A, B, C, D = range(64, 68)
"""GPT-2's tokens for those letters."""


class Runner:
    """Calls the processor in the order, and with the layout, that vLLM's model runner does."""

    def __init__(self, config: VllmConfig) -> None:
        self.states = RequestState(4, 64, 64, 3, WIDTH, torch.device("cpu"))
        (self.processor,) = build_custom_logits_processors(config, self.states, is_pooling_model=False)
        self.tokens: dict[str, list[int]] = {}

    def add(self, name: str, params: SamplingParams, resumed: Sequence[int] = ()) -> bool:
        self.tokens[name] = [1, 2, 3, *resumed]
        self.states.add_request(name, 3, self.tokens[name], 0, 16)
        acts = self.processor.add_request(self.states.req_id_to_index[name], params)
        self.processor.apply_staged_writes()
        return acts

    def logits(self, drafts: Mapping[str, Sequence[int]]) -> torch.Tensor:
        """Random logits for these requests, as the processor leaves them."""
        slots = {name: self.states.req_id_to_index[name] for name in drafts}
        rows = []
        for name, slot in slots.items():
            tokens = self.tokens[name]
            self.states.all_token_ids.gpu[slot, : len(tokens)] = torch.tensor(tokens)
            self.states.total_len.gpu[slot] = len(tokens)
            rows += [
                (slot, at, token, len(tokens) - 1 + at)
                for at, token in enumerate([tokens[-1], *drafts[name]])
            ]
        expanded, local, inputs, positions = torch.tensor(rows).T
        mapping = torch.tensor(list(slots.values()))
        lengths = torch.tensor([len(self.tokens[name]) + len(draft) for name, draft in drafts.items()])
        context = LogitsContext(expanded, mapping, mapping.numpy(), local, inputs, positions, lengths.numpy())
        return self.processor.apply(torch.randn(len(rows), WIDTH), context)

    def allowed(self, **drafts: Sequence[int]) -> list[list[int]]:
        return [row.isfinite().nonzero().flatten().tolist() for row in self.logits(drafts)]


@pytest.fixture(scope="module")
def runner() -> Iterator[Runner]:
    with pytest.MonkeyPatch.context() as patch:
        # vLLM's own CPU worker makes this change.
        patch.setattr(buffer_utils, "UvaBuffer", UvaBuffer)
        yield Runner(gpt2_config())


@pytest.fixture(autouse=True)
def _empty_batch(runner: Runner) -> None:
    for name in list(runner.states.req_id_to_index):
        runner.states.remove_request(name)


def under(constraint: uvar.Constraint, temperature: float = 1, max_tokens: int = 16) -> SamplingParams:
    return SamplingParams(extra_args=constraint.to_vllm(), temperature=temperature, max_tokens=max_tokens)


def test_each_request_keeps_to_its_own_constraint(
    runner: Runner, engine: uvar.Engine, tokenizer: PreTrainedTokenizerBase
) -> None:
    assert runner.add("digits", under(uvar.Regex(r"\d{6}", until=";"), temperature=0))
    assert not runner.add("free", SamplingParams(extra_args={"other": 1}))
    assert runner.add("typed", under(uvar.Expression("go", "int", {"s": "string"}), max_tokens=5))
    for count in range(8):
        # Rows change places at every step, and a request leaves at its limit.
        names = ["digits", "free", "typed"][: 3 if count < 5 else 2][:: (-1) ** count]
        for name, row in zip(names, runner.logits(dict.fromkeys(names, ())), strict=True):
            assert bool(row.isfinite().all()) == (name == "free")
            runner.tokens[name].append(int(row.argmax()))
    assert re.fullmatch(r"\d{6};[^<]*(<\|endoftext\|>)+", str(tokenizer.decode(runner.tokens["digits"][3:])))
    typed = engine.matcher(uvar.Expression("go", "int", {"s": "string"}))
    assert typed.validate([*runner.tokens["typed"][3:], GPT2_END]) == 6


def test_greedy_requests_get_the_best_allowed_token(runner: Runner) -> None:
    constraint = uvar.Regex("[ a-z]+")
    runner.add("masked", SamplingParams(extra_args=constraint.to_vllm(), temperature=0, logprobs=1))
    runner.add("tested", under(constraint, temperature=0))
    torch.manual_seed(2)
    (masked,) = runner.logits({"masked": ()})
    torch.manual_seed(2)
    assert runner.allowed(tested=()) == [[int(masked.argmax())]]
    assert masked.isfinite().sum() > 1000


def test_each_draft_token_has_its_own_mask(runner: Runner) -> None:
    runner.add("one", under(uvar.Regex("a[xz][0-1]q")))
    runner.add("two", under(uvar.Regex("d")))
    x, z, zero, one, q = 87, 89, 15, 16, 80
    runner.tokens["one"].append(A)
    assert runner.allowed(one=[x, B, q], two=[D]) == [
        [x, z],
        [zero, one],
        [GPT2_END],
        [GPT2_END],
        [D],
        [GPT2_END],
    ]
    # The draft was thrown away.
    runner.tokens["one"].append(z)
    assert runner.allowed(one=[one]) == [[zero, one], [q]]


def test_a_slot_is_used_again_and_a_request_resumes(runner: Runner) -> None:
    runner.add("first", under(uvar.Regex("a")))
    assert runner.allowed(first=()) == [[A]]
    slot = runner.states.remove_request("first")
    runner.add("free", SamplingParams())
    assert runner.logits({"free": ()}).isfinite().all()
    assert runner.states.remove_request("free") == slot
    runner.add("resumed", under(uvar.Regex("bc[ad]")), resumed=[B, C])
    assert runner.allowed(resumed=()) == [[A, D]]


def test_a_failure_ends_only_its_request(runner: Runner) -> None:
    runner.add("unfit", under(uvar.Regex(r"(\d,){9}"), max_tokens=2))
    runner.add("malformed", SamplingParams(extra_args={"uvar": "{"}))
    runner.add("astray", under(uvar.Regex("a+")), resumed=[B])
    runner.add("sound", under(uvar.Regex("c")))
    for _ in range(2):
        assert runner.allowed(unfit=(), malformed=(), astray=(), sound=()) == [[GPT2_END]] * 3 + [[C]]


def test_an_engine_that_dies_starts_again(runner: Runner) -> None:
    def engines() -> set[int]:
        return {child.pid for child in psutil.Process().children() if "serve" in child.cmdline()}

    others = engines()
    fresh = Runner(gpt2_config())
    fresh.add("one", under(uvar.Regex("a[cd]")), resumed=[A])
    assert engines() <= others
    assert fresh.allowed(one=()) == [[C, D]]
    (pid,) = engines() - others
    os.kill(pid, signal.SIGKILL)
    assert eventually(lambda: is_gone(pid))
    assert fresh.allowed(one=()) == [[C, D]]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("{", "not JSON"),
        (7, "a JSON object"),
        ({}, "exactly one of"),
        ({"regex": "("}, "unterminated group"),
        ({"regex": "a", "maxTokens": "8"}, "maxTokens"),
        ({"regex": "a", "deadline": 10**9}, "no part of a constraint"),
        (uvar.Hole("format main = nothing").to_vllm()["uvar"], "source:1:15"),
    ],
)
def test_a_bad_constraint_is_refused_at_admission(given: object, message: str) -> None:
    validate = build_custom_logits_processors_params_validator(None)
    validate(SamplingParams())
    validate(under(uvar.Regex("long enough", max_tokens=2, heal=GPT2_END - 1, after="</think>")))
    with pytest.raises(VLLMValidationError, match=f"uvar: .*{message}"):
        validate(SamplingParams(extra_args={"uvar": given}))


def test_the_older_interface() -> None:
    """scripts/python.mjs puts a release that has it in a folder apart."""
    path = os.pathsep.join([str(Path(sys.prefix, "older")), os.environ.get("PYTHONPATH", "")])
    script = Path(__file__).with_name("older_vllm.py")
    subprocess.run(
        [sys.executable, script],
        env={**os.environ, "PYTHONPATH": path, "VLLM_TARGET_DEVICE": "cpu"},
        check=True,
    )
