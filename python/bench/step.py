"""Times the steps of a batch in which each text, as it ends, gives its row to a new one."""

import json
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Protocol, TypedDict

import torch
from llguidance import LLExecutor, LLMatcher, LLTokenizer
from llguidance.torch import allocate_token_bitmask, fill_next_token_bitmask_par
from timing import Given, processor_ms

import uvar
from uvar.torch import bitmask, sample


class Job(TypedDict):
    constraint: dict[str, object]
    tokens: list[int]


class Input(TypedDict):
    tokenizer: str
    eos: int
    batch: int
    warmups: int
    steps: int
    subjects: dict[str, list[Job]]
    json: list[Job]


class Masker(Protocol):
    def step(self, new: dict[int, Job], taken: Sequence[int | None], coming: Sequence[int]) -> list[bool]:
        """Opens the new rows, gives the others their tokens, and says of each row whether its text passes."""


def _allows(masks: torch.Tensor, tokens: Sequence[int]) -> list[bool]:
    ids = torch.tensor(tokens)
    return (masks[torch.arange(len(ids)), ids // 32] >> ids % 32 & 1).bool().tolist()


class Llguidance:
    def __init__(self, given: Input) -> None:
        text = Path(given["tokenizer"]).read_text(encoding="utf-8")
        self._tokenizer = LLTokenizer(text, eos_token=given["eos"])
        self._executor = LLExecutor(2)
        self._masks = allocate_token_bitmask(given["batch"], self._tokenizer.vocab_size)
        self._rows: dict[int, LLMatcher] = {}

    def step(self, new: dict[int, Job], taken: Sequence[int | None], coming: Sequence[int]) -> list[bool]:
        for row, token in enumerate(taken):
            if token is None:
                grammar = LLMatcher.grammar_from_json_schema({"type": "object"})
                self._rows[row] = LLMatcher(self._tokenizer, grammar)
            else:
                self._rows[row].consume_token(token)
        fill_next_token_bitmask_par(self._executor, [(m, row) for row, m in self._rows.items()], self._masks)
        return _allows(self._masks, coming)


class Masks:
    def __init__(self, engine: uvar.Engine) -> None:
        self._engine = engine
        self._rows: dict[int, uvar.Matcher] = {}

    def _open(self, new: dict[int, Job]) -> list[uvar.Matcher]:
        opened = self._engine.matchers(Given(job["constraint"]) for job in new.values())
        self._rows.update(zip(new, opened, strict=True))
        return list(self._rows.values())

    def step(self, new: dict[int, Job], taken: Sequence[int | None], coming: Sequence[int]) -> list[bool]:
        return _allows(bitmask([each.mask for each in uvar.step(self._open(new), taken)]), coming)


class Tests(Masks):
    """Greedy search, for a model that prefers so many random tokens to the text's own."""

    def __init__(self, engine: uvar.Engine, batch: int, wrong: int) -> None:
        super().__init__(engine)
        self._logits = torch.rand(batch, engine.size)
        self._wrong = wrong

    def step(self, new: dict[int, Job], taken: Sequence[int | None], coming: Sequence[int]) -> list[bool]:
        matchers = self._open(new)
        steps = uvar.step(matchers, taken, masks=False)
        wrong = torch.randint(self._engine.size, (len(matchers), self._wrong))
        best = torch.cat([torch.tensor(coming)[:, None], wrong], dim=1)
        before = self._logits.gather(1, best)
        self._logits.scatter_(1, best, 2.0 + torch.arange(best.shape[1]).expand_as(best))
        sample(matchers, self._logits, temperature=0)
        self._logits.scatter_(1, best, before)
        return [each.accepted for each in steps]


def timed(title: str, masker: Masker, jobs: list[Job], given: Input, engine: uvar.Engine | None) -> object:
    waiting = iter(jobs)
    rests: list[Iterator[int]] = [iter(()) for _ in range(given["batch"])]
    coming = [given["eos"]] * given["batch"]
    times: list[float] = []
    spent, refused = 0.0, 0
    for count in range(-given["warmups"], given["steps"]):
        new = {row: next(waiting) for row, token in enumerate(coming) if token == given["eos"]}
        for row, job in new.items():
            rests[row] = iter(job["tokens"])
        taken = [None if row in new else token for row, token in enumerate(coming)]
        coming = [next(rest) for rest in rests]
        if count == 0:
            spent = processor_ms(engine)
        start = time.perf_counter()
        passes = masker.step(new, taken, coming)
        times.append(1000 * (time.perf_counter() - start))
        refused += passes.count(False)
        coming = [token if goes_on else given["eos"] for token, goes_on in zip(coming, passes, strict=True)]
    processor = (processor_ms(engine) - spent) / given["steps"]
    return {"title": title, "times": times[given["warmups"] :], "processor": processor, "refused": refused}


def main() -> None:
    given: Input = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    torch.set_num_threads(1)
    torch.manual_seed(1)
    rows = [timed("llguidance, JSON masks", Llguidance(given), given["json"], given, None)]

    def measure(title: str, jobs: list[Job], wrong: int | None) -> None:
        # A new engine for each row, so that none finds the scopes of another in its caches.
        with uvar.Engine(given["tokenizer"], eos=given["eos"]) as engine:
            masker = Masks(engine) if wrong is None else Tests(engine, given["batch"], wrong)
            rows.append(timed(title, masker, jobs, given, engine))

    measure("One regex, cached masks", given["json"], None)
    for subject, jobs in given["subjects"].items():
        measure(f"{subject}, masks", jobs, None)
        measure(f"{subject}, testing, best token fits", jobs, 0)
        measure(f"{subject}, testing, 3 random tokens first", jobs, 3)
    Path(sys.argv[2]).write_text(json.dumps(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
