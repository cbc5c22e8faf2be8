// The standard library, as far as it needs no closures. `index.ts` gives the class of each variable, and
// `values.ts` explains the types in `self::`, `iter::` and `infer::`.

export const SIGNED: string = "i32; i64; isize; i8; i16; i128"
export const UNSIGNED: string = "usize; u32; u64; u8; u16; u128"
export const FLOATS: string = "f64; f32"

export const GLOBALS: string = `
  true|false: bool
  Some(X): Option<X>
  Ok(X): Result<X, Y>
  Err(Y): Result<X, Y>
  Default::default(): infer::Default
  String::new|String::default(): String
  String::with_capacity(usize): String
  String::from(impl Into<String>): String
  String::from_utf8(Vec<u8>): Result<String, std::string::FromUtf8Error>
  String::from_utf8_lossy(&[u8]): Cow<'_, str>
  std::str::from_utf8(&[u8]): Result<&str, std::str::Utf8Error>
  char::MAX|char::REPLACEMENT_CHARACTER: char
  char::from(self::Exact<u8>): char
  char::from_u32|std::char::from_u32(u32): Option<char>
  char::from_digit|std::char::from_digit(u32, u32): Option<char>
  Vec::new|Vec::default(): Vec<T>
  Vec::with_capacity(usize): Vec<T>
  Vec::from(iter::Owned<T>): Vec<T>
  Vec::from_iter(iter::Into<T>): Vec<T>
  VecDeque::new(): VecDeque<T>
  HashMap::new(): HashMap<H, T>
  HashMap::with_capacity(usize): HashMap<H, T>
  HashSet::new(): HashSet<H>
  BTreeMap::new(): BTreeMap<T, U>
  BTreeSet::new(): BTreeSet<T>
  PathBuf::new(): PathBuf
  PathBuf::from(impl Into<PathBuf>): PathBuf
  Path::new(self::Exact<&str>): &Path
  Ordering::Equal|Ordering::Greater: Ordering
  std::cmp::min|std::cmp::max(O, O): O
  std::iter::once(T): iter::Both<T>
  std::iter::repeat(C): iter::Forward<C>
`

/** Offered only where the scope mentions such a type: each can wrap any value, which a search would have to try. */
export const WRAPPERS: string = `
  HashMap::from(iter::Array<(H, T)>): HashMap<H, T>
  HashSet::from(iter::Array<H>): HashSet<H>
  Box::new(T): Box<T>
  Rc::new(T): Rc<T>
  Arc::new(T): Arc<T>
  Rc::clone(&Rc<T>): Rc<T>
  Arc::clone(&Arc<T>): Arc<T>
`

/** By the types for which they are made. `#` is the type's name, and `T` the type. */
export const ASSOCIATED: Readonly<Record<string, string>> = {
  [`${SIGNED}; ${UNSIGNED}; ${FLOATS}`]: `
    #::MAX: T
    #::MIN: T
    #::default(): T
    #::from(impl Into<T>): T
  `,
  [`${SIGNED}; ${UNSIGNED}`]: `
    #::BITS: u32
    #::pow(T, u32): T
    #::min(T, T): T
    #::max(T, T): T
    #::try_from(I): Result<T, infer::Error>
    #::from_str_radix(&str, u32): Result<T, std::num::ParseIntError>
  `,
  [SIGNED]: "#::abs(T): T",
  [FLOATS]: [
    ..."EPSILON INFINITY NEG_INFINITY NAN MIN_POSITIVE".split(" ").map((name) => `#::${name}: T`),
    ..."PI TAU E SQRT_2 LN_2 LN_10 FRAC_PI_2".split(" ").map((name) => `std::#::consts::${name}: T`),
    ..."sqrt abs".split(" ").map((name) => `#::${name}(T): T`),
    ..."min max".split(" ").map((name) => `#::${name}(T, T): T`),
  ].join("\n"),
}

