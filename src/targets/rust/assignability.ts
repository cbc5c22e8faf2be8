// rustc, without the borrow checker. The only subtyping is of lifetimes; a type's "supertypes" are its traits.
import { conjunctsOf, has, isNamed, isOperator, named, neverType, voidType } from "../types/forms.ts"
import { floatBits, isIntegral } from "../types/numbers.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { fitsFloat, fitsInteger } from "../types/rules/constants.ts"
import type { RuleRelation, Rules, RuleScope } from "../types/rules/rules.ts"

// Here `~>` is `Deref`, which converts only behind a reference.
const library = `
  String ~> str
  PathBuf ~> Path
  Vec<T> ~> [T]
  Box<T>; Rc<T>; Arc<T>; Cow<L, T>; Ref<L, T>; RefMut<L, T>; MutexGuard<L, T>; &T; &mut T ~> T
  String; str <: AsRef<str>; AsRef<[u8]>; AsRef<Path>
  Box<T>; Rc<T>; Arc<T>; Cow<L, T> <: AsRef<T>
  &str; &[T]; Box<str>; Box<[T]> <: Default
  Box<str>; Cow<L, T> <: Clone
  String; &str; &mut str; &String; char; Box<str>; Cow<L, str> <: Into<String>
  PathBuf; Path <: AsRef<Path>
  Vec<T>; [T]; [T;N] <: AsRef<[T]>
  Vec<T>; VecDeque<T>; HashSet<T>; BTreeSet<T>; BinaryHeap<T>; Option<T>; Result<T, E>; Iterator<Item = T> <: IntoIterator<Item = T>
  &Vec<T>; &[T]; &VecDeque<T>; &HashSet<T>; &BTreeSet<T>; &Option<T> <: IntoIterator<Item = &T>
  &mut Vec<T>; &mut [T] <: IntoIterator<Item = &mut T>
  [T;N]; Box<[T]> <: IntoIterator<Item = T>
  HashMap<K, V>; BTreeMap<K, V> <: IntoIterator<Item = (K, V)>
  &HashMap<K, V>; &BTreeMap<K, V> <: IntoIterator<Item = (&K, &V)>
  Range<T>; RangeInclusive<T>; DoubleEndedIterator<Item = T>; ExactSizeIterator<Item = T> <: Iterator<Item = T>
  std::io::Error; std::fmt::Error; std::num::ParseIntError; std::num::ParseFloatError <: Error; Send; Sync
  std::num::ParseIntError; std::num::ParseFloatError <: Clone; Eq
  std::str::ParseBoolError; std::char::ParseCharError; std::str::Utf8Error; std::string::FromUtf8Error <: Error; Send; Sync
  bool; u8 <: Into<u8>; Into<u16>; Into<i16>; Into<usize>; Into<isize>
  bool; i8 <: Into<i8>; Into<i16>; Into<isize>
  bool; u8; u16; char <: Into<u32>; Into<u64>; Into<u128>
  bool; u8; u16; i8; i16 <: Into<i32>; Into<f32>
  bool; u8; u16; u32; i8; i16; i32 <: Into<i64>; Into<i128>; Into<f64>
  u8 <: Into<char>
  u16 <: Into<usize>
  u32 <: Into<u64>; Into<u128>
  u64 <: Into<u128>; Into<i128>
  i64 <: Into<i128>
  f32 <: Into<f64>
  &str; String <: Into<PathBuf>; Into<Vec<u8>>; Into<Box<str>>; Into<Box<dyn Error>>
  Ordering <: Copy; Ord; Debug; Hash
  Error <: Debug; Display
  Display <: ToString
  Copy <: Clone
  Ord <: Eq; PartialOrd
  Eq; PartialOrd <: PartialEq
  std::fmt::Result := Result<(), std::fmt::Error>
  std::io::Result<T> := Result<T, std::io::Error>
  Clone; Debug; Default; Hash; PartialEq; ToString; Send; Sync; Sized; Any; AsRef<T>; Into<T>; IntoIterator<T>
  Cell<T>; RefCell<T>; Mutex<T>; RwLock<T>
`

const VALUE = "Clone Debug PartialEq Eq PartialOrd Ord Hash Send Sync"

