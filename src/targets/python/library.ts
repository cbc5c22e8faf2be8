// The built-ins and the everyday modules. `table.ts` gives the variables' classes.
// What stands beside an `Any` must still suit the context, so the overloads for the class `A` come first.
// A call that returns `None` has no value that mypy lets an expression use.

export const REPLACEMENT: string = "str | Callable[[re.Match[str]], str]"

/** What the module `re` and a compiled pattern have alike. */
export const searches = (prefix: string, ...parameters: string[]): string => `
  ${prefix}match|${prefix}search|${prefix}fullmatch(${parameters.join()}): re.Match[str] | None
  ${prefix}findall(${parameters.join()}): list[Any]
  ${prefix}finditer(${parameters.join()}): Iterator[re.Match[str]]
`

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
  bytes(int=): bytes
  bytes(Iterable[int]): bytes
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
  round(F, ndigits=int): float
  pow(int, J): int
  pow(int, int, int): int
  pow(F, float): float
  pow(int, F): float
  divmod(int, int): tuple[int, int]
  divmod(F, float): tuple[float, float]
  divmod(int, F): tuple[float, float]
  sum(Iterable[int], int=): int
  sum(Iterable[float]): int | float
  sum(Iterable[int], start=int): int
  sum(Iterable[float], F): float
  sum(Iterable[float], float): int | float
  sum(Iterable[float], start=F): float
  sum(Iterable[list[T]], list[T]): list[T]
  min|max(A, A, ...A, key=Callable[[A], O]=): A
  min|max(A, R, ...R): R
  min|max(R, A, ...R): R
  min|max(A, A, R): R
  min|max(Iterable[A], default=U, key=Callable[[A], O]=): U
  min|max(R, R, ...R): R
  min|max(G, G, ...G, key=Callable[[G], O]): G
  min|max(Iterable[O]): O
  min|max(Iterable[O], default=O): O
  min|max(Iterable[O], default=#None): O | None
  min|max(Iterable[O], default=P): O | P
  min|max(Iterable[T], key=Callable[[T], O], default=T=): T
  min|max(Iterable[T], key=Callable[[T], O], default=#None): T | None
  sorted(Iterable[O], reverse=bool=): list[O]
  sorted(Iterable[T], key=Callable[[T], O], reverse=bool=): list[T]
  any|all(Iterable[T]): bool
  range(int, int=, int=): range
  iter(Iterable[T]): Iterator[T]
  reversed(Reversible[T]): Iterator[T]
  next(Iterator[T]): T
  next(Iterator[A], U): U
  next(Iterator[T], T): T
  next(Iterator[T], #None): T | None
  next(Iterator[T], P): T | P
  enumerate(Iterable[T], int=): Iterator[tuple[int, T]]
  enumerate(Iterable[T], start=int): Iterator[tuple[int, T]]
  zip(Iterable[T], Iterable[U], strict=bool=): Iterator[tuple[T, U]]
  zip(Iterable[T], Iterable[U], Iterable[E], strict=bool=): Iterator[tuple[T, U, E]]
  zip(*Iterable[T], strict=bool=): Iterator[tuple[Any, ...]]
  map(#str, Iterable[T]): Iterator[str]
  map(#len, Iterable[Sized]): Iterator[int]
  filter(#None, Iterable[T | None]): Iterator[T]
  list(): list[T]
  list(Iterable[T]): list[T]
  set(): set[T]
  set(Iterable[T]): set[T]
  frozenset(): frozenset[T]
  frozenset(Iterable[T]): frozenset[T]
  tuple(Iterable[T]): tuple[T, ...]
  deque(maxlen=int=): deque[T]
  deque(Iterable[T], maxlen=int=): deque[T]
  deque(Iterable[T], int): deque[T]
  dict(): dict[K, V]
  dict(Mapping[K, V]): dict[K, V]
  dict(Iterable[tuple[K, V]]): dict[K, V]
  dict(Iterable[list[str]]): dict[str, str]
  set.union|set.intersection(*set[T]): set[T]
  dict.fromkeys(Iterable[K], V): dict[K, V]
  dict.fromkeys(Iterable[K]): dict[K, None]
  defaultdict(#int): defaultdict[K, int]
  defaultdict(#float): defaultdict[K, float]
  defaultdict(#str): defaultdict[K, str]
  defaultdict(#list): defaultdict[K, list[V]]
  defaultdict(#set): defaultdict[K, set[V]]
  defaultdict(#dict): defaultdict[K, dict[T, V]]
  defaultdict(#int, Mapping[K, int]): defaultdict[K, int]
  defaultdict(#list, Mapping[K, list[V]]): defaultdict[K, list[V]]
  str.maketrans(str, str): dict[int, int]
  str.maketrans(str, str, str): dict[int, int | None]
  Counter(): Counter[K]
  Counter(Iterable[K]): Counter[K]
  math.pi|math.e|math.tau|math.inf|math.nan: float
  math.floor|math.ceil|math.trunc(float): int
  math.sqrt|math.exp|math.log2|math.log10|math.log1p|math.expm1|math.cbrt|math.erf|math.gamma|math.fabs|math.degrees|math.radians(float): float
  math.sin|math.cos|math.tan|math.asin|math.acos|math.atan|math.sinh|math.cosh|math.tanh(float): float
  math.log(float, float=): float
  math.pow|math.atan2|math.remainder|math.fmod|math.copysign(float, float): float
  math.fsum(Iterable[float]): float
  math.prod(Iterable[int], start=int=): int
  math.prod(Iterable[float]): int | float
  math.dist(Iterable[float], Iterable[float]): float
  math.hypot(...float): float
  math.modf(float): tuple[float, float]
  math.gcd|math.lcm(...int): int
  math.factorial|math.isqrt(int): int
  math.comb|math.perm(int, int): int
  math.isnan|math.isinf|math.isfinite(float): bool
  math.isclose(float, float, rel_tol=float=, abs_tol=float=): bool
  random.random(): float
  random.randint(int, int): int
  random.randrange(int, int=, int=): int
  random.getrandbits(int): int
  random.uniform|random.gauss|random.normalvariate(float, float): float
  random.expovariate(float): float
  random.choice(list[T]): T
  random.choice(Sequence[T]): T
  random.choices(Sequence[T], weights=Sequence[float]=, k=int=): list[T]
  random.choices(Sequence[T], Sequence[float], k=int=): list[T]
  random.sample(Sequence[T], int): list[T]
  random.sample(Sequence[T], k=int): list[T]
  time.time|time.monotonic|time.perf_counter|time.process_time(): float
  time.time_ns|time.monotonic_ns|time.perf_counter_ns(): int
  time.localtime|time.gmtime(float | None=): time.struct_time
  time.strftime(str, time.struct_time=): str
  time.strptime(str, str=): time.struct_time
  time.mktime(time.struct_time): float
  time.ctime(float | None=): str
  time.sleep(float): None
  sys.maxsize: int
  sys.argv|sys.path: list[str]
  sys.version|sys.executable|os.sep|os.linesep|os.pathsep|os.path.sep: str
  sys.getsizeof(S): int
  sys.stdin.read|sys.stdin.readline|os.getcwd(): str
  os.getpid(): int
  os.cpu_count(): int | None
  os.urandom(int): bytes
  os.listdir(str=): list[str]
  os.walk(str): Iterator[tuple[str, list[str], list[str]]]
  os.environ: MutableMapping[str, str]
  os.getenv(str): str | None
  os.getenv(str, str): str
  os.getenv(str, default=str): str
  os.getenv(str, P): str | P
  os.path.join(str, ...str): str
  os.path.join(*str): str
  os.path.basename|os.path.dirname|os.path.abspath|os.path.realpath|os.path.normpath(str): str
  os.path.expanduser|os.path.expandvars(str): str
  os.path.relpath(str, str=): str
  os.path.relpath(str, start=str): str
  os.path.commonpath|os.path.commonprefix(list[str]): str
  os.path.split|os.path.splitext(str): tuple[str, str]
  os.path.exists|os.path.isfile|os.path.isdir|os.path.isabs|os.path.islink(str): bool
  os.path.getsize(str): int
  os.path.getmtime|os.path.getctime|os.path.getatime(str): float
  json.dumps(S, indent=int | None=, sort_keys=bool=, ensure_ascii=bool=, separators=tuple[str, str]=, default=#str=): str
  json.loads(str | bytes): Any
  re.I|re.IGNORECASE|re.M|re.MULTILINE|re.S|re.DOTALL|re.X|re.VERBOSE|re.ASCII: int
  re.escape(str): str
  re.compile(str, int=): re.Pattern[str]
  re.compile(str, flags=int): re.Pattern[str]
${searches("re.", "str, str", "int=")}
${searches("re.", "str, str", "flags=int")}
  re.split(str, str, maxsplit=int=, flags=int=): list[str]
  re.sub(str, ${REPLACEMENT}, str, count=int=, flags=int=): str
  re.subn(str, ${REPLACEMENT}, str, count=int=, flags=int=): tuple[str, int]
  Exception(...S): Exception
  ValueError(...S): ValueError
  TypeError(...S): TypeError
  KeyError(...S): KeyError
  RuntimeError(...S): RuntimeError
`