/** By receiver. */
export const MEMBERS: Readonly<Record<string, string>> = {
  "self::Value<T>": "into(): infer::Into<T>",
  "self::Value<O>": `
    min|max(O): O
    clamp(O, O): O
  `,
  "self::Value<I>": "try_into(): Result<infer::Integer, infer::Error>",
  "self::Borrowed<C>": "clone|to_owned(): C",
  "self::Compared<O>": "cmp(&O): Ordering",
  "self::Compared<F>": "partial_cmp(&F): Option<Ordering>",
  "self::Borrowed<F>": "total_cmp(&F): Ordering",
  "self::Borrowed<D>": "to_string(): String",
  "self::Borrowed<str>": "to_owned(): String",
  "self::Borrowed<[C]>": "to_owned(): Vec<C>",
  // What an integer literal can do before its type is known.
  "self::Value<L>": "min|max(J): J",
  "Option<L>": "unwrap_or(J): J",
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
    abs|signum|floor|ceil|round|trunc|fract|sqrt|cbrt|recip|exp|exp2|ln|log2|log10|to_degrees|to_radians(): F
    sin|cos|tan|asin|acos|atan|sinh|cosh|tanh(): F
    min|max|powf|log|hypot|atan2|copysign|div_euclid|rem_euclid(F): F
    powi(i32): F
    clamp|mul_add(F, F): F
    is_nan|is_finite|is_infinite|is_normal|is_sign_positive|is_sign_negative(): bool
  `,
  bool: "then_some(T): Option<T>",
  "self::Scalar<A>": `
    is_ascii|is_ascii_digit|is_ascii_hexdigit|is_ascii_alphabetic|is_ascii_alphanumeric(): bool
    is_ascii_lowercase|is_ascii_uppercase|is_ascii_whitespace|is_ascii_punctuation|is_ascii_control(): bool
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
    bytes(): iter::Both<u8>
    chars(): iter::Both<char>
    char_indices(): iter::Both<(usize, char)>
    lines|split_whitespace|split_ascii_whitespace(): iter::Both<&str>
    split(self::Exact<char>): iter::Both<&str>
    split|rsplit|split_terminator|matches(P): iter::Forward<&str>
    splitn|rsplitn(usize, P): iter::Forward<&str>
    split_once|rsplit_once(P): Option<(&str, &str)>
    split_at(usize): (&str, &str)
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
    iter(): iter::Both<&T>
    chunks|windows(usize): iter::Both<&[T]>
    split_at(usize): (&[T], &[T])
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
    clear(): ()
  `,
  "self::Mutable<[O]>": "sort|sort_unstable|reverse(): ()",
  "VecDeque<T>; HashSet<T>; BTreeSet<T>": `
    len(): usize
    is_empty(): bool
    iter(): iter::Forward<&T>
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
  `,
  "HashSet<H>; BTreeSet<H>": "contains(self::Key<H>): bool",
  "HashSet<H>": `
    is_subset|is_superset|is_disjoint(&HashSet<H>): bool
    union|intersection|difference(&HashSet<H>): iter::Forward<&H>
  `,
  "self::Mutable<HashSet<H>>; self::Mutable<BTreeSet<H>>": `
    insert(H): bool
    remove(self::Key<H>): bool
  `,
  "Option<T>": `
    is_some|is_none(): bool
    unwrap(): T
    expect(&str): T
    unwrap_or(T): T
    or|xor(Option<T>): Option<T>
    and(Option<U>): Option<U>
    zip(Option<U>): Option<(T, U)>
    ok_or(U): Result<T, U>
    as_ref(): Option<&T>
    iter(): iter::Both<&T>
  `,
  "Option<Z>; Result<Z, U>": "unwrap_or_default(): Z",
  "Option<&B>": "copied(): Option<B>",
  "Option<&C>": "cloned(): Option<C>",
  "Option<String>": "as_deref(): Option<&str>",
  "Option<Vec<T>>": "as_deref(): Option<&[T]>",
  "Option<Option<T>>": "flatten(): Option<T>",
  "self::Mutable<Option<T>>": `
    take(): Option<T>
    replace(T): Option<T>
  `,
  "Result<T, U>": `
    is_ok|is_err(): bool
    ok(): Option<T>
    err(): Option<U>
    unwrap_or(T): T
    as_ref(): Result<&T, &U>
  `,
  "Result<T, G>; Result<T, infer::Error>": `
    unwrap(): T
    expect(&str): T
  `,
  "Result<T, infer::Error>": `
    is_ok|is_err(): bool
    ok(): Option<T>
    unwrap_or(T): T
  `,
  // What can be done with a value whose type is still to be decided.
  "Result<infer::Parsed, infer::Error>": "ok(): Option<infer::Parsed>",
  "Result<infer::Integer, infer::Error>": "ok(): Option<infer::Integer>",
  "Result<infer::Parsed, infer::Error>; Option<infer::Parsed>": `
    unwrap|unwrap_or_default(): infer::Parsed
    expect(&str): infer::Parsed
    unwrap_or(V): V
  `,
  "Result<infer::Integer, infer::Error>; Option<infer::Integer>": `
    unwrap|unwrap_or_default(): infer::Integer
    expect(&str): infer::Integer
    unwrap_or(J): J
  `,
  "Range<I>; Range<F>; RangeInclusive<I>; RangeInclusive<F>": "is_empty(): bool",
  "Range<O>; RangeInclusive<O>": "contains(&O): bool",
  "Range<F>; RangeInclusive<F>": "contains(&F): bool",
  "Range<T>": "start|end: T",
  "iter::Into<T>": "into_iter(): iter::Forward<T>",
  "iter::Owned<T>": "into_iter(): iter::Both<T>",
  "iter::Both<T>": `
    rev(): iter::Both<T>
    next_back(): Option<T>
  `,
  "iter::Both<&B>": "copied(): iter::Both<B>",
  "iter::Both<&C>": "cloned(): iter::Both<C>",
  "iter::Forward<T>": `
    count(): usize
    next|last(): Option<T>
    nth(usize): Option<T>
    skip|take|step_by(usize): iter::Forward<T>
    chain(iter::Into<T>): iter::Forward<T>
    zip(iter::Into<U>): iter::Forward<(T, U)>
    enumerate(): iter::Forward<(usize, T)>
    collect(): infer::Collection<T>
    collect::<Vec<_>>(): Vec<T>
  `,
  "iter::Forward<O>": "min|max(): Option<O>",
  "iter::Forward<H>": "collect::<HashSet<_>>(): HashSet<H>",
  "iter::Forward<(H, T)>": "collect::<HashMap<_, _>>(): HashMap<H, T>",
  "iter::Forward<&B>": "copied(): iter::Forward<B>",
  "iter::Forward<&C>": "cloned(): iter::Forward<C>",
  "iter::Forward<N>; iter::Forward<&N>": "sum|product(): infer::Sum<N>",
  Ordering: `
    is_lt|is_le|is_eq|is_ne|is_ge|is_gt(): bool
    reverse(): Ordering
    then(Ordering): Ordering
  `,
  Path: `
    exists|is_file|is_dir|is_absolute(): bool
    join(impl AsRef<Path>): PathBuf
    parent(): Option<&Path>
    to_path_buf(): PathBuf
    to_str(): Option<&str>
  `,
}
