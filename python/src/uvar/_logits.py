"""The two ways to hold logits to matchers: by whole masks, and by testing the best tokens."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import torch

from uvar._errors import EmptyMaskError, RequestError, UvarError
from uvar._mask import Mask
from uvar._matcher import Matcher, Move, send_moves, step

Errors = dict[int, UvarError]
"""What went wrong, by row."""

# After so many refusals, a mask finds an allowed token sooner.
_MOST_TESTS = 16

_RULED_OUT = "every token that the mask allows has a logit of minus infinity"


def bitmask(masks: Sequence[Mask]) -> torch.Tensor:
    """XGrammar's bitmask: an `int32` tensor on the CPU, with a row for each mask."""
    if not masks:
        return torch.empty(0, 0, dtype=torch.int32)
    data = bytearray().join(mask.data for mask in masks)
    return torch.frombuffer(data, dtype=torch.int32).view(len(masks), -1)


def apply_bitmask(logits: torch.Tensor, bitmask: torch.Tensor) -> None:
    """Sets each forbidden token's logit to minus infinity, in place, and those past the mask's end too."""
    if bitmask.dtype != torch.int32 or logits.shape[:-1].numel() != bitmask.shape[:-1].numel():
        raise RequestError(
            f"the bitmask must be int32 with a row for each row of the logits {list(logits.shape)}, "
            f"but is {bitmask.dtype} {list(bitmask.shape)}"
        )
    octets = bitmask.to(logits.device).contiguous().view(torch.uint8)
    bits = torch.tensor([1 << bit for bit in range(8)], dtype=torch.uint8, device=logits.device)
    width = 8 * octets.shape[-1]
    forbidden = (octets[..., None] & bits).logical_not().view(*logits.shape[:-1], width)
    logits[..., :width].masked_fill_(forbidden[..., : logits.shape[-1]], -math.inf)
    logits[..., width:] = -math.inf


def mask_rows(logits: torch.Tensor, matchers: Mapping[int, Matcher]) -> Errors:
    """Masks these rows in place. Rows may share a matcher."""
    distinct = list(dict.fromkeys(matchers.values()))
    steps = dict(zip(distinct, step(distinct), strict=True))
    errors = {row: error for row, matcher in matchers.items() if (error := steps[matcher].error)}
    rows = sorted(matchers.keys() - errors.keys())
    if not rows:
        return errors
    part = logits if len(rows) == len(logits) else logits[rows]
    apply_bitmask(part, bitmask([steps[matchers[row]].mask for row in rows]))
    if part is not logits:
        logits[rows] = part
    best: list[float] = part.amax(dim=1).tolist()
    return errors | {
        row: EmptyMaskError(_RULED_OUT) for row, top in zip(rows, best, strict=True) if top == -math.inf
    }


def choose(
    matchers: Sequence[Matcher], logits: torch.Tensor, temperature: float, generator: torch.Generator | None
) -> tuple[dict[int, int], Errors]:
    """A token for each row, distributed as under its mask.

    With Gumbel noise added to the logits, the best token of any set is a draw from the softmax over that set.
    So the first allowed token, in the order of the noisy logits, is a draw from the masked distribution.
    """
    scores = logits.detach()
    if temperature > 0:
        noise = torch.rand(scores.shape, device=scores.device, generator=generator)
        noise.clamp_(min=torch.finfo(noise.dtype).tiny).log_().neg_().log_()
        scores = noise.mul_(-temperature).add_(scores)
    # A request may name a matcher only once, so the rows that share one go in several.
    requests: defaultdict[int, dict[int, Move]] = defaultdict(dict)
    uses: Counter[Matcher] = Counter()
    for row, (matcher, best) in enumerate(zip(matchers, _ranked(scores), strict=True)):
        requests[uses[matcher]][row] = Move(matcher, candidates=best)
        uses[matcher] += 1
    sent = [(moves, send_moves(list(moves.values()), masks=False)) for moves in requests.values()]
    steps = {row: each for moves, pending in sent for row, each in zip(moves, pending.result(), strict=True)}
    tokens = {row: each._first_allowed for row, each in steps.items() if each._first_allowed is not None}
    errors = {row: each.error for row, each in steps.items() if each.error}

    if rows := list(steps.keys() - tokens.keys() - errors.keys()):
        rest = scores[rows]
        failed = mask_rows(rest, {at: matchers[row] for at, row in enumerate(rows)})
        for at, token in enumerate(rest.argmax(dim=1).tolist()):
            if at in failed:
                errors[rows[at]] = failed[at]
            else:
                tokens[rows[at]] = token
    return tokens, errors


def _ranked(scores: torch.Tensor) -> list[list[int]]:
    """Each row's best tokens. Ties go by id, as in `argmax`, so the last is left out with its equals."""
    top = scores.topk(min(_MOST_TESTS + 1, scores.shape[1]))
    return [
        [token for value, token in sorted(zip(values, tokens, strict=True)) if value < values[-1]]
        for values, tokens in zip(top.values.neg().tolist(), top.indices.tolist(), strict=True)
    ]


def choose_rows(
    logits: torch.Tensor,
    matchers: Mapping[int, Matcher],
    temperature: float,
    generator: torch.Generator | None = None,
) -> Errors:
    """Leaves only a chosen token in each of these rows."""
    rows = list(matchers)
    if not rows:
        return {}
    tokens, errors = choose(list(matchers.values()), logits[rows], temperature, generator)
    force(logits, {rows[at]: token for at, token in tokens.items()})
    return {rows[at]: error for at, error in errors.items()}


def force(logits: torch.Tensor, tokens: Mapping[int, int], score: float = 0) -> None:
    """Leaves only its token in each of these rows."""
    if rows := list(tokens):
        logits[rows] = -math.inf
        logits[rows, list(tokens.values())] = score
