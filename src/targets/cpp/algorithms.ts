/** The algorithms, their twins in `std::ranges`, and the views. `iterators.ts` explains `I`, `E`, `T` and the rest. */
import { resultOf, value } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { isLambda } from "../shared/flexible.ts"
import type { Extras, Notation } from "../shared/notation.ts"
import { readSignature } from "../shared/signatures.ts"
import type { Form, Rule } from "../shared/table.ts"
import { UNSEARCHED } from "./advice.ts"
import { concept } from "./concepts.ts"
import { BIT_OR } from "./syntax.ts"
import { partOf, valueOf } from "./values.ts"

const SUBRANGE = "std::ranges::subrange<I>"

/**
 * By what they need of their sequence, which is left out of the parameters. The result after a slash is that of the
 * twin, and `None` means that there is no such function. `Second` is another sequence, of elements that suit a concept.
 */
const ALGORITHMS: Readonly<Record<string, string>> = {
  any: `
    any_of|all_of|none_of|is_partitioned(Test): bool
    count_if(Test): long
    find_if|find_if_not|partition_point(Test): I
    min_element|max_element|adjacent_find|is_sorted_until(Comparison): I
    min_element|max_element|adjacent_find|is_sorted_until(Order, Key): None / I
    minmax_element(Comparison): std::pair<I, I> / Extremes<I>
    minmax_element(Order, Key): None / Extremes<I>
    is_sorted(Comparison): bool
    is_sorted(Order, Key): None / bool
    find(Exact<A>, Call<E, Like<A>>): None / I
    count(Exact<A>, Call<E, Like<A>>): None / long
    lower_bound(Exact<A>, Call<E, const A&, Converts<bool>>): I / None
    upper_bound(Exact<A>, Call<const A&, E, Converts<bool>>): I / None
    lower_bound|upper_bound(Exact<O>, Order, Call<E, Like<O>>): None / I
    binary_search(Exact<O>, Order, Call<E, Like<O>>): None / bool
    lower_bound|upper_bound(Exact<T>, Call<const T&, const T&, Converts<bool>>): None / I
    binary_search(Exact<T>, Call<const T&, const T&, Converts<bool>>): bool
    equal(Input<Y, F, U, Item>, Call<E, F, Converts<bool>>): bool / None
    equal(Second<Item>, Call<E, F, Converts<bool>>): bool
    lexicographical_compare(Second<Exact<T>>, Call<const T&, const T&, Converts<bool>>): bool
    copy(Output<P, V, E>): P / Written<P>
    copy_if|remove_copy_if(Output<P, V, E>, Test): P / Written<P>
    transform(Output<P, V, Item>, Call<E, Converts<V>>): P / Written<P>
    transform(Input<Y, F, U, Item>, Output<P, V, Item>, Call<E, F, Converts<V>>): P / None
    accumulate(Exact<S>, Call<S, E, Converts<S>>): S / None
    transform_reduce(Exact<M>, Sum, Call<E, Number>): M / None
    transform_reduce(Exact<S>, Call<const S&, const S&, Converts<S>>, Call<E, Exact<S>>): S / None
    inner_product(Input<Y, F, U, Item>, Exact<M>, Sum, Call<E, F, Number>): M / None
    distance(): long / None`,
  ordered: `
    find|lower_bound|upper_bound(Like<T>): I
    count(Like<T>): long
    binary_search(Like<T>): bool
    equal_range(Like<T>): std::pair<I, I> / ${SUBRANGE}
    min_element|max_element|adjacent_find|is_sorted_until(): I
    minmax_element(): std::pair<I, I> / Extremes<I>
    is_sorted(): bool
    equal(Input<Y, F, U, Like<T>>): bool / None
    is_permutation(Input<Y, F, U, Exact<T>>): bool / None
    mismatch(Input<Y, F, U, Like<T>>): std::pair<I, Y> / None
    mismatch(Second<Like<T>>): std::pair<I, Y> / None
    equal|includes|lexicographical_compare(Second<Like<T>>): bool
    is_permutation(Second<Exact<T>>): bool
    find_first_of(Second<Like<T>>): I
    search|find_end(Second<Like<T>>): I / ${SUBRANGE}
    merge|set_union|set_intersection|set_difference(Second<Exact<T>>, Output<P, V, E>): P / Written<P>`,
  storable: `
    min|max(Comparison): None / T
    min|max(Order, Key): None / T
    reduce(Exact<T>, Call<const T&, const T&, Converts<T>>): T / None`,
  "ordered storable": `
    min|max(): None / T
    minmax(): None / Extremes<T>`,
  numeric: `
    accumulate|reduce(Exact<M>): M / None
    reduce(): T / None
    reduce(Exact<M>, Fold<const M&, const T&, Converts<M>>): M / None
    inner_product|transform_reduce(Input<Y, F, U, Number>, Exact<M>): M / None
    partial_sum|adjacent_difference(Output<P, V, T>): P / None`,
  optional: "find(Exact<std::nullopt_t>): I / None\ncount(Exact<std::nullopt_t>): long / None",
  textual: "accumulate(Exact<std::string>): std::string / None",
  bidirectional: "reverse_copy(Output<P, V, E>): P / Written<P>",
  mutable: `
    remove_if|partition(Test): I / ${SUBRANGE}
    unique(Comparison): I / ${SUBRANGE}
    rotate(Exact<I>): I / None
    generate(Call<Converts<T>>): void / I`,
  "mutable storable": `
    fill(Converts<T>): void / I
    replace_if(Test, Converts<T>): void / I`,
  "mutable ordered": `
    remove(Like<T>): I / ${SUBRANGE}
    unique(): I / ${SUBRANGE}`,
  "mutable ordered storable": "replace(Exact<T>, Exact<T>): void / I",
  "mutable numeric": "iota(Exact<M>): void / None",
  "mutable bidirectional": `
    reverse(): void / I
    stable_partition(Test): I / ${SUBRANGE}`,
  "mutable ordered bidirectional": "next_permutation|prev_permutation(): bool / None",
  "mutable random": `
    sort|make_heap|push_heap|pop_heap|sort_heap(Comparison): void / I
    stable_sort(Call<const T&, const T&, Converts<bool>>): void / I
    sort|stable_sort(Order, Key): None / I
    nth_element|partial_sort(Exact<I>, Comparison): void / None`,
  "mutable ordered random": `
    sort|stable_sort|make_heap|push_heap|pop_heap|sort_heap(): void / I
    nth_element|partial_sort(Exact<I>): void / None`,
}

