/** The members of library and declared types, which depend on whether their object is constant. */
import { has } from "../types/forms.ts"
import { matchPattern, substitute } from "../types/traverse.ts"
import { childAt } from "../types/type.ts"
import type { Notation } from "../shared/notation.ts"
import { splitAtTop } from "../shared/signatures.ts"
import type { Family, Form, Rule } from "../shared/table.ts"
import { givingPart } from "./advice.ts"
import * as library from "./library.ts"
import { fieldsOf } from "./traits.ts"
import * as values from "./values.ts"

/** A member that returns a reference gives an lvalue of whatever the receiver's type arguments make it. */
function returningLvalue(form: Form): Form {
  const { receiver, result } = form
  if (typeof result === "function" || result.kind !== "reference") return form
  const rule: Rule = ([owner], typer) => {
    if (values.holdsBits(owner!, typer)) return values.BIT
    const matched = typer
      .views(owner!)
      .map((view) => matchPattern(receiver!, view))
      .find(Boolean)!
    return values.lvalue(substitute(childAt(result), matched), typer, has(result, "const"))
  }
  return { ...form, result: rule }
}

export function members(n: Notation): Form[] {
  const instantiate = (self: string, line: string): Form[] => {
    const signature = line
      .replace("mutable ", "")
      .replaceAll("Iterator", "std::ranges::iterator_t<cv Self>")
      .replaceAll("Constant", "std::ranges::iterator_t<const Self>")
      .replaceAll("Self", self)
    const reference = self.includes("[") ? self.replace("[", "(&)[") : `${self}&`
    const writable = () => n.members(reference, signature.replaceAll("cv ", ""))
    if (line.startsWith("mutable")) return writable()
    return [
      ...(signature.includes("cv ") ? writable() : []),
      ...n.members(self, signature.replaceAll("cv ", "const ")),
    ]
  }
  const subscript = ({ receiver, syntax, result, classes }: Form): Form => ({
    kind: "indexing",
    pattern: "[",
    receiver: receiver!,
    syntax: ["[", syntax[2]!, "]"],
    result,
    classes: classes!,
  })
  const part = (name: string, receiver: string, at: number, call: string[] = []) =>
    n.form(
      call.length > 0 ? "method" : "property",
      `.${name}${call[0] ?? ""}`,
      call,
      ([owner], typer) => values.partOf(owner!, childAt(values.valueOf(owner!, typer), at), typer),
      { receiver, member: name },
    )
  return [
    ...library.MEMBERS.flatMap(([receivers, signatures]) =>
      splitAtTop(receivers, ";").flatMap((self) =>
        signatures.split(/\n */).flatMap((line) => instantiate(self, line)),
      ),
    ).map((form) => returningLvalue(form.member === "[]" ? subscript(form) : form)),
    part("first", "std::pair<K, V>", 0),
    part("second", "std::pair<K, V>", 1),
    part("value", "std::optional<T>", 0, ["(", ")"]),
  ]
}

/** A declared type's fields take after their object, and a constant object has only its `const` methods. */
export function declaredMembers(n: Notation): Family {
  return (view, typer) => {
    const fields = fieldsOf(view, typer).map(({ name, children: [type] }) =>
      n.form("property", `.${name}`, [], ([owner]) => values.partOf(owner!, type!, typer), {
        ...givingPart(type!),
        member: name,
        description: `${name}: ${typer.print(type!)}`,
      }),
    )
    const barred = (view.kind === "reference" && has(view, "const") ? typer.membersOf(childAt(view)) : [])
      .filter((member) => has(member, "method") && !has(childAt(member), "const"))
      .map(({ name }) => n.form("method", `.${name}`, [], () => undefined, { member: name }))
    return [...fields, ...barred]
  }
}
