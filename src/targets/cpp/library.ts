// The standard library of C++20, but for the algorithms. `table.ts` gives the classes of the type
// variables, and `passing.ts` the concepts, such as `Text` and `Exact<T>`, that stand for sets of overloads.

export const GLOBALS: string = `
  true|false: bool
  nullptr: std::nullptr_t
  std::nullopt: std::nullopt_t
  std::string::npos|std::string_view::npos|SIZE_MAX: std::size_t
  INT_MAX|INT_MIN|CHAR_BIT|RAND_MAX|EXIT_SUCCESS|EXIT_FAILURE: int
  LONG_MAX|LONG_MIN: long
  LLONG_MAX|LLONG_MIN: long long
  M_PI|M_E|DBL_MAX|DBL_MIN|DBL_EPSILON|std::numbers::pi|std::numbers::e|std::numbers::sqrt2: double
  std::cout|std::cerr: std::ostream&
  std::cin: std::istream&
  std::lerp(Exact<double>, Exact<double>, Exact<double>): double
  std::lround|std::lrint(Number): long
  std::llround(Number): long long
  std::isnan|std::isinf|std::isfinite|std::signbit(Number): bool
  sqrt|floor|ceil|round|fabs|exp|log|sin|cos(Exact<double>): double
  sqrt|floor|ceil|round|fabs|exp|log|sin|cos(Integer): double
  pow|fmod(Exact<double>, Exact<double>): double
  pow(Exact<double>, Integer): double
  pow(Integer, Integer): double
  abs(Exact<int>): int
  std::rand|rand(): int
  std::toupper|std::tolower|toupper|tolower|std::isalpha|std::isdigit|std::isalnum|std::isspace(int): int
  std::isupper|std::islower|std::ispunct|std::isxdigit|std::isprint|isalpha|isdigit|isalnum|isspace(int): int
  std::to_string(Number): std::string
  std::stoi(std::string, std::size_t*=, int=): int
  std::stol(std::string, std::size_t*=, int=): long
  std::stoll(std::string, std::size_t*=, int=): long long
  std::stoul(std::string, std::size_t*=, int=): unsigned long
  std::stoull(std::string, std::size_t*=, int=): unsigned long long
  std::stof(std::string, std::size_t*=): float
  std::stod(std::string, std::size_t*=): double
  std::atoi|atoi(const char*): int
  std::atof|atof(const char*): double
  std::strlen|strlen(const char*): std::size_t
  std::strcmp|strcmp(const char*, const char*): int
  std::strncmp(const char*, const char*, std::size_t): int
  std::getenv(const char*): char*
  std::getline(std::istream&, std::string&): std::istream&
  std::size(Exact<C>): std::size_t
  std::ssize(Exact<C>): long
  std::empty(Exact<C>): bool
  std::make_pair|std::pair(Exact<A>, Exact<B>): std::pair<A, B>
`

/** The functions and constants whose types a search has shorter ways to. */
export const EXTRAS: string = `
  UINT_MAX|UINT32_MAX: unsigned
  INT32_MAX|INT32_MIN|CHAR_MAX|CHAR_MIN|UCHAR_MAX|SHRT_MAX|UINT8_MAX|UINT16_MAX: int
  INT64_MAX|INT64_MIN: long
  ULONG_MAX|UINT64_MAX: unsigned long
  FLT_MAX|FLT_MIN|FLT_EPSILON|INFINITY|NAN: float
  std::min|std::max(Exact<O>, Exact<O>): const O&
  std::clamp(Exact<O>, Exact<O>, Exact<O>): const O&
  std::minmax(Exact<O>, Exact<O>): std::pair<const O&, const O&>
  std::midpoint(Exact<M>, Exact<M>): M
  std::exchange(M&, Number): M
  std::iscntrl|std::isblank|std::isgraph|isupper|islower|ispunct|isxdigit|isprint(int): int
  std::stold(std::string, std::size_t*=): long double
  std::atol|atol(const char*): long
  std::optional(Exact<R>): std::optional<R>
  std::vector(Integer, Exact<A>): std::vector<A>
  std::span(std::vector<W>&): std::span<W>
  std::vector(Input<I, E, S, Item>, Exact<I>): std::vector<S>
  std::set(Input<I, E, O, Item>, Exact<I>): std::set<O>
`

