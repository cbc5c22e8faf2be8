"""Keeps matchers in step with rows that a runtime reorders, copies and cuts back, as beams and drafts do."""

from collections.abc import Iterable, Sequence

from uvar._engine import Engine
from uvar._errors import UvarError
from uvar._matcher import Matcher, Move, send_moves

Tokens = tuple[int, ...]


class Branches:
    """The matchers of one constraint, by the tokens that each has taken since the start. It owns them."""

    def __init__(self, start: Matcher) -> None:
        self.eos = start._session.eos
        self._session = start._session
        self._skipped = len(start.tokens())
        self._matchers: dict[Tokens, Matcher] = {(): start}

    def is_of(self, engine: Engine) -> bool:
        return self._session is engine._session

    def trimmed(self, tokens: Iterable[int]) -> Tokens:
        """Without the padding that follows end-of-sequence."""
        whole = tuple(tokens)
        return whole[: min((whole.index(end) + 1 for end in self.eos if end in whole), default=None)]

    def taken_by(self, matcher: Matcher) -> Tokens:
        return tuple(matcher._tokens[self._skipped :])

    def claim(self, texts: Sequence[Tokens]) -> dict[Tokens, Matcher]:
        """A matcher of its own for each text, at a start of it. They are forked only where texts part."""
        nearest = {text: self._nearest(text) for text in texts}
        unclaimed = dict(self._matchers)
        claimed = {text: unclaimed.pop(text) for text in nearest if text in unclaimed}
        for text, (base, _) in nearest.items():
            if text not in claimed:
                claimed[text] = unclaimed.pop(base) if base in unclaimed else self._matchers[base].fork()
        for text, (base, shared) in nearest.items():
            if shared < len(base):
                claimed[text].rollback(len(base) - shared)
        return claimed

    def keep(self, matchers: Iterable[Matcher]) -> None:
        self._matchers = {self.taken_by(matcher): matcher for matcher in matchers}

    def _nearest(self, text: Tokens) -> tuple[Tokens, int]:
        for base in (text, text[:-1]):
            if base in self._matchers:
                return base, len(base)
        return max(((base, _shared(base, text)) for base in self._matchers), key=lambda pair: pair[1])


def _shared(one: Tokens, other: Tokens) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))


def follow(rows: Sequence[tuple[Branches, Tokens]]) -> list[Matcher | UvarError | None]:
    """For each row, a matcher that has taken its tokens, or `None` if it refuses. Equal rows share one."""
    wanted: dict[Branches, list[Tokens]] = {}
    for branches, text in rows:
        wanted.setdefault(branches, []).append(text)
    claims: dict[Branches, dict[Tokens, Matcher]] = {}
    try:
        for branches, texts in wanted.items():
            claims[branches] = branches.claim(texts)
        moves = [
            Move(matcher, rest)
            for branches, claimed in claims.items()
            for text, matcher in claimed.items()
            if (rest := text[len(matcher._tokens) - branches._skipped :])
        ]
        steps = zip(moves, send_moves(moves, masks=False).result() if moves else [], strict=True)
        stopped = {move.matcher: each.error for move, each in steps if not each.accepted}
    finally:
        # Whatever interrupts this, each matcher stays filed under the tokens that it really has.
        for branches in wanted:
            branches.keep(list(claims.get(branches, branches._matchers).values()))
    matchers = (claims[branches][text] for branches, text in rows)
    return [stopped.get(matcher, matcher) for matcher in matchers]
