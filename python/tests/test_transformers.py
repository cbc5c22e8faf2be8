"""GPT-2 under the processors, in each of `generate`'s strategies."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

import pytest
import torch
import transformers
from support import GPT2_END, MODEL
from transformers import GPT2LMHeadModel, LogitsProcessorList, PreTrainedTokenizerBase

import uvar
from uvar.transformers import LogitsProcessor, SamplingProcessor

PROMPTS = ["The year was", "My favourite two colours are"]
PATTERNS = [r" \d{4}", " (red|green|blue) and (red|green|blue)"]


@dataclass
class Gpt2:
    model: GPT2LMHeadModel
    tokenizer: PreTrainedTokenizerBase

    def generate(
        self, prompts: list[str], processor: transformers.LogitsProcessor, **options: object
    ) -> torch.Tensor:
        inputs = self.tokenizer(prompts, padding=True, return_tensors="pt")
        settings = {"max_new_tokens": 8, "pad_token_id": GPT2_END, **options}
        sequences = self.model.generate(
            **inputs, **settings, logits_processor=LogitsProcessorList([processor])
        )
        assert isinstance(sequences, torch.Tensor)
        return sequences


@pytest.fixture(scope="module")
def gpt2(tokenizer: PreTrainedTokenizerBase) -> Gpt2:
    return Gpt2(GPT2LMHeadModel.from_pretrained(MODEL), tokenizer)


class Replay(transformers.LogitsProcessor):
    """The reference: for each row of each step, a new matcher reads all that the row has written."""

    def __init__(self, starts: list[uvar.Matcher]) -> None:
        self._starts = starts
        self._skipped = 0

    def __call__(self, input_ids: torch.Tensor, scores: torch.Tensor) -> torch.Tensor:
        self._skipped = self._skipped or input_ids.shape[1]
        masked = torch.full_like(scores, -math.inf)
        for row, tokens in enumerate(input_ids[:, self._skipped :].tolist()):
            matcher = self._starts[row * len(self._starts) // len(input_ids)].fork()
            allowed = list(matcher.mask()) if all(map(matcher.accept, tokens)) else [GPT2_END]
            masked[row, allowed] = scores[row, allowed]
        return masked


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"pad_token_id": 0},
        {"do_sample": True, "num_return_sequences": 3, "temperature": 1.5, "top_p": 0.95},
        {"num_beams": 3, "num_return_sequences": 3},
        {"num_beams": 2, "do_sample": True},
    ],
    ids=str,
)
def test_each_row_of_a_batch_keeps_to_its_own_constraint(
    gpt2: Gpt2, engine: uvar.Engine, options: Mapping[str, object]
) -> None:
    matchers = engine.matchers(uvar.Regex(pattern, max_tokens=5) for pattern in PATTERNS)
    processor = LogitsProcessor(matchers)
    torch.manual_seed(1)
    sequences = gpt2.generate(PROMPTS, processor, **options)
    texts = processor.texts(sequences)
    for row, text in enumerate(texts):
        assert re.fullmatch(PATTERNS[2 * row // len(texts)], text or "")
        assert str(text) in gpt2.tokenizer.decode(sequences[row])
    assert [matcher.tokens() for matcher in matchers] == [[], []]
    torch.manual_seed(1)
    assert torch.equal(sequences, gpt2.generate(PROMPTS, Replay(matchers), **options))


def test_more_beams_than_there_are_texts(gpt2: Gpt2, engine: uvar.Engine) -> None:
    processor = LogitsProcessor(engine.matcher(uvar.Regex("[xy]")))
    sequences = gpt2.generate(["Axis"], processor, num_beams=4, num_return_sequences=2)
    assert set(processor.texts(sequences)) == {"x", "y"}


def test_drafts_that_are_thrown_away(gpt2: Gpt2, engine: uvar.Engine) -> None:
    prompt = ["one two one three one two one four. one"]
    matcher = engine.matcher(uvar.Regex("( one| two| three| five){6}"))
    drafted = gpt2.generate(prompt, LogitsProcessor(matcher), prompt_lookup_num_tokens=3)
    assert torch.equal(drafted, gpt2.generate(prompt, LogitsProcessor(matcher)))


def test_the_last_token_counts(gpt2: Gpt2, engine: uvar.Engine) -> None:
    matcher = engine.matcher(uvar.Regex(" red and blue", max_tokens=3))
    whole, cut = LogitsProcessor(matcher), LogitsProcessor(matcher)
    assert whole.texts(gpt2.generate(["I like"], whole, max_new_tokens=3)) == [" red and blue"]
    sequences = gpt2.generate(["I like"], cut, max_new_tokens=2)
    assert cut.texts(sequences) == [None]
    assert [each and each.text() for each in cut.matchers(sequences)] == [" red and"]


def test_typed_text_between_markers_after_a_healed_prompt(gpt2: Gpt2, engine: uvar.Engine) -> None:
    prompt = "const width: number = name.length;\nconst height: number = title.length;\nconst"
    bindings = {"name": "string", "title": "string"}
    heal = gpt2.tokenizer.encode(" ")[0]
    constraint = uvar.Expression(
        "typescript", "string", bindings, heal=heal, after="=", until=";", max_tokens=8
    )
    matcher = engine.matcher(constraint)
    masking, testing = LogitsProcessor(matcher), SamplingProcessor(matcher, temperature=0)
    sequences = gpt2.generate([prompt], masking, max_new_tokens=20)
    assert torch.equal(sequences, gpt2.generate([prompt], testing, max_new_tokens=20))

    (text,) = testing.texts(sequences)
    assert text
    assert re.fullmatch(
        rf"{re.escape(prompt)} [^=]+={re.escape(text)};.*", str(gpt2.tokenizer.decode(sequences[0]))
    )
    alone = engine.matcher(uvar.Expression("typescript", "string", bindings, prefix=text))
    assert alone.can_finish()


def test_sampling_by_testing(gpt2: Gpt2, engine: uvar.Engine) -> None:
    processor = SamplingProcessor(engine.matcher(uvar.Regex(r" \d{4}")), temperature=1)
    texts = processor.texts(gpt2.generate(PROMPTS[:1], processor, do_sample=True, num_return_sequences=4))
    assert all(re.fullmatch(r" \d{4}", text or "") for text in texts)
    assert len(set(texts)) > 1


@pytest.mark.parametrize("kind", [LogitsProcessor, SamplingProcessor])
def test_a_conflict_with_another_option(gpt2: Gpt2, engine: uvar.Engine, kind: type[LogitsProcessor]) -> None:
    matchers = engine.matchers([uvar.Regex("ab"), uvar.Regex("c")])
    banned = [token for text in ("a", "ab") for token in gpt2.tokenizer.encode(text)]
    with pytest.raises(uvar.EmptyMaskError, match=r"row 0: .*suppress_tokens"):
        gpt2.generate(PROMPTS, kind(matchers), suppress_tokens=banned)
    processor = kind(matchers, on_error="end")
    assert processor.texts(gpt2.generate(PROMPTS, processor, suppress_tokens=banned)) == [None, "c"]


def test_misuse_is_refused(engine: uvar.Engine) -> None:
    matcher, scores = engine.matcher(uvar.Regex("a+")), torch.zeros(1, GPT2_END + 1)
    processor = LogitsProcessor(matcher)
    with pytest.raises(uvar.RequestError, match="has not called"):
        processor.texts(torch.tensor([[1]]))
    processor(torch.tensor([[1]]), scores)
    assert not scores.any()
    for other in ([[2]], [[1, 2, 3]]):
        with pytest.raises(uvar.RequestError, match="only one call"):
            processor(torch.tensor(other), scores)
    with pytest.raises(uvar.RequestError, match="1 rows, which 2 matchers"):
        LogitsProcessor([matcher, matcher])(torch.tensor([[1]]), scores)