/** Each has an overload for every floating-point type, and takes integers as doubles. */
export const MATHEMATICS: string = `
  std::sqrt|std::cbrt|std::exp|std::exp2|std::expm1|std::log|std::log2|std::log10|std::log1p(Number): double
  std::floor|std::ceil|std::round|std::trunc|std::rint|std::nearbyint|std::fabs(Number): double
  std::sin|std::cos|std::tan|std::asin|std::acos|std::atan|std::sinh|std::cosh|std::tanh(Number): double
  std::pow|std::fmod|std::hypot|std::atan2|std::fmin|std::fmax|std::copysign|std::remainder(Number, Number): double
`

/** By the type that they make, which is written before each line. */
export const CONSTRUCTORS: Readonly<Record<string, string>> = {
  "std::string": "Text; Text, Integer; Text, Integer, Integer; Integer, Exact<char>",
  "std::string_view": "Text; CString, Integer",
  "std::vector<A>; std::deque<A>; std::list<A>": "Integer, A",
  "std::vector<Z>; std::deque<Z>; std::list<Z>": "Integer",
  "std::optional<A>": "Converts<A>; Exact<std::nullopt_t>",
  "std::pair<A, B>; std::tuple<A, B>": "Converts<A>, Converts<B>",
  "std::tuple<A, B, D>": "Converts<A>, Converts<B>, Converts<D>",
  "std::istringstream; std::stringstream; std::runtime_error; std::invalid_argument; std::out_of_range":
    "Exact<std::string>; CString",
}

const SEQUENCES = "std::vector<T>; std::deque<T>; std::list<T>"
const SETS = "std::set<K>; std::unordered_set<K>; std::multiset<K>"
const MAPS = "std::map<K, V>; std::unordered_map<K, V>"
const STRINGS = "std::string; std::string_view"

/**
 * By receiver, which is `Self`. A line that starts with `mutable` needs a receiver that is not constant.
 * `cv` is `const` where the receiver is, and `Iterator` is the receiver's, and `Constant` its constant iterator.
 * `[]` is the subscript.
 */
