"""Masks as tensors, and sampling without them. This needs `torch`."""

import math
from collections.abc import Sequence

import torch

from uvar._errors import RequestError
from uvar._logits import apply_bitmask, bitmask, choose
from uvar._matcher import Matcher

__all__ = ["apply_bitmask", "bitmask", "sample"]


def sample(
    matchers: Sequence[Matcher],
    logits: torch.Tensor,
    temperature: float = 1.0,
    generator: torch.Generator | None = None,
) -> list[int]:
    """Draws a token for each matcher from its row of `logits`, with exactly its probability under the mask.

    It tests the tokens that it draws, and computes a mask only if many are refused. At a temperature of 0 it
    takes the likeliest allowed token. The matchers do not change, so give them their tokens with `step`.
    """
    if not 0 <= temperature < math.inf:
        raise RequestError(f"the temperature must be 0 or more, but is {temperature}")
    if logits.dim() != 2 or len(logits) != len(matchers):
        raise RequestError(f"there are {len(matchers)} matchers, but the logits are {list(logits.shape)}")
    tokens, errors = choose(matchers, logits, temperature, generator)
    if errors:
        raise errors[min(errors)]
    return [tokens[row] for row in range(len(matchers))]
