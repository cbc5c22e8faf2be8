"""The plugin in model runner V1's input batch and sampler. test_vllm.py runs this in an older vLLM."""

import importlib

import torch
from support import GPT2_END
from vllm import SamplingParams
from vllm_support import gpt2_config

import uvar

# The type checker sees the current release, which has none of these.
processors = importlib.import_module("vllm.v1.sample.logits_processor")
batches = importlib.import_module("vllm.v1.worker.gpu_input_batch")
sampler = importlib.import_module("vllm.v1.sample.sampler").Sampler()

WIDTH, CPU = GPT2_END + 1, torch.device("cpu")
loaded = processors.build_logitsprocs(gpt2_config(), CPU, False, False)
batch = batches.InputBatch(4, 64, 64, CPU, WIDTH, [16], [4], logitsprocs=loaded)
outputs: dict[str, list[int]] = {}


def add(name: str, pattern: str | None, temperature: float) -> None:
    params = SamplingParams(
        temperature=temperature, extra_args=uvar.Regex(pattern).to_vllm() if pattern else None
    )
    processors.validate_logits_processors_parameters(None, params)
    outputs[name] = []
    batch.add_request(batches.CachedRequestState(name, [1, 2], [], params, None, ([],), 0, outputs[name]))


def step() -> None:
    batch.condense()
    batch.refresh_metadata()
    logits = torch.randn(batch.num_reqs, WIDTH)
    logits[:, 0] = 100
    # The draw itself is a compiled kernel.
    tokens = sampler.apply_logits_processors(logits, batch.sampling_metadata, False).argmax(dim=1).tolist()
    for name, token in zip(batch.req_ids, tokens, strict=True):
        outputs[name].append(token)


add("short", "q", 0)
add("free", None, 1)
add("long", "q1q2", 1)
step()
batch.swap_states(1, 2)
step()
batch.remove_request("short")
step()
batch.remove_request("free")
add("late", "2q", 0)
step()
step()

q, one, two = 80, 16, 17
assert outputs == {
    "short": [q, GPT2_END],
    "free": [0, 0, 0],
    "long": [q, one, q, two, GPT2_END],
    "late": [two, q],
}, outputs
