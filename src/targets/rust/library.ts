// The standard members, but for those of iterators. `classes.ts` gives the class of each variable, and
// `values.ts` explains the types in `self::`, `iter::` and `infer::`.

/** By receiver. */
export const MEMBERS: Readonly<Record<string, string>> = {
  "self::Value<T>": "into(): infer::Into<T>",
  "self::Value<O>": `
    min|max(O): O
    clamp(O, O): O
  `,
  "self::Value<I>": "try_into(): Result<infer::Integer, infer::Error>",
  "self::Borrowed<C>": "clone|to_owned(): C",
  "self::Compared<Ordered>": "cmp(&Ordered): Ordering",
  "self::Compared<Comparable>": "partial_cmp(&Comparable): Option<Ordering>",
  "self::Borrowed<D>": "to_string(): String",
  "self::Borrowed<str>": "to_owned(): String",
  "self::Borrowed<[C]>": "to_owned(): Vec<C>",
  // What an integer literal can do before its type is known.
  "self::Value<L>": "min|max(J): J",
  "Range<R>; RangeInclusive<R>": "contains(&E): bool",
  "[L]; Range<L>; RangeInclusive<L>": "contains(&J): bool",
  "self::Scalar<I>": `
    pow|wrapping_pow|saturating_pow|rotate_left|rotate_right|wrapping_shl|wrapping_shr(u32): I
    wrapping_add|wrapping_sub|wrapping_mul|wrapping_div|div_euclid|rem_euclid(I): I
    saturating_add|saturating_sub|saturating_mul|saturating_div(I): I
    checked_add|checked_sub|checked_mul|checked_div|checked_rem(I): Option<I>
    checked_pow|checked_shl|checked_shr(u32): Option<I>
    checked_neg(): Option<I>
    overflowing_add|overflowing_sub|overflowing_mul(I): (I, bool)
    isqrt|wrapping_neg|swap_bytes|reverse_bits|to_be|to_le(): I
    count_ones|count_zeros|leading_zeros|trailing_zeros|leading_ones|trailing_ones|ilog2|ilog10(): u32
  `,
  "self::Scalar<S>": `
    abs|signum|wrapping_abs|saturating_abs|saturating_neg(): S
    checked_abs(): Option<S>
    is_positive|is_negative(): bool
  `,
  "self::Scalar<W>": `
    abs_diff|div_ceil|next_multiple_of(W): W
    next_power_of_two(): W
    is_power_of_two(): bool
  `,
  ...Object.fromEntries(
    ["8", "16", "32", "64", "128", "size"].map((bits) => [
      `i${bits}`,
      `abs_diff(i${bits}): u${bits}\nunsigned_abs(): u${bits}`,
    ]),
  ),
  "self::Scalar<F>": `
    total_cmp(&F): Ordering
    abs|signum|floor|ceil|round|trunc|fract|sqrt|cbrt|recip|exp|exp2|ln|log2|log10|to_degrees|to_radians(): F
    sin|cos|tan|asin|acos|atan|sinh|cosh|tanh(): F
    min|max|powf|log|hypot|atan2|copysign|div_euclid|rem_euclid(F): F
    powi(i32): F
    clamp|mul_add(F, F): F
    is_nan|is_finite|is_infinite|is_normal|is_sign_positive|is_sign_negative(): bool
  `,
  bool: `
    then_some(X): Option<X>
    then(FnMut() -> X): Option<X>
  `,
  "self::Scalar<A>": `
    is_ascii|is_ascii_digit|is_ascii_hexdigit|is_ascii_alphabetic|is_ascii_alphanumeric(): bool
    is_ascii_graphic|is_ascii_lowercase|is_ascii_uppercase|is_ascii_whitespace|is_ascii_punctuation|is_ascii_control(): bool
    to_ascii_lowercase|to_ascii_uppercase(): A
    eq_ignore_ascii_case(&A): bool
  `,
  char: `
    is_alphabetic|is_alphanumeric|is_numeric|is_whitespace|is_lowercase|is_uppercase|is_control(): bool
    is_digit(u32): bool
    to_digit(u32): Option<u32>
    len_utf8|len_utf16(): usize
    to_lowercase|to_uppercase(): iter::Case
  `,
  "iter::Case": "to_string(): String",
  str: `
    len(): usize
    is_empty|is_ascii(): bool
    is_char_boundary(usize): bool
    eq_ignore_ascii_case(&str): bool
    contains|starts_with|ends_with(P): bool
    find|rfind(P): Option<usize>
    trim|trim_start|trim_end(): &str
    trim_matches(self::Exact<char>): &str
    trim_start_matches|trim_end_matches(P): &str
    strip_prefix|strip_suffix(P): Option<&str>
    to_lowercase|to_uppercase|to_ascii_lowercase|to_ascii_uppercase(): String
    repeat(usize): String
    replace(P, &str): String
    replacen(P, &str, usize): String
    as_bytes(): &[u8]
    bytes(): iter::Exact<u8>
    chars(): iter::Both<char>
    char_indices(): iter::Both<(usize, char)>
    lines|split_whitespace|split_ascii_whitespace(): iter::Both<&str>
    split(self::Exact<char>): iter::Both<&str>
    split|rsplit|split_terminator|matches(P): iter::Forward<&str>
    splitn|rsplitn(usize, P): iter::Forward<&str>
    split_once|rsplit_once(P): Option<(&str, &str)>
    split_at(usize): (&str, &str)
    split_inclusive(P): iter::Forward<&str>
    match_indices(P): iter::Forward<(usize, &str)>
    contains|starts_with|ends_with(self::CharTest): bool
    find|rfind(self::CharTest): Option<usize>
    trim_matches|trim_start_matches|trim_end_matches(self::CharTest): &str
    split|rsplit|split_terminator|matches(self::CharTest): iter::Both<&str>
    split_once|rsplit_once(self::CharTest): Option<(&str, &str)>
    replace(self::CharTest, &str): String
    parse(): Result<infer::Parsed, infer::Error>
  `,
  String: `
    as_str(): &str
    capacity(): usize
    into_bytes(): Vec<u8>
  `,
  "self::Mutable<String>": `
    push(char): ()
    push_str(&str): ()
    pop(): Option<char>
    remove(usize): char
    clear(): ()
  `,
  "Cow<'_, str>": "into_owned(): String",
  "[T]": `
    len(): usize
    is_empty(): bool
    first|last(): Option<&T>
    get(self::Exact<usize>): Option<&T>
    iter(): iter::Exact<&T>
    chunks|chunks_exact|rchunks|windows(usize): iter::Exact<&[T]>
    split_at(usize): (&[T], &[T])
    split_first|split_last(): Option<(&T, &[T])>
    split(FnMut(&T) -> bool): iter::Both<&[T]>
    chunk_by(FnMut(&T, &T) -> bool): iter::Both<&[T]>
    partition_point(FnMut(&T) -> bool): usize
    binary_search_by(FnMut(&T) -> Ordering): Result<usize, usize>
    binary_search_by_key(&O, FnMut(&T) -> O): Result<usize, usize>
  `,
  "[C]": "to_vec(): Vec<C>",
  "[B]": "repeat(usize): Vec<B>",
  "[Q]": `
    contains(&Q): bool
    starts_with|ends_with(&[Q]): bool
  `,
  "[O]": `
    binary_search(&O): Result<usize, usize>
    is_sorted(): bool
  `,
  "[String]; [&str]": `
    join(self::Exact<&str>): String
    concat(): String
  `,
  "[Vec<C>]": "concat(): Vec<C>",
  "Vec<T>": `
    as_slice(): &[T]
    capacity(): usize
  `,
  "self::Mutable<Vec<T>>": `
    push(T): ()
    insert(usize, T): ()
    pop(): Option<T>
    remove|swap_remove(usize): T
    split_off(usize): Vec<T>
    truncate(usize): ()
    retain(FnMut(&T) -> bool): ()
    extend(iter::Into<T>): ()
    append(&mut Vec<T>): ()
    clear(): ()
  `,
  "self::Mutable<Vec<Q>>": "dedup(): ()",
  "self::Mutable<Vec<C>>": "extend_from_slice(&[C]): ()",
  "self::Mutable<[O]>": "sort|sort_unstable(): ()",
  "self::Mutable<[T]>": `
    reverse(): ()
    swap(usize, usize): ()
    rotate_left|rotate_right(usize): ()
    sort_by|sort_unstable_by(FnMut(&T, &T) -> Ordering): ()
    sort_by_key|sort_unstable_by_key(FnMut(&T) -> O): ()
    iter_mut(): iter::Exact<&mut T>
  `,
  "VecDeque<T>; HashSet<T>; BTreeSet<T>; BinaryHeap<T>": `
    len(): usize
    is_empty(): bool
  `,
  "HashSet<T>": "iter(): iter::Forward<&T>",
  "VecDeque<T>; BTreeSet<T>; BinaryHeap<T>": "iter(): iter::Exact<&T>",
  "VecDeque<Q>": "contains(&Q): bool",
  "BinaryHeap<O>": `
    peek(): Option<&O>
    into_sorted_vec(): Vec<O>
  `,
  "BTreeSet<H>": `
    first|last(): Option<&H>
    is_subset|is_superset|is_disjoint(&BTreeSet<H>): bool
    union|intersection|difference|symmetric_difference(&BTreeSet<H>): iter::Forward<&H>
  `,
  "BTreeMap<H, T>": "first_key_value|last_key_value(): Option<(&H, &T)>",
  "BTreeMap<T, U>": `
    keys(): iter::Exact<&T>
    values(): iter::Exact<&U>
    iter(): iter::Exact<(&T, &U)>
  `,
  "VecDeque<T>": `
    front|back(): Option<&T>
    get(usize): Option<&T>
  `,
  "self::Mutable<VecDeque<T>>": `
    push_front|push_back(T): ()
    pop_front|pop_back(): Option<T>
  `,
  "HashMap<T, U>; BTreeMap<T, U>": `
    len(): usize
    is_empty(): bool
    keys(): iter::Forward<&T>
    values(): iter::Forward<&U>
    into_keys(): iter::Forward<T>
    into_values(): iter::Forward<U>
    iter(): iter::Forward<(&T, &U)>
  `,
  "HashMap<H, T>; BTreeMap<H, T>": `
    get(self::Key<H>): Option<&T>
    contains_key(self::Key<H>): bool
  `,
  "self::Mutable<HashMap<H, T>>; self::Mutable<BTreeMap<H, T>>": `
    insert(H, T): Option<T>
    remove(self::Key<H>): Option<T>
    get_mut(self::Key<H>): Option<&mut T>
    entry(H): iter::Entry<T>
  `,
  "iter::Entry<T>": `
    or_insert(T): &mut T
    or_insert_with(FnMut() -> T): &mut T
  `,
  "iter::Entry<Z>": "or_default(): &mut Z",
  "HashSet<H>; BTreeSet<H>": "contains(self::Key<H>): bool",
  "HashSet<H>": `
    is_subset|is_superset|is_disjoint(&HashSet<H>): bool
    union|intersection|difference|symmetric_difference(&HashSet<H>): iter::Forward<&H>
  `,
  "self::Mutable<HashSet<H>>; self::Mutable<BTreeSet<H>>": `
    insert(H): bool
    remove(self::Key<H>): bool
  `,
  "Option<T>": `
    is_some|is_none(): bool
    or|xor(Option<T>): Option<T>
    and(Option<U>): Option<U>
    zip(Option<U>): Option<(T, U)>
    map(FnMut(T) -> X): Option<X>
    and_then(FnMut(T) -> Option<X>): Option<X>
    filter(FnMut(&T) -> bool): Option<T>
    or_else(FnMut() -> Option<T>): Option<T>
    is_some_and|is_none_or(FnMut(T) -> bool): bool
    as_ref(): Option<&T>
    iter(): iter::Exact<&T>
  `,
  "Option<Held>": `
    unwrap(): Held
    expect(&str): Held
    ok_or(Y): Result<Held, Y>
    ok_or_else(FnMut() -> Y): Result<Held, Y>
  `,
  "Option<Plain>; Result<Plain, Failure>": "unwrap_or(Plain): Plain",
  "Option<Plain>": "unwrap_or_else(FnMut() -> Plain): Plain",
  "Result<Plain, Failure>": "unwrap_or_else(FnMut(Failure) -> Plain): Plain",
  "Option<Result<Held, Y>>": "transpose(): Result<Option<Held>, Y>",
  "Result<Option<T>, U>": "transpose(): Option<Result<T, U>>",
  "Option<Box<T>>": "as_deref(): Option<&T>",
  "Option<Z>; Result<Z, Failure>": "unwrap_or_default(): Z",
  "Option<&B>": "copied(): Option<B>",
  "Option<&C>": "cloned(): Option<C>",
  "Option<String>": "as_deref(): Option<&str>",
  "Option<Vec<T>>": "as_deref(): Option<&[T]>",
  "Option<Option<T>>": "flatten(): Option<T>",
  "self::Mutable<Option<T>>": `
    take(): Option<T>
    replace(T): Option<T>
  `,
  "Result<T, Failure>": `
    is_ok|is_err(): bool
    is_ok_and(FnMut(T) -> bool): bool
    map(FnMut(T) -> X): Result<X, Failure>
  `,
  "Result<T, U>": `
    err(): Option<U>
    as_ref(): Result<&T, &U>
    is_err_and(FnMut(U) -> bool): bool
    and_then(FnMut(T) -> Result<X, U>): Result<X, U>
    or_else(FnMut(U) -> Result<T, Y>): Result<T, Y>
  `,
  "Result<String, U>": "as_deref(): Result<&str, &U>",
  "Result<Held, Failure>": `
    ok(): Option<Held>
    map_err(FnMut(Failure) -> Y): Result<Held, Y>
  `,
  "Result<Held, G>; Result<Held, infer::Error>": `
    unwrap(): Held
    expect(&str): Held
  `,
  "Result<infer::Parsed, infer::Error>; Option<infer::Parsed>": "unwrap_or_default(): infer::Parsed",
  "Result<infer::Integer, infer::Error>; Option<infer::Integer>": "unwrap_or_default(): infer::Integer",
  "Range<I>; Range<F>; RangeInclusive<I>; RangeInclusive<F>": "is_empty(): bool",
  "Range<O>; RangeInclusive<O>": "contains(&O): bool",
  "Range<F>; RangeInclusive<F>": "contains(&F): bool",
  "Range<T>": "start|end: T",
  Ordering: `
    is_lt|is_le|is_eq|is_ne|is_ge|is_gt(): bool
    reverse(): Ordering
    then(Ordering): Ordering
    then_with(FnMut() -> Ordering): Ordering
  `,
  Path: `
    exists|is_file|is_dir|is_absolute(): bool
    join(impl AsRef<Path>): PathBuf
    parent(): Option<&Path>
    to_path_buf(): PathBuf
    to_str(): Option<&str>
  `,
}