export const MEMBERS: readonly (readonly [receivers: string, signatures: string])[] = [
  [
    `${SEQUENCES}; ${SETS}; ${MAPS}; ${STRINGS}; std::multimap<K, V>; std::array<T, L>; std::span<T>`,
    `size(): std::size_t
    empty(): bool
    begin|end(): Iterator`,
  ],
  [
    `${SEQUENCES}; ${SETS}; ${MAPS}; ${STRINGS}; std::multimap<K, V>; std::array<T, L>`,
    "cbegin|cend(): Constant",
  ],
  [
    `${SEQUENCES}; std::set<K>; std::multiset<K>; std::map<K, V>; ${STRINGS}; std::array<T, L>`,
    `crbegin|crend(): std::reverse_iterator<Constant>
    rbegin|rend(): std::reverse_iterator<Iterator>`,
  ],
  [
    `${SEQUENCES}; ${SETS}; ${MAPS}; std::string`,
    `max_size(): std::size_t
    mutable clear(): void
    mutable swap(Self&): void
    mutable erase(Converts<Constant>, Converts<Constant>=): Iterator`,
  ],
  [
    STRINGS,
    `length(): std::size_t
    substr(std::size_t=, std::size_t=): Self
    find|rfind|find_first_of|find_last_of|find_first_not_of|find_last_not_of(Needle, std::size_t=): std::size_t
    starts_with|ends_with(Needle): bool
    compare(Text): int
    compare(std::size_t, std::size_t, Text): int`,
  ],
  [
    "std::string",
    `at|[](std::size_t): cv char&
    front|back(): cv char&
    data(): cv char*
    c_str(): const char*
    capacity(): std::size_t
    mutable append|assign(Text): Self&
    mutable append|assign(Integer, Exact<char>): Self&
    mutable insert(Integer, Text): Self&
    mutable insert(Integer, Integer, Exact<char>): Self&
    mutable replace(Integer, Integer, Text): Self&
    mutable erase(Integer=, Integer=): Self&
    mutable push_back(char): void
    mutable pop_back|shrink_to_fit(): void
    mutable reserve(std::size_t): void
    mutable resize(std::size_t, char=): void`,
  ],
  [
    "std::string_view",
    `at|[](std::size_t): const char&
    front|back(): const char&
    data(): const char*
    mutable remove_prefix|remove_suffix(std::size_t): void`,
  ],
  [
    SEQUENCES,
    `front|back(): cv T&
    mutable push_back(T): void
    mutable emplace_back(Converts<T>): T&
    mutable pop_back(): void`,
  ],
  ["std::vector<Z>; std::deque<Z>", "mutable resize(Integer, Z=): void"],
  [
    "std::vector<S>; std::deque<S>; std::list<S>",
    `mutable insert(Converts<Constant>, Converts<S>): Iterator
    mutable insert(Converts<Constant>, Input<I, E, U, Exact<S>>, Exact<I>): Iterator
    mutable assign(Input<I, E, U, Exact<S>>, Exact<I>): void
    mutable assign(Integer, Exact<S>): void`,
  ],
  [
    "std::vector<std::pair<A, B>>; std::deque<std::pair<A, B>>",
    "mutable emplace_back(Converts<A>, Converts<B>): std::pair<A, B>&",
  ],
  [
    "std::list<T>",
    `mutable remove_if(Call<T&, Converts<bool>>): std::size_t
    mutable sort(Call<T&, T&, Converts<bool>>): void
    mutable reverse(): void`,
  ],
  ["std::list<O>", "mutable sort(): void\nmutable unique(): std::size_t\nmutable remove(O): std::size_t"],
  ["std::array<S, L>", "mutable fill(S): void"],
  ["std::vector<T>; std::deque<T>; std::array<T, L>", "at|[](std::size_t): cv T&"],
  ["std::vector<T>", "capacity(): std::size_t\nmutable reserve(std::size_t): void"],
  ["std::vector<W>; std::array<W, L>", "data(): cv W*"],
  ["std::deque<T>; std::list<T>", "mutable push_front(T): void\nmutable pop_front(): void"],
  ["std::array<T, L>", "front|back(): cv T&"],
  [
    "std::span<T>",
    `[](std::size_t): T&
    front|back(): T&
    first|last(std::size_t): Self
    subspan(std::size_t, std::size_t=): Self
    size_bytes(): std::size_t`,
  ],
  ["T[L]", "[](Integer): cv T&"],
  [
    "std::queue<T>; std::stack<T>; std::priority_queue<T>",
    `size(): std::size_t
    empty(): bool
    mutable push(T): void
    mutable pop(): void`,
  ],
  ["std::queue<T>", "front|back(): cv T&"],
  ["std::stack<T>; std::priority_queue<T>", "top(): const T&"],
  [
    `${SETS}; ${MAPS}; std::multimap<K, V>`,
    `count(K): std::size_t
    contains(K): bool
    find(K): Iterator
    equal_range(K): std::pair<Iterator, Iterator>
    mutable erase(Converts<K>): std::size_t`,
  ],
  [
    "std::set<K>; std::multiset<K>; std::map<K, V>; std::multimap<K, V>",
    "lower_bound|upper_bound(K): Iterator",
  ],
  ["std::set<K>; std::unordered_set<K>", "mutable insert|emplace(Converts<K>): std::pair<Iterator, bool>"],
  [
    MAPS,
    `at(K): cv V&
    mutable insert(Pair<K, V>): std::pair<Iterator, bool>
    mutable emplace|try_emplace|insert_or_assign(Converts<K>, Converts<V>): std::pair<Iterator, bool>`,
  ],
  ["std::map<K, Z>; std::unordered_map<K, Z>", "mutable [](K): Z&"],
  ["std::optional<T>", "has_value(): bool\nmutable reset(): void"],
  ["std::optional<A>", "value_or(Converts<A>): A"],
  ["std::shared_ptr<T>; std::unique_ptr<T>", "get(): T*\nmutable reset(): void"],
  ["std::shared_ptr<T>; std::weak_ptr<T>", "use_count(): long"],
  ["std::unique_ptr<T>", "mutable release(): T*"],
  ["std::weak_ptr<T>", "lock(): std::shared_ptr<T>\nexpired(): bool"],
  ["std::variant<T, K>; std::variant<T, K, V>", "index(): std::size_t"],
  ["std::ranges::subrange<T>", "begin|end(): T\nempty(): bool"],
  ["std::reverse_iterator<T>", "base(): T"],
  ["Extremes<T>", "min|max: T"],
  ["Written<T>", "out: T"],
  ["std::any", "has_value(): bool"],
  ["std::exception", "what(): const char*"],
  ["std::stringstream; std::istringstream; std::ostringstream", "str(): std::string"],
  ["std::istream; std::ostream", "good|eof|fail|bad(): bool"],
  ["std::istream", "mutable get|peek(): int"],
  ["std::ifstream; std::ofstream; std::fstream", "is_open(): bool\nmutable close(): void"],
]
