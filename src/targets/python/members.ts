/** The members of the built-in types, and of those that the everyday modules give. */
import { REPLACEMENT, searches } from "./library.ts"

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
  splitlines(keepends=bool): list[${self}]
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
  "time.struct_time": "tm_year|tm_mon|tm_mday|tm_hour|tm_min|tm_sec|tm_wday|tm_yday: int",
  "re.Pattern[str]": `${searches("", "str")}
    pattern: str
    split(str, maxsplit=int=): list[str]
    sub(${REPLACEMENT}, str, count=int=): str
  `,
  "re.Match[str]": `
    string: str
    group(int | str=): str
    groups(): tuple[str, ...]
    groupdict(): dict[str, str]
    start|end(int | str=): int
    span(int | str=): tuple[int, int]
  `,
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
        symmetric_difference(Iterable[T]): ${self}
        union|intersection|difference(...Iterable[T]): ${self}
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

/** By receiver: the members that lead to no type which the others do not. */
export const RARE_MEMBERS: Readonly<Record<string, string>> = {
  str: "translate(Mapping[int, int | None]): str",
  int: `
    to_bytes(int, byteorder=#"big"): bytes
    to_bytes(int, byteorder=#"little"): bytes
  `,
  "list[T]": "sort(key=Callable[[T], O], reverse=bool=): None",
  "Sequence[T]": `
    __getitem__(int): T
    __contains__(T): bool
  `,
  "AbstractSet[T]": "__contains__(T): bool",
  "Mapping[K, V]": `
    get(K, V): V
    get(K, V | None): V | None
    get(K, P): V | P
    __getitem__(K): V
    __contains__(K): bool
  `,
  "MutableMapping[K, V]": `
    pop(K, V): V
    pop(K, V | None): V | None
  `,
}