const SHORTHANDS: Readonly<Record<string, string>> = {
  Test: "Call<E, Converts<bool>>",
  Comparison: "Call<E, E, Converts<bool>>",
  Key: "Call<E, Ordered>",
}

/** Those that take one iterator, one range or a whole container. */
const OTHERS = `
  std::next|std::prev(Input<I, E, T, Item>, long=): I
  std::begin|std::end|std::ranges::begin|std::ranges::end(Borrowed<I, E, T, Item>): I
  std::ranges::distance(Range<I, E, T, Item>): long
  std::ranges::empty(Exact<C>): bool
  std::ranges::size(Exact<C>): std::size_t
  std::min|std::max(Exact<A>, Exact<A>, Call<const A&, const A&, Converts<bool>>): const A&
  std::ranges::min|std::ranges::max(Exact<O>, Exact<O>): const O&
  std::ranges::clamp(Exact<O>, Exact<O>, Exact<O>): const O&
  std::views::iota(Exact<int>, Exact<int>): View<int>
  std::erase_if(std::string&, Call<char&, Converts<bool>>): std::size_t
  std::erase(std::string&, Number): std::size_t
  ${["std::vector<X>", "std::deque<X>", "std::list<X>"].map((self) => `std::erase_if(${self}&, Call<X&, Converts<bool>>): std::size_t`).join("\n")}
  ${["std::set<K>", "std::unordered_set<K>"].map((self) => `std::erase_if(${self}&, Call<const K&, Converts<bool>>): std::size_t`).join("\n")}
  ${["std::map<K, V>", "std::unordered_map<K, V>"].map((self) => `std::erase_if(${self}&, Call<std::pair<const K, V>&, Converts<bool>>): std::size_t`).join("\n")}
  std::erase(std::vector<O>&, Like<O>): std::size_t
`

