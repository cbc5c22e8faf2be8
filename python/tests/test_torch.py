import math

import pytest
import torch
from support import END

import uvar
from uvar.torch import apply_bitmask, bitmask, sample


def test_the_bitmask_has_xgrammars_layout(letters: uvar.Engine) -> None:
    # "?" is 63, the sign bit of the second word.
    masks = letters.matcher(uvar.Regex("[?a]?")).bitmask()
    assert masks.dtype == torch.int32
    assert masks.tolist() == [[0, -(2**31), 0, 2, 0, 0, 0, 0, 1]]


@pytest.mark.parametrize("width", [200, 257, 288, 320])
def test_logits_may_be_wider_or_narrower_than_the_mask(letters: uvar.Engine, width: int) -> None:
    matchers = letters.matchers([uvar.Regex("[?a]"), uvar.Regex("b")])
    logits = torch.ones(2, width, dtype=torch.bfloat16)
    apply_bitmask(logits, bitmask([step.mask for step in uvar.step(matchers)]))
    assert (logits == 1).nonzero().tolist() == [[0, 63], [0, 97], [1, 98]]
    assert (logits == -math.inf).sum() == 2 * width - 3

    row = torch.ones(width)
    apply_bitmask(row, matchers[1].bitmask())
    assert row.isfinite().nonzero().tolist() == [[98]]
    with pytest.raises(uvar.RequestError, match="a row for each row"):
        apply_bitmask(logits, matchers[0].bitmask())


@pytest.mark.parametrize("pattern", ["[ -~]", "[a-z]", "[aq]"])
@pytest.mark.parametrize("levels", [3, 40, 10**6])
def test_greedy_testing_picks_what_argmax_picks_under_the_mask(
    letters: uvar.Engine, pattern: str, levels: int
) -> None:
    matcher = letters.matcher(uvar.Regex(pattern))
    # Few levels make ties, as half precision does.
    logits = torch.randint(levels, (40, 270)).float()
    given = logits.clone()
    tokens = sample([matcher] * 40, logits, temperature=0)
    assert torch.equal(logits, given)
    apply_bitmask(logits, matcher.bitmask().expand(40, -1))
    assert tokens == logits.argmax(dim=1).tolist()


@pytest.mark.parametrize("lead", [0, 3, 20])
def test_sampling_has_the_masked_distribution(letters: uvar.Engine, lead: int) -> None:
    """The refused tokens lead by so much that a draw needs one test, a few, or the mask."""
    draws, temperature = 1500, 0.5
    logits = torch.full((257,), -math.inf)
    logits[:20] = lead - 2
    logits[97:100] = torch.tensor([0, 0.5, 1])
    tokens = sample([letters.matcher(uvar.Regex("[a-c]"))] * draws, logits.expand(draws, -1), temperature)
    counts = torch.tensor([tokens.count(token) for token in b"abc"])
    expected = draws * (logits[97:100] / temperature).softmax(0)
    assert counts.sum() == draws
    # The 99.9th percentile of chi-squared with two degrees of freedom.
    assert ((counts - expected) ** 2 / expected).sum() < 13.8


def test_a_generator_makes_sampling_repeatable(letters: uvar.Engine) -> None:
    matchers = [letters.matcher(uvar.Regex("[a-z]"))] * 8
    first, again, other = (
        sample(matchers, torch.zeros(8, 257), generator=torch.Generator().manual_seed(seed))
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_sampling_never_falls_back_on_a_forbidden_token(letters: uvar.Engine) -> None:
    matcher, logits = letters.matcher(uvar.Regex("")), torch.zeros(1, 257)
    logits[0, END] = -math.inf
    with pytest.raises(uvar.EmptyMaskError, match="minus infinity"):
        sample([matcher], logits)
    with pytest.raises(uvar.RequestError, match="temperature"):
        sample([matcher], logits, temperature=-1)
