import { baseTypes } from "../../language.ts"
import type { AllMeanings } from "../meaning.ts"
import { ifElse, matchArms, using, variable } from "../terms/control.ts"
import { call, emptyList, emptySharedList } from "../terms/functions.ts"
import { infix } from "../terms/operators.ts"
import { constant, member, object } from "../terms/values.ts"
import type { added } from "./added.ts"
import { list, match, none, option, some, tuple, variant } from "./containers.ts"
import { converted, integerExprs, size } from "./integers.ts"

/** The meaning of every expression but a hole. */
export const exprs: Omit<AllMeanings<"expr">, keyof typeof added.expr> = {
  ...integerExprs,
  Bool: ({ value }) => constant(value),
  Tuple: tuple,
  Seq: list,
  LiftOption: option,
  Variant: variant,
  Match: match,
  Var: ({ name }) => variable({ label: name }),
  Annotated: ({ value }) => value,
  Record: ({ fields }) => object(fields),
  TupleProj: ({ tuple: subject, index }) => member(subject, index),
  RecordProj: ({ record, label }) => member(record, label),
  Destructure: ({ value, pattern, body, type }) => matchArms(value, [{ pattern, body }], type),

  SeqIx: ({ seq, index }) => call("elementAt", seq, size(index)),
  SeqLength: ({ seq, type }) => converted(member(seq, "length"), baseTypes.U32, type),
  SubSeq: ({ seq, start, length, type }) => call("subSeq", emptyList(type), seq, size(start), size(length)),
  SubSeqInflate: ({ seq, start, length, type }) =>
    call("subSeqInflate", emptyList(type), seq, size(start), size(length)),
  Append: ({ left, right, type }) => call("append", emptyList(type), left, right),
  Dup: ({ count, value, type }) => call("duplicate", emptyList(type), size(count), value),
  EnumFromTo: ({ from, to, type }) => call("enumFromTo", emptyList(type), from, to),
  FlatMap: ({ step, seq, type }) => call("flatMap", emptyList(type), step, seq),
  FlatMapAccum: ({ step, initial, seq, type }) => call("flatMapAccum", emptyList(type), step, initial, seq),
  FlatMapList: ({ step, seq, type }) => call("flatMapList", emptySharedList(type), step, seq),
  LeftFold: ({ step, initial, seq }) => call("leftFold", step, initial, seq),
  FindByKey: ({ sorted, keyOf, key, seq, type }) =>
    using("elements", seq, (elements) =>
      using("index", call("indexOfKey", sorted, keyOf, key, elements), (index) =>
        ifElse(infix(index, "<", constant(0)), none, some(call("elementAt", elements, index), type), type),
      ),
    ),
}
