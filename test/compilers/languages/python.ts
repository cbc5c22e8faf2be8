import type { Oracle } from "../oracle.ts"

const oracle: Oracle = {
  scenes: [
    {
      bindings: {
        total: "int",
        ratio: "float",
        title: "str",
        is_open: "bool",
        sizes: "list[int]",
        tags: "list[str]",
        note: "str | None",
        limit: "Optional[int]",
        index: "dict[str, int]",
        render: "Callable[[int], str]",
      },
      goals: ["int", "float", "str", "bool", "list[float]", "dict[str, int]", "int | None"],
    },
    {
      bindings: {
        owner: "Person",
        staff: "list[Person]",
        manager: "Person | None",
        mode: 'Literal["fast", "slow"]',
        pair: "tuple[int, str]",
        rates: "tuple[float, ...]",
        seen: "set[str]",
        raw: "bytes",
        wave: "complex",
        groups: "Mapping[str, list[int]]",
        key: "int | str",
        box: "Box[str]",
      },
      goals: [
        "Person",
        'Literal["fast", "slow"]',
        "tuple[int, str]",
        "set[str]",
        "str",
        "bool",
        "list[int | str]",
      ],
    },
    {
      bindings: {
        rows: "list[list[int]]",
        pairs: "list[tuple[str, float]]",
        gaps: "list[int | None]",
        tags: "list[str]",
        index: "dict[str, int]",
        staff: "list[Person]",
        note: "str | None",
        key: "int | str",
        thing: "object",
      },
      goals: ["list[int]", "dict[str, float]", "Iterable[str]", "Callable[[int | None], int]", "int", "bool"],
    },
  ],
  library: {
    types: {
      Person: {
        fields: { name: "str", age: "int", email: "str | None" },
        methods: { save: "Callable[[], None]" },
      },
      Box: { parameters: ["T"], fields: { content: "T" }, methods: { replace: "Callable[[T], Box[T]]" } },
    },
    functions: {
      find_person: "Callable[[int], Person | None]",
      first_of: { typeParameters: ["T"], parameters: ["list[T]"], returns: "T" },
    },
  },
  lambdas: {
    snippets: [
      "[x",
      "[x + ",
      "[(x, y)",
      "{x: y",
      "{x",
      "sum(x",
      "any(x",
      "max(len(x)",
      "list(x",
      "next((x",
      '"".join(x',
      "x",
      "y",
      "x.",
      "x[0]",
      "x.age",
      "x.upper()",
      " + ",
      " == ",
      " and ",
      " or ",
      "not ",
      "\n  ",
      " for x in ",
      " for y in ",
      " for x, y in ",
      " for x in ",
      " if ",
      " if x",
      " else ",
      "]",
      ")",
      "}",
      "sizes",
      "tags",
      "staff",
      "rows",
      "pairs",
      "gaps",
      "index.items()",
      "enumerate(tags)",
      "range(3)",
      "sorted(tags, key=",
      "max(staff, key=",
      "min(pairs, key=",
      "list(map(",
      "list(filter(",
      "lambda x: ",
      " is None",
      " is not None",
      "isinstance(key, str)",
      "isinstance(thing, int)",
      "note",
      "limit",
      "key",
      "note.strip()",
      "limit + 1",
      "manager.age",
      "owner.email",
      " if note else ",
      " if manager else ",
    ],
    sign: /\bfor\b|\blambda\b/,
  },
  probe: ["mypy", "--version"],
  install: "Run `pip install mypy==2.5.0`. Debian's `mypy` is too old.",
  file: "cases.py",
  header: `import json, math, os, random, re, sys, time
from typing import Any, Callable, Generic, Iterable, Iterator, Literal, Mapping, Optional, Sequence, TypeVar
from collections import Counter, defaultdict, deque
T = TypeVar("T")
class Person:
    name: str
    age: int
    email: str | None
    def save(self) -> None: ...
class Box(Generic[T]):
    content: T
    def replace(self, next: T) -> "Box[T]": return self
def find_person(id: int) -> Person | None: return None
def first_of(items: list[T]) -> T: return items[0]`,
  declare(name, { bindings, goal, text }) {
    const parameters = Object.entries(bindings).map(([binding, type]) => `${binding}: ${type}`)
    return `def ${name}(${parameters.join(", ")}) -> None: it: ${goal} = ${text}`
  },
  command: ["mypy", "--strict", "--cache-dir=/dev/null", "cases.py"],
  errors: /^cases\.py:(\d+): error: (.*)/gm,
}

export default oracle
