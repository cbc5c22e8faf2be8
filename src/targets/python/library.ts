// The built-ins and the everyday modules, as far as they need no callbacks. `index.ts` gives the variables' classes.
// A call that returns `None` has no value that mypy lets an expression use.

export const GLOBALS: string = `
  len(Sized): int
  hash(Hashable): int
  id(S): int
  ord(str): int
  chr|bin|hex|oct(int): str
  int(): int
  int(str | bytes | float): int
  int(str, int): int
  int(str, base=int): int
  float(str | float=): float
  complex(float=, float=): complex
  bool(): bool
  bool|callable(S): bool
  str(): str
  str|repr|ascii(S): str
  str(bytes, str, str=): str
  format(S, str=): str
  input(str=): str
  bytes(int | Iterable[int]=): bytes
  bytes(str, str): bytes
  bytes.fromhex(str): bytes
  int.from_bytes(bytes, #"big"): int
  int.from_bytes(bytes, #"little"): int
  hasattr(S, str): bool
  print(...S, sep=str=, end=str=): None
  abs(int): int
  abs(F): float
  abs(X): float
  round(float): int
  round(int, int): int
  round(F, int): float
  round(float, int): int | float
  pow(int, J): int
  pow(int, int, int): int
  pow(F, float): float
  pow(int, F): float
  divmod(int, int): tuple[int, int]
  divmod(F, float): tuple[float, float]
  sum(Iterable[int], int=): int
  sum(Iterable[float]): int | float
  min|max(O, O, ...O): O
  min|max(Iterable[O]): O
  min|max(Iterable[L], key=#len): L
  min|max(Iterable[N], key=#abs): N
  sorted(Iterable[O], reverse=bool=): list[O]
  sorted(Iterable[L], key=#len, reverse=bool=): list[L]
  sorted(Iterable[N], key=#abs, reverse=bool=): list[N]
  sorted(Iterable[str], key=#str.lower, reverse=bool=): list[str]
  any|all(Iterable[T]): bool
  range(int, int=, int=): range
  iter(Iterable[T]): Iterator[T]
  reversed(Reversible[T]): Iterator[T]
  next(Iterator[T]): T
  enumerate(Iterable[T], int=): Iterator[tuple[int, T]]
  enumerate(Iterable[T], start=int): Iterator[tuple[int, T]]
  zip(Iterable[T], Iterable[U]): Iterator[tuple[T, U]]
  map(#str, Iterable[T]): Iterator[str]
  map(#str.strip, Iterable[str]): Iterator[str]
  map(#str.lower, Iterable[str]): Iterator[str]
  map(#str.upper, Iterable[str]): Iterator[str]
  map(#int, Iterable[str]): Iterator[int]
  map(#int, Iterable[float]): Iterator[int]
  map(#float, Iterable[str]): Iterator[float]
  map(#float, Iterable[float]): Iterator[float]
  map(#len, Iterable[Sized]): Iterator[int]
  list(): list[T]
  list(Iterable[T]): list[T]
  set(): set[T]
  set(Iterable[T]): set[T]
  frozenset(): frozenset[T]
  frozenset(Iterable[T]): frozenset[T]
  tuple(Iterable[T]): tuple[T, ...]
  deque(maxlen=int=): deque[T]
  deque(Iterable[T], maxlen=int=): deque[T]
  dict(): dict[K, V]
  dict(Mapping[K, V]): dict[K, V]
  dict(Iterable[tuple[K, V]]): dict[K, V]
  dict.fromkeys(Iterable[K], V): dict[K, V]
  Counter(): Counter[K]
  Counter(Iterable[K]): Counter[K]
  math.pi|math.e|math.tau|math.inf|math.nan: float
  math.floor|math.ceil|math.trunc(float): int
  math.sqrt|math.exp|math.log2|math.log10|math.log1p|math.fabs|math.degrees|math.radians(float): float
  math.sin|math.cos|math.tan|math.asin|math.acos|math.atan|math.sinh|math.cosh|math.tanh(float): float
  math.log(float, float=): float
  math.pow|math.atan2|math.hypot|math.fmod|math.copysign(float, float): float
  math.fsum(Iterable[float]): float
  math.prod(Iterable[int]): int
  math.gcd|math.lcm(...int): int
  math.factorial|math.isqrt(int): int
  math.comb|math.perm(int, int): int
  math.isnan|math.isinf|math.isfinite(float): bool
  math.isclose(float, float, rel_tol=float=, abs_tol=float=): bool
  random.random|time.time|time.monotonic(): float
  random.randint(int, int): int
  random.uniform(float, float): float
  random.choice(list[T]): T
  random.choice(Sequence[T]): T
  sys.maxsize: int
  sys.argv: list[str]
  os.getcwd(): str
  os.getenv|os.environ.get(str): str | None
  os.path.join(str, ...str): str
  os.path.basename|os.path.dirname|os.path.abspath(str): str
  os.path.exists|os.path.isfile|os.path.isdir(str): bool
  json.dumps(S, indent=int=, sort_keys=bool=): str
  json.loads(str): Any
  re.escape(str): str
  re.sub(str, str, str): str
  Exception(...S): Exception
  ValueError(...S): ValueError
  TypeError(...S): TypeError
  KeyError(...S): KeyError
  RuntimeError(...S): RuntimeError
`

