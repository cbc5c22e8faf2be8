"""Logits processors for `generate`. This needs `transformers` and `torch`."""

import math
from collections.abc import Mapping, Sequence
from typing import Literal

import torch
import transformers

from uvar._branches import Branches, Tokens, follow
from uvar._errors import EmptyMaskError, EngineError, RequestError, UvarError
from uvar._logits import Errors, choose_rows, force, mask_rows
from uvar._matcher import Matcher

__all__ = ["LogitsProcessor", "SamplingProcessor"]

_ADVICE = (
    "Look for min_new_tokens, no_repeat_ngram_size, bad_words_ids or suppress_tokens in the options of "
    'generate and in the model\'s generation config, or give on_error="end"'
)


class LogitsProcessor(transformers.LogitsProcessor):
    """Masks each row before `generate` chooses, so it goes with every strategy and every sampling option.

    Make a new one for each call of `generate`.

    Args:
        matchers: One for each prompt of the batch, or one for all. They are forked, and do not change.
        on_error: What to do with a row that reaches a dead end or misses the deadline. With `"end"`, the row
            ends, the others go on, and `texts` gives `None` for it.
    """

    def __init__(
        self, matchers: Matcher | Sequence[Matcher], *, on_error: Literal["raise", "end"] = "raise"
    ) -> None:
        given = [matchers] if isinstance(matchers, Matcher) else matchers
        if not given:
            raise RequestError("a processor needs at least one matcher")
        if on_error not in ("raise", "end"):
            raise RequestError(f'on_error must be "raise" or "end", but is {on_error!r}')
        self._groups = [Branches(matcher.fork()) for matcher in given]
        self._raises = on_error == "raise"
        self._prompts: torch.Tensor | None = None
        self._previous: set[Tokens] = set()

    def __call__(self, input_ids: torch.Tensor, scores: torch.Tensor) -> torch.Tensor:
        """The scores with the forbidden tokens at minus infinity."""
        if self._prompts is None:
            self._prompts = input_ids.clone()
        rows = self._rows(input_ids)
        same_prompts = torch.equal(self._prompts, input_ids[:, : self._prompts.shape[1]])
        if not (same_prompts and all(self._goes_on(text[:-1]) for _, text in rows)):
            raise RequestError("a processor serves only one call of generate: make a new one")
        self._previous = {text for _, text in rows}
        found = dict(enumerate(follow(rows)))
        matchers = {row: each for row, each in found.items() if isinstance(each, Matcher)}
        going = {row: matcher for row, matcher in matchers.items() if not matcher.has_ended()}

        # `generate` may keep the tensor that it gave, as its raw logits.
        scores = scores.clone()
        errors = {row: each for row, each in found.items() if isinstance(each, UvarError)}
        errors |= self._restrict(scores, going)
        for row, error in errors.items():
            if self._raises or isinstance(error, EngineError):
                advice = f". {_ADVICE}" if isinstance(error, EmptyMaskError) else ""
                raise type(error)(f"row {row}: {error}{advice}")
        force(scores, {row: rows[row][1][-1] for row in matchers.keys() - going.keys()})
        # A refused token is padding, a draft's, or that of a beam which had no allowed one left. Such a row
        # must lose to every other beam, and yet be something that a sampler can draw from.
        lost = (found.keys() - matchers.keys()) | errors.keys()
        force(scores, {row: rows[row][0].eos[0] for row in lost}, max(-1e9, torch.finfo(scores.dtype).min))
        return scores

    def matchers(self, sequences: torch.Tensor) -> list[Matcher | None]:
        """For each sequence that `generate` returned, a new matcher that has taken it up to its last token.

        `generate` shows its last token to no processor, and returns beams in another order, so this is where
        a text is read. A sequence that has a refused token gives `None`.
        """
        forks: list[Matcher | None] = []
        for found in follow(self._rows(sequences)):
            if isinstance(found, UvarError):
                raise found
            forks.append(found and found.fork())
        return forks

    def texts(self, sequences: torch.Tensor) -> list[str | None]:
        """The constrained text of each sequence that `generate` returned, or `None` if it is incomplete."""
        return [each.text() if each and each.can_finish() else None for each in self.matchers(sequences)]

    def _restrict(self, scores: torch.Tensor, matchers: Mapping[int, Matcher]) -> Errors:
        return mask_rows(scores, matchers)

    def _goes_on(self, start: Tokens) -> bool:
        """Whether the previous call showed these tokens. After a refused draft, it showed more."""
        return (
            not start or start in self._previous or any(row[: len(start)] == start for row in self._previous)
        )

    def _rows(self, ids: torch.Tensor) -> list[tuple[Branches, Tokens]]:
        if self._prompts is None:
            raise RequestError("generate has not called this processor: give it in logits_processor")
        # The beams or samples of one prompt are next to each other.
        each, left = divmod(len(ids), len(self._groups))
        if left:
            raise RequestError(f"there are {len(ids)} rows, which {len(self._groups)} matchers do not divide")
        written: list[list[int]] = ids[:, self._prompts.shape[1] :].tolist()
        groups = (self._groups[row // each] for row in range(len(ids)))
        return [(group, group.trimmed(tokens)) for group, tokens in zip(groups, written, strict=True)]


class SamplingProcessor(LogitsProcessor):
    """Draws each token as `uvar.torch.sample` does, seldom with a mask, and leaves `generate` no other.

    The tokens are distributed exactly as under `LogitsProcessor` at this temperature, which is 0 for greedy
    search. `generate`'s own temperature, `top_k` and `top_p` have no effect, and it is not for beams.
    """

    def __init__(
        self,
        matchers: Matcher | Sequence[Matcher],
        temperature: float = 1.0,
        *,
        generator: torch.Generator | None = None,
        on_error: Literal["raise", "end"] = "raise",
    ) -> None:
        if not 0 <= temperature < math.inf:
            raise RequestError(f"the temperature must be 0 or more, but is {temperature}")
        super().__init__(matchers, on_error=on_error)
        self._temperature = temperature
        self._generator = generator

    def _restrict(self, scores: torch.Tensor, matchers: Mapping[int, Matcher]) -> Errors:
        return choose_rows(scores, matchers, self._temperature, self._generator)