/** The standard traits of each form or name. One with type arguments has those of them that all its arguments have. */
const TRAITS = new Map(
  Object.entries({
    scalar: `${VALUE} Copy Default Display`,
    float: "Clone Copy Debug Default Display PartialEq PartialOrd Send Sync",
    string: `${VALUE} Default Display`,
    str: "Debug Display PartialEq Eq PartialOrd Ord Hash Send Sync",
    void: `${VALUE} Copy Default`,
    slice: "Debug PartialEq Eq PartialOrd Ord Hash Send Sync",
    list: VALUE,
    VecDeque: VALUE,
    BTreeMap: VALUE,
    BTreeSet: VALUE,
    PathBuf: `${VALUE} Default`,
    Path: "Debug PartialEq Eq PartialOrd Ord Hash Send Sync",
    Cow: `${VALUE} Display`,
    Reverse: `${VALUE} Copy`,
    BinaryHeap: "Clone Debug Send Sync",
    Range: "Clone Debug Default PartialEq Eq Hash Send Sync",
    map: "Clone Debug PartialEq Eq Send Sync",
    set: "Clone Debug PartialEq Eq Send Sync",
    optional: `${VALUE} Copy`,
    result: `${VALUE} Copy`,
    tuple: `${VALUE} Copy Default`,
    array: `${VALUE} Copy Default`,
    reference: "Debug Display PartialEq Eq PartialOrd Ord Hash Send Sync",
    Box: `${VALUE} Default Display`,
    Arc: `${VALUE} Default Display`,
    Rc: "Debug Default Display PartialEq Eq PartialOrd Ord Hash",
  }),
)

/** The traits that a form or name has whatever its arguments. */
const UNCONDITIONAL_TRAITS = new Map(
  Object.entries({
    list: "Default",
    map: "Default",
    set: "Default",
    optional: "Default",
    VecDeque: "Default",
    BTreeMap: "Default",
    BTreeSet: "Default",
    Rc: "Clone",
    Arc: "Clone",
    pointer: "Copy Debug Ord Hash",
    function: "Copy Debug Ord Hash Send Sync",
  }),
)

const WEAKER_CALL = new Map([
  ["", "Fn"],
  ["Fn", "FnMut"],
  ["FnMut", "FnOnce"],
])
const DEREF_IS_SHARED = ["Rc", "Arc", "Cow", "Ref"]

const isBounds = (type: Type): boolean => isOperator(type, "dyn") || isOperator(type, "impl")
const isSized = (type: Type): boolean =>
  type.kind !== "slice" && !["str", "Path"].includes(type.name) && !isOperator(type, "dyn")
const withoutLifetime = (type: Type): Type =>
  type.kind === "reference" ? makeType("reference", "", type.children, type.qualifiers) : type

function traitKey(type: Type): string {
  if (type.kind !== "primitive") return type.kind === "named" ? type.name : type.kind
  return isIntegral(type) || ["boolean", "char"].includes(type.name)
    ? "scalar"
    : floatBits(type)
      ? "float"
      : type.name
}

function supertypes(type: Type, scope: RuleScope): readonly Type[] {
  if (isBounds(type)) return conjunctsOf(childAt(type))
  if (type !== withoutLifetime(type)) return [withoutLifetime(type)]
  const call = type.kind === "function" && !has(type, "unsafe") ? WEAKER_CALL.get(type.name) : undefined
  const calls = call ? [makeType("function", call, type.children)] : []
  if (type.kind === "function" && type.name) return calls
  const traits = (table: ReadonlyMap<string, string>): Type[] =>
    table
      .get(traitKey(type))
      ?.split(" ")
      .map((name) => named(name)) ?? []
  const typeArguments = type.children
    .filter(({ kind }) => kind !== "value" && kind !== "lifetime")
    .map((child) => scope.resolve(child))
  const inherited = traits(TRAITS).filter((trait) =>
    typeArguments.every((child) => scope.ancestors(child).includes(trait)),
  )
  const copy = type.kind === "reference" && has(type, "const") ? [named("Copy")] : []
  // A reference or box can be called if its target can, and a reference also lends what its target does.
  const forwards = (trait: Type): boolean =>
    (trait.kind === "function" && trait.name !== "" && (trait.name === "Fn" || !has(type, "const"))) ||
    (type.kind === "reference" && isNamed(trait, "AsRef"))
  const forwarded =
    type.kind === "reference" || isNamed(type, "Box")
      ? typeArguments.flatMap((target) => scope.ancestors(target)).filter(forwards)
      : []
  return [...calls, ...forwarded, ...inherited, ...traits(UNCONDITIONAL_TRAITS), ...copy]
}

