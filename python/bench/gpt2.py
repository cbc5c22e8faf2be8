"""Has GPT-2 go on from each prompt three times: freely, under whole masks, and by testing its best tokens."""

import copy
import json
import sys
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TypedDict

import torch
from timing import Given, processor_ms
from transformers import AutoTokenizer, GPT2LMHeadModel, LogitsProcessorList

import uvar
from uvar.transformers import LogitsProcessor, SamplingProcessor

MODEL = "openai-community/gpt2"
CONTEXT = 256

ARMS: dict[str, Callable[[uvar.Matcher], LogitsProcessor] | None] = {
    "no mask": None,
    "masks": lambda matcher: LogitsProcessor(matcher, on_error="end"),
    "testing": lambda matcher: SamplingProcessor(matcher, 0, on_error="end"),
}


class Job(TypedDict):
    prompt: str
    constraint: dict[str, object]


class Input(TypedDict):
    project: str
    budget: int
    jobs: list[Job]


@dataclass
class Arm:
    title: str
    outputs: list[str] = field(default_factory=list)
    tokens: int = 0
    milliseconds: float = 0


def main() -> None:
    given: Input = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    torch.set_num_threads(1)
    torch.set_grad_enabled(False)
    tokenizer = AutoTokenizer.from_pretrained(MODEL, truncation_side="left")
    model = GPT2LMHeadModel.from_pretrained(MODEL)
    arms = [Arm(title) for title in ARMS]
    # An engine for each arm, so that neither finds the other's work in its caches.
    engines = [make and uvar.Engine(tokenizer, project=given["project"], workers=1) for make in ARMS.values()]
    for job in given["jobs"]:
        ids = tokenizer(job["prompt"], truncation=True, max_length=CONTEXT, return_tensors="pt").input_ids
        # The prompt is read once, and is not timed.
        cache = model.transformer(ids[:, :-1]).cache
        for arm, make, engine in zip(arms, ARMS.values(), engines, strict=True):
            past, start = copy.deepcopy(cache), processor_ms(engine)
            try:
                processors = [make(engine.matcher(Given(job["constraint"])))] if make and engine else []
            except uvar.RequestError as error:
                print(f"{arm.title}: {error}", file=sys.stderr)
                arm.outputs.append("")
                continue
            written = model.generate(
                ids,
                attention_mask=torch.ones_like(ids),
                cache=past,
                logits_processor=LogitsProcessorList(processors),
                max_new_tokens=given["budget"] + 2,
                pad_token_id=tokenizer.eos_token_id,
            )[0, ids.shape[1] :]
            arm.milliseconds += processor_ms(engine) - start
            arm.tokens += len(written)
            arm.outputs += tokenizer.batch_decode([written.tolist()], skip_special_tokens=True)
    Path(sys.argv[2]).write_text(json.dumps([asdict(arm) for arm in arms]), encoding="utf-8")


if __name__ == "__main__":
    main()
