// The members of iterators, by receiver. `relations.ts` says which kinds of iterator a value is.

/** The adapters of one kind, given the kinds that are left when items are dropped by a test and by their position. */
function adapters(kind: string, filtered: string, counted: string): Record<string, string> {
  return {
    [`iter::${kind}<T>`]: `
      into_iter|fuse(): iter::${kind}<T>
      map(FnMut(T) -> X): iter::${kind}<X>
      inspect(FnMut(&T) -> ()): iter::${kind}<T>
      filter(FnMut(&T) -> bool): iter::${filtered}<T>
      filter_map(FnMut(T) -> Option<X>): iter::${filtered}<X>
    `,
    [`iter::${kind}<Held>`]: `
      skip|take|step_by(usize): iter::${counted}<Held>
      enumerate(): iter::${counted}<(usize, Held)>
    `,
    [`iter::${kind}<&B>`]: `copied(): iter::${kind}<B>`,
    [`iter::${kind}<&C>`]: `cloned(): iter::${kind}<C>`,
  }
}

export const ITERATORS: readonly Readonly<Record<string, string>>[] = [
  adapters("Exact", "Both", "Exact"),
  adapters("Both", "Both", "Forward"),
  adapters("Forward", "Forward", "Forward"),
  {
    "iter::Into<T>": "into_iter(): iter::Forward<T>",
    "iter::Owned<T>": "into_iter(): iter::Exact<T>",
    "iter::Nested<Held>": "flatten(): iter::Forward<Held>",
    "iter::Peekable<T>": "peek(): Option<&T>",
    "iter::Exact<Held>": "rev(): iter::Exact<Held>",
    "iter::Exact<T>": `
      len(): usize
      rposition(FnMut(T) -> bool): Option<usize>
    `,
    "iter::Both<Held>": `
      rev(): iter::Both<Held>
      next_back(): Option<Held>
      nth_back(usize): Option<Held>
    `,
    "iter::Both<T>": "rfind(FnMut(&T) -> bool): Option<T>",
    "iter::Forward<Held>": `
      next|last(): Option<Held>
      nth(usize): Option<Held>
      zip(iter::Into<U>): iter::Forward<(Held, U)>
      collect(): infer::Collection<Held>
    `,
    "iter::Forward<T>": `
      count(): usize
      any|all(FnMut(T) -> bool): bool
      chain(iter::Into<T>): iter::Forward<T>
      peekable(): iter::Peekable<T>
      take_while|skip_while(FnMut(&T) -> bool): iter::Forward<T>
      map_while(FnMut(T) -> Option<X>): iter::Forward<X>
      flat_map(FnMut(T) -> iter::Into<Held>): iter::Forward<Held>
      scan(Plain, FnMut(&mut Plain, T) -> Option<X>): iter::Forward<X>
      find(FnMut(&T) -> bool): Option<T>
      find_map(FnMut(T) -> Option<X>): Option<X>
      position(FnMut(T) -> bool): Option<usize>
      min_by_key|max_by_key(FnMut(&T) -> O): Option<T>
      min_by|max_by(FnMut(&T, &T) -> Ordering): Option<T>
      reduce(FnMut(T, T) -> T): Option<T>
      fold(Plain, FnMut(Plain, T) -> Plain): Plain
      try_fold(Plain, FnMut(Plain, T) -> Option<Plain>): Option<Plain>
      partition(FnMut(&T) -> bool): infer::Halves<T>
      for_each(FnMut(T) -> ()): ()
    `,
    "iter::Forward<(T, U)>": "unzip(): (infer::Extended<T>, infer::Extended<U>)",
    "iter::Forward<Q>": "eq|ne(self::Exact<iter::Into<Q>>): bool",
    "iter::Forward<O>": "min|max(): Option<O>",
    "iter::Forward<N>; iter::Forward<&N>": "sum|product(): infer::Sum<N>",
    "iter::Forward<Option<N>>": "sum|product(): infer::Sum<Option<N>>",
    "iter::Forward<Result<N, U>>": "sum|product(): infer::Sum<Result<N, U>>",
  },
]