const outlives = (from: string, to: string): boolean =>
  from === to || from === "'static" || to === "" || to === "'_"

function implementsAll(type: Type, bounds: Type, relation: RuleRelation): boolean {
  return conjunctsOf(bounds).every((bound) => {
    if (bound.kind === "lifetime" || isOperator(bound, "maybe") || isNamed(bound, "Sized")) return true
    if (isNamed(bound, "Any") && isSized(type)) return type.kind !== "reference" || type.name === "'static"
    if (isNamed(bound, "Into") && relation.subtype(type, bound.children[0] ?? voidType)) return true
    return relation.scope
      .ancestors(relation.scope.resolve(type))
      .some((trait) => trait.head === bound.head && relation.subtype(trait, bound))
  })
}

function subtype(from: Type, to: Type, relation: RuleRelation): boolean | undefined {
  if (from === neverType) return false
  if (isOperator(to, "impl")) return implementsAll(from, childAt(to), relation)
  if (from.kind === "lifetime" && to.kind === "lifetime") return outlives(from.name, to.name)
  if (from.kind === "function" && to.kind === "function") return undefined
  if (from.kind === "reference" && to.kind === "reference") {
    return (
      outlives(from.name, to.name) &&
      has(from, "const") === has(to, "const") &&
      relation.subtype(childAt(from), childAt(to))
    )
  }
  if (from.head !== to.head || from.kind === "constant") return undefined
  return isOperator(from, "dyn")
    ? relation.same(childAt(from), childAt(to))
    : relation.pairwise(from, to, (source, target) => relation.subtype(source, target))
}

/** Whether a pointer to one type may become a wide pointer to another. */
function unsizes(from: Type, to: Type, relation: RuleRelation): boolean {
  const [source, target] = [relation.scope.resolve(from), relation.scope.resolve(to)]
  if (source.kind === "array" && target.kind === "slice")
    return relation.subtype(childAt(source), childAt(target))
  return (
    isOperator(target, "dyn") &&
    (isSized(source) || isOperator(source, "dyn")) &&
    implementsAll(source, childAt(target), relation)
  )
}

/** The types that `*` reaches from a reference's target, nearest first. */
export function dereferences(target: Type, scope: RuleScope, isMutable = false): Type[] {
  const reached: Type[] = []
  for (let type: Type | undefined = scope.resolve(target); type && !reached.includes(type);) {
    reached.push(type)
    const isShared: boolean = has(type, "const") || isNamed(type, ...DEREF_IS_SHARED)
    const next: Type | undefined =
      isMutable && isShared ? undefined : scope.declared(withoutLifetime(type), "conversions")[0]
    type = next && scope.resolve(next)
  }
  return reached.slice(1)
}

function coerces(from: Type, to: Type, relation: RuleRelation): boolean {
  if (from === neverType) return true
  if (from.kind === "function" && to.kind === "function" && has(to, "unsafe") && !has(from, "unsafe")) {
    return relation.subtype(
      makeType("function", from.name, from.children, ["unsafe", ...from.qualifiers]),
      to,
    )
  }
  const [source, target] = [from.children[0], to.children[0]]
  if (!source || !target) return false
  if (isNamed(from, "Box", "Rc", "Arc")) return from.head === to.head && unsizes(source, target, relation)
  const isPointing =
    to.kind === "pointer"
      ? from.kind === "pointer" || from.kind === "reference"
      : from.kind === "reference" && to.kind === "reference"
  if (!isPointing || (has(from, "const") && !has(to, "const")) || !outlives(from.name, to.name)) return false
  if (relation.subtype(source, target) || unsizes(source, target, relation)) return true
  if (to.kind === "pointer") return false
  return dereferences(source, relation.scope, !has(to, "const")).some((reached) =>
    relation.subtype(reached, target),
  )
}

export const rust: Rules = {
  library,
  defaults: { integer: "i32", float: "f64", char: "char", string: "&'static str", boolean: "bool" },
  adopts: (constant, target) => fitsInteger(constant, target) || fitsFloat(constant, target),
  supertypes,
  subtype,
  coerces,
  functionsVary: true,
  operators: ["dyn", "impl", "maybe"],
}