/** Calls whose result holds a default. mypy takes the default's type from the context if there is one. */
export const GLOBALS_WITH_DEFAULT: string = `
  min|max(Iterable[O], default=O): O
  os.getenv|os.environ.get(str, str): str
`

export const MEMBERS_WITH_DEFAULT: Readonly<Record<string, string>> = {
  "Mapping[K, V]": `
    get(K, V): V
    get(K, P): V | P
  `,
  "MutableMapping[K, V]": "pop(K, V): V",
}

/** With a default that may be `None`. mypy refuses these before `or`, whose context has no `None`. */
export const MEMBERS_WITH_NONE: Readonly<Record<string, string>> = {
  "Mapping[K, V]": "get(K, V | None): V | None",
  "MutableMapping[K, V]": "pop(K, V | None): V | None",
}

/** What `str` and `bytes` have alike. */
const text = (self: string): string => `
  lower|upper|title|capitalize|swapcase(): ${self}
  strip|lstrip|rstrip(${self} | None=): ${self}
  removeprefix|removesuffix(${self}): ${self}
  replace(${self}, ${self}, int=): ${self}
  center|ljust|rjust(int, ${self}=): ${self}
  zfill(int): ${self}
  expandtabs(int=): ${self}
  join(Iterable[${self}]): ${self}
  split|rsplit(${self} | None=, int=): list[${self}]
  split|rsplit(sep=${self}, maxsplit=int=): list[${self}]
  split|rsplit(${self} | None=, maxsplit=int): list[${self}]
  splitlines(bool=): list[${self}]
  partition|rpartition(${self}): tuple[${self}, ${self}, ${self}]
  find|rfind|index|rindex|count(${self}, int=, int=): int
  startswith|endswith(${self} | tuple[${self}, ...], int=, int=): bool
  isalnum|isalpha|isascii|isdigit|islower|isupper|isspace|istitle(): bool
`

/** By receiver. */
export const MEMBERS: Readonly<Record<string, string>> = {
  str: `${text("str")}
    casefold(): str
    isdecimal|isnumeric|isidentifier|isprintable(): bool
    encode(str=, str=): bytes
    encode(encoding=str, errors=str=): bytes
  `,
  bytes: `${text("bytes")}
    decode(str=, str=): str
    decode(str, errors=str): str
    hex(): str
  `,
  int: `
    real|numerator: int
    bit_length|bit_count|conjugate(): int
    to_bytes(int, #"big"): bytes
    to_bytes(int, #"little"): bytes
  `,
  float: `
    real|imag: float
    conjugate(): float
    is_integer(): bool
    as_integer_ratio(): tuple[int, int]
    hex(): str
  `,
  complex: `
    real|imag: float
    conjugate(): complex
  `,
  range: "start|stop|step: int",
  "Sequence[T]": `
    count(T): int
    index(T): int
  `,
  "MutableSequence[T]": `
    append|remove(T): None
    insert(int, T): None
    extend(Iterable[T]): None
    clear|reverse(): None
    pop(int=): T
  `,
  "list[T]": `
    index(T, int=, int=): int
    copy(): list[T]
  `,
  "list[O]": "sort(reverse=bool=): None",
  "deque[T]": `
    pop|popleft(): T
    appendleft(T): None
    copy(): deque[T]
  `,
  "Mapping[K, V]": `
    get(K): V | None
    keys(): KeysView[K]
    values(): ValuesView[V]
    items(): ItemsView[K, V]
  `,
  "MutableMapping[K, V]": `
    pop(K): V
    popitem(): tuple[K, V]
    setdefault(K, V): V
    update(Mapping[K, V]): None
    clear(): None
  `,
  "dict[K, V]": "copy(): dict[K, V]",
  "Counter[K]": `
    most_common(int=): list[tuple[K, int]]
    elements(): Iterator[K]
    total(): int
  `,
  "AbstractSet[T]": "isdisjoint(Iterable[T]): bool",
  ...Object.fromEntries(
    ["set[T]", "frozenset[T]"].map((self) => [
      self,
      `
        copy(): ${self}
        union|intersection|difference|symmetric_difference(Iterable[T]): ${self}
        issubset|issuperset(Iterable[T]): bool
      `,
    ]),
  ),
  "MutableSet[T]": `
    add|discard|remove(T): None
    pop(): T
    clear(): None
  `,
}
