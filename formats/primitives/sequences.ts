import { elemSets } from "../base-types.ts"
import { child, typeHint } from "../children.ts"
import { primitive } from "../tree.ts"

const sort = "expr"
const { size } = elemSets
const { expr, lambda } = child

const subSequence = <const Tag extends string>(tag: Tag, doc: string) =>
  primitive({
    sort,
    tag,
    doc,
    children: [expr("seq"), expr("start"), expr("length")],
    rule(t, self, seq, start, length) {
      t.projElem(self, t.fresh())
      t.equiv(self, seq)
      t.elem(start, size)
      t.elem(length, size)
    },
  })

/** The Expr primitives on sequences. */
export const sequences = [
  primitive({
    sort,
    tag: "SeqIx",
    doc: "Written `seq[index]`. An element of a `[T]`, at a size: `T`.",
    children: [expr("seq"), expr("index")],
    rule(t, self, seq, index) {
      t.projElem(seq, self)
      t.elem(index, size)
    },
  }),
  primitive({
    sort,
    tag: "SeqLength",
    doc: "The length of a `[T]`: a size.",
    children: [expr("seq")],
    rule(t, self, seq) {
      t.elem(self, size)
      t.projElem(seq, t.fresh())
    },
  }),
  subSequence("SubSeq", "`length` elements of a `[T]` from `start`, each any size: `[T]`."),
  subSequence("SubSeqInflate", "As `sub_seq`, but past the end it goes on into its own output."),
  primitive({
    sort,
    tag: "Append",
    doc: "One `[T]` after another: `[T]`.",
    children: [expr("left"), expr("right")],
    rule(t, self, left, right) {
      t.projElem(self, t.fresh())
      t.equiv(self, left)
      t.equiv(self, right)
    },
  }),
  primitive({
    sort,
    tag: "Dup",
    doc: "`count` copies of a value, `count` being a size: `[T]`.",
    children: [expr("count"), expr("value")],
    rule(t, self, count, value) {
      t.projElem(self, value)
      t.elem(count, size)
      t.mark()
    },
  }),
  primitive({
    sort,
    tag: "EnumFromTo",
    doc: "The numbers from `from` up to but without `to`, sizes of one type `T`: `[T]`.",
    children: [expr("from"), expr("to")],
    rule(t, self, from, to) {
      t.elem(from, size)
      t.equiv(from, to)
      t.projElem(self, from)
    },
  }),
  primitive({
    sort,
    tag: "FlatMap",
    doc: "Maps a `[T]` with `step: T → [R]`, and joins the results: `[R]`.",
    children: [lambda("step"), expr("seq")],
    rule(t, self, step, seq) {
      const element = t.fresh()
      t.projElem(self, t.fresh())
      t.projElem(seq, element)
      t.lambda(step, element, self)
    },
  }),
  primitive({
    sort,
    tag: "FlatMapAccum",
    doc: "As `flat_map` with a state, by `step: (A, T) → (A, [R])`: `[R]`.",
    children: [lambda("step"), expr("initial"), expr("seq"), typeHint],
    json: ["step", "initial", "hint", "seq"],
    rule(t, self, step, state, seq, hint) {
      const element = t.fresh()
      t.projElem(self, t.fresh())
      t.equiv(state, hint)
      t.projElem(seq, element)
      t.lambda(step, t.tuple([state, element]), t.tuple([state, self]))
    },
  }),
  primitive({
    sort,
    tag: "FlatMapList",
    doc: "As `flat_map`, but `step: ([R], T) → [R]` sees the output so far: `[R]`.",
    children: [lambda("step"), expr("seq"), typeHint],
    json: ["step", "hint", "seq"],
    rule(t, self, step, seq, hint) {
      const element = t.fresh()
      t.projElem(self, hint)
      t.projElem(seq, element)
      t.lambda(step, t.tuple([self, element]), self)
    },
  }),
  primitive({
    sort,
    tag: "LeftFold",
    doc: "Folds a `[T]` from the left with `step: (A, T) → A`: `A`.",
    children: [lambda("step"), expr("initial"), expr("seq"), typeHint],
    json: ["step", "initial", "hint", "seq"],
    rule(t, self, step, state, seq, hint) {
      const element = t.fresh()
      t.equiv(self, hint)
      t.equiv(self, state)
      t.projElem(seq, element)
      t.lambda(step, t.tuple([state, element]), state)
    },
  }),
  primitive({
    sort,
    tag: "FindByKey",
    doc: "The element of a `[T]` for which `keyOf: T → K` gives `key`, by bisection if `sorted`: `Option<T>`.",
    children: [child.boolean("sorted"), lambda("keyOf"), expr("key"), expr("seq")],
    rule(t, self, _sorted, keyOf, key, seq) {
      const element = t.fresh()
      t.equiv(self, t.option(element))
      t.projElem(seq, element)
      t.lambda(keyOf, element, key)
    },
  }),
] as const
