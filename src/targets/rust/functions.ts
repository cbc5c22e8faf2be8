// The standard functions and constants. `classes.ts` gives the class of each variable.

export const SIGNED: string = "i32; i64; isize; i8; i16; i128"
export const UNSIGNED: string = "usize; u32; u64; u8; u16; u128"
export const FLOATS: string = "f64; f32"
export const INTEGERS: string = `${SIGNED}; ${UNSIGNED}`
export const NUMBERS: string = `${INTEGERS}; ${FLOATS}`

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
  std::cmp::Ordering::Less|std::cmp::Ordering::Equal|std::cmp::Ordering::Greater: Ordering
  std::cmp::Reverse(T): Reverse<T>
  std::collections::HashMap::new(): HashMap<H, T>
  std::collections::HashSet::new(): HashSet<H>
  String::from_iter(self::Exact<iter::Into<char>>): String
  std::mem::take(&mut Z): Z
  std::iter::zip(iter::Into<T>, iter::Into<U>): iter::Forward<(T, U)>
  std::iter::repeat_n(C, usize): iter::Exact<C>
  std::iter::repeat_with(FnMut() -> X): iter::Forward<X>
  std::cmp::min|std::cmp::max(O, O): O
  std::iter::once(T): iter::Exact<T>
  std::iter::repeat(C): iter::Forward<C>
`

/** Offered only where the scope mentions such a type: each can wrap any value, which a search would have to try. */
export const WRAPPERS: string = `
  HashMap::from(iter::Array<(H, T)>): HashMap<H, T>
  HashSet::from(iter::Array<H>): HashSet<H>
  BTreeMap::from(iter::Array<(H, T)>): BTreeMap<H, T>
  BTreeSet::from(iter::Array<H>): BTreeSet<H>
  VecDeque::from(iter::Owned<T>): VecDeque<T>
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
