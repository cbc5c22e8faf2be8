import { elemSet, type UVar } from "../../src/solver/index.ts"
import { baseTypes, elemSets } from "../base-types.ts"
import { child } from "../children.ts"
import { primitive } from "../tree.ts"
import type { Typing } from "../tree.ts"
import { named, operators, typedLiteral, untypedLiteral } from "./shared.ts"

const sort = "num"
const { integer } = elemSets

const reps = { U8: "u8", U16: "u16", U32: "u32", U64: "u64", I8: "i8", I16: "i16", I32: "i32", I64: "i64" }
const rep = child.choice("rep", reps)
const leaningTo = new Map(integer.members.map((type) => [type.name, elemSet(integer.members, type)]))

/**
 * With a `result` type, operands are any integers, and take that type if nothing else decides theirs.
 * Without one, they and the result all have one type.
 */
function operation(t: Typing, self: UVar, result: keyof typeof reps | undefined, ...operands: UVar[]): void {
  if (result === undefined) t.elem(self, integer)
  else t.equiv(self, baseTypes[result])
  for (const operand of operands) {
    if (result === undefined) t.equiv(self, operand)
    else t.elem(operand, leaningTo.get(result)!)
  }
}

/** The numeric sub-language, which computes with unbounded integers and can mix their types. */
export const numeric = [
  primitive({
    sort,
    tag: "Const",
    doc: "Written `7` or `7i8`. A constant of type `rep`, or of any integer type that holds it.",
    children: [
      child.integer("value", "string"),
      child.withDefault(child.choice("rep", { ...reps, Auto: "?" }), "Auto"),
    ],
    rule(t, self, value, given) {
      if (given === "Auto") untypedLiteral(t, self, integer, value, value)
      else typedLiteral(t, self, baseTypes[given], value)
    },
  }),
  primitive({
    sort,
    tag: "NumVar",
    doc: "Written `name`. An integer variable.",
    children: [child.label("name")],
    rule(t, self, name) {
      t.elem(self, integer)
      t.equiv(self, t.lookup(name))
    },
  }),
  primitive({
    sort,
    tag: "BinOp",
    doc: "With `rep`, takes any integers and gives that type. Without, all three have one integer type.",
    children: [
      child.choice("op", { Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%" }),
      child.one("left", sort),
      child.one("right", sort),
      child.maybe(rep),
    ],
    json: [{ op: "op", "out_rep?": "rep" }, "left", "right"],
    operators: operators("left", {
      Add: ["+", 7],
      Sub: ["-", 7],
      Mul: ["*", 8],
      Div: ["/", 8],
      Rem: ["%", 8],
    }),
    rule: (t, self, _op, left, right, result) => operation(t, self, result, left, right),
  }),
  primitive({
    sort,
    tag: "UnaryOp",
    doc: "Typed as `bin_op` is.",
    children: [
      child.choice("op", { Negate: "~", Abs: "abs", Succ: "succ", Pred: "pred" }),
      child.one("value", sort),
      child.maybe(rep),
    ],
    json: [{ op: "op", "out_rep?": "rep" }, "value"],
    operators: operators("prefix", { Negate: ["-", 9] }),
    rule: (t, self, _op, value, result) => operation(t, self, result, value),
  }),
  primitive({
    sort,
    tag: "Cast",
    doc: "Converts any integer to `rep`, keeping its value or, if `bitwise`, its two's-complement bits.",
    children: [
      child.one("value", sort),
      rep,
      child.withDefault(child.choice("semantics", named("Arithmetic", "Bitwise")), "Arithmetic"),
    ],
    json: [{ out_rep: "rep", "cast_semantics?": "semantics" }, "value"],
    rule: (t, self, value, result) => operation(t, self, result, value),
  }),
] as const