const INSERTERS = `
  ${["std::vector<T>", "std::deque<T>", "std::list<T>", "std::string"].map((self) => `std::back_inserter(${self}&): std::back_insert_iterator<${self}>`).join("\n")}
  ${["std::deque<T>", "std::list<T>"].map((self) => `std::front_inserter(${self}&): std::front_insert_iterator<${self}>`).join("\n")}
  ${["std::set<T>", "std::unordered_set<T>", "std::map<K, V>", "std::unordered_map<K, V>"].map((self) => `std::inserter(${self}&, Exact<std::ranges::iterator_t<${self}>>): std::insert_iterator<${self}>`).join("\n")}
`

const needing = (traits: string): Extras => ({ ...UNSEARCHED, given: new Map([["Q", value(traits)]]) })

/** The signatures that one line of `ALGORITHMS` stands for. */
function overloads(line: string): string[] {
  const { names, parameters = [], result } = readSignature(line)
  const [classic, twin = classic] = result.split(" / ") as [string, string?]
  const rest = parameters.map(({ type }) => `, ${SHORTHANDS[type] ?? type}`).join("")
  const write = (prefix: string, first: string, second: string, gives: string) => {
    const tail = rest.replace(/Second<(.*?)>(?=,|$)/, second)
    const signature = `${names.map((name) => prefix + name).join("|")}(${first}${tail}): ${gives}`
    // The twins call through `std::invoke`, which also takes a pointer to a member.
    return gives === "None" ? [] : [prefix === "std::" ? signature : signature.replaceAll("Call<", "Invoke<")]
  }
  const [pair, secondPair] = ["Input<I, E, T, Q>, Exact<I>", "Input<Y, F, U, $1>, Exact<Y>"]
  const range = /\bI\b/.test(twin) ? "Borrowed" : "Range"
  return [
    ...write("std::", pair, secondPair, classic),
    ...write("std::ranges::", `${range}<I, E, T, Q>`, "Range<Y, F, U, $1>", twin),
    ...(/\bT\b/.test(twin) ? [] : write("std::ranges::", pair, secondPair, twin)),
  ]
}

/** Each adaptor is written after a `|`, or with the range as its first argument. */
function adaptors(n: Notation): Form[] {
  const range = "Range<I, E, T, Q>"
  const mapped: Rule = ([, callback], typer) =>
    concept("View", isLambda(callback!) ? valueOf(resultOf(callback!), typer) : callback!)
  const member =
    (at: number): Rule =>
    ([source], typer) => {
      const element = childAt(
        typer.views(source!).find(({ head }) => head === n.type(range).head)!,
        1,
      )
      const pair = valueOf(element, typer)
      return concept("View", typer.isOpaque(pair) ? pair : partOf(element, childAt(pair, at), typer))
    }
  const same: Type = n.type("View<E>")
  const table: [name: string, parameter: string | undefined, needs: string, result: Type | Rule][] = [
    ["filter", "Invoke<E, Converts<bool>>", "any", same],
    ["take_while", "Invoke<E, Converts<bool>>", "any", same],
    ["drop_while", "Invoke<E, Converts<bool>>", "any", same],
    ["transform", "Invoke<E, Storable>", "any", mapped],
    ["take", "Integer", "any", same],
    ["drop", "Integer", "any", same],
    ["reverse", undefined, "bidirectional", same],
    ["keys", undefined, "paired", member(0)],
    ["values", undefined, "paired", member(1)],
  ]
  return table.flatMap(([short, parameter, needs, result]) => {
    const name = `std::views::${short}`
    const [piped, passed] = parameter
      ? [
          ["(", n.arg(parameter), ")"],
          [",", n.arg(parameter)],
        ]
      : [[], []]
    const place = { left: range, leftLevel: BIT_OR, level: BIT_OR }
    return [
      n.form("binary_op", `| ${name}`, ["|", name, ...piped], result, { ...needing(needs), ...place }),
      n.form("application", `${name}(`, [name, "(", n.arg(range), ...passed, ")"], result, needing(needs)),
    ]
  })
}

export function algorithms(n: Notation): Form[] {
  return [
    ...Object.entries(ALGORITHMS).flatMap(([needs, lines]) =>
      n.globals(lines.match(/\S.*/g)!.flatMap(overloads).join("\n"), needing(needs)),
    ),
    ...n.globals(OTHERS, UNSEARCHED),
    ...n.globals(INSERTERS, { isRedundant: true }),
    ...adaptors(n),
  ]
}
