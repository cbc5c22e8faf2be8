/** The variables of the table's signatures, and what each may stand for. */
import { anyType, floatConstant, isNamed } from "../types/forms.ts"
import { floatBits, rangeOf } from "../types/numbers.ts"
import { childAt, type Type } from "../types/type.ts"
import { Notation } from "../shared/notation.ts"
import type { TypeClass } from "../shared/table.ts"
import { FLOATS, INTEGERS, SIGNED, UNSIGNED } from "./functions.ts"
import * as rules from "./rules.ts"
import * as values from "./values.ts"

const isPlain: values.Test = (type, typer) => values.isValue(type, typer) && !values.hasLiteral(type)
/** `None.unwrap()` would be an example of every type. */
const isHeld: values.Test = (type, typer) =>
  values.isStorable(type, typer) && values.known(type) !== values.UNDECIDED

export function notation(): Notation {
  const exactly = (types: string, samples = types) => {
    let members: readonly Type[] | undefined
    return { admits: (type: Type) => (members ??= n.all(types)).includes(values.uncast(type)), samples }
  }
  const text: Pick<TypeClass, "admits"> = exactly("&str; char; &String; &&str")
  const n: Notation = new Notation("rust", {
    Any: { admits: (type) => type !== anyType },
    Other: { admits: (type) => type !== anyType },
    Place: { admits: values.isBorrowable },
    Pointer: {
      admits: (type, typer) =>
        values.isDecided(type, typer) && rules.dereference([type], typer) !== undefined,
      samples: "&i32; &str",
    },
    Scalar: { admits: values.isScalar },
    Simple: {
      admits: (type) =>
        values.isBorrowable(type) &&
        (values.isText(values.peeled(type)) || values.uncast(type).size === 1) &&
        type.name !== "str",
    },
    Text: exactly("String"),
    Truth: exactly("bool"),
    X: { admits: values.isStorable },
    Y: { admits: values.isStorable },
    T: { admits: values.isValue },
    U: { admits: values.isValue },
    B: { admits: values.storable("Copy") },
    C: { admits: values.storable("Clone") },
    G: { admits: values.storable("Debug") },
    O: { admits: values.storable("Ord") },
    Q: { admits: values.storable("PartialEq") },
    Z: { admits: values.storable("Default") },
    D: { admits: values.implementing("Display") },
    H: { admits: values.isKey },
    N: { admits: values.number },
    J: { admits: values.integer, samples: "i32" },
    L: { admits: (type) => type.kind === "constant" && rangeOf(type)?.min === 0n },
    E: { admits: (type) => type === floatConstant || floatBits(type) !== undefined, samples: "f64" },
    R: { admits: (type) => type === floatConstant },
    I: exactly(INTEGERS, "i32"),
    S: exactly(SIGNED),
    W: exactly(UNSIGNED),
    F: exactly(FLOATS),
    A: exactly("char; u8"),
    P: {
      admits: (type, typer) => {
        const own = values.peeled(values.known(type))
        const areChars =
          (own.kind === "array" || (own.kind === "slice" && own !== type)) && childAt(own).name === "char"
        return areChars || text.admits(type, typer)
      },
      samples: "&str",
    },
    Ordered: { admits: values.implementing("Ord") },
    Comparable: { admits: values.implementing("PartialOrd") },
    // What a signature can pass on as it is, and what a rule must settle with another operand.
    Plain: { admits: isPlain },
    Open: { admits: (type, typer) => isHeld(type, typer) && !isPlain(type, typer) },
    Awaiting: { admits: (type, typer) => isHeld(type, typer) && values.awaitsContext(type) },
    Held: { admits: isHeld },
    // The error of `parse()` is decided with its value, and so may be dropped.
    Failure: { admits: (type, typer) => isNamed(type, "infer::Error") || values.isValue(type, typer) },
  })
  return n
}
