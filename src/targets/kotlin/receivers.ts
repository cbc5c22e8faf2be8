/** The members of an implicit receiver, which start an expression anywhere inside a lambda such as that of `apply`. */
import { declaredForms } from "../shared/calls.ts"
import { FormIndex } from "../shared/form-index.ts"
import type { Expecting, Form } from "../shared/table.ts"
import { isOperator, operator } from "../types/forms.ts"
import { matchPattern } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"

const RECEIVER = "receiver"

/** What a lambda with this receiver `opens`. */
export const receiverOf = (type: Type): Type => operator(RECEIVER, type)

export function implicitMembers(members: readonly Form[]): Expecting {
  const index = new FormIndex(members)
  return (expected, typer) => {
    if (!isOperator(expected, RECEIVER)) return []
    const self = expected.children[0]!
    const taken = new Set<Form>()
    return typer.views(self).flatMap((view) =>
      [...declaredForms(view, typer), ...index.on(view)].flatMap((form): Form[] => {
        const { receiver, member, flow: _, result, ...rest } = form
        const given = matchPattern(receiver!, view)
        const isAdmitted = ([name, type]: [string, Type]) =>
          form.classes?.get(name)?.admits(type, typer) ?? true
        if (!member || !given || taken.has(form) || ![...given].every(isAdmitted)) return []
        taken.add(form)
        return [
          {
            ...rest,
            pattern: form.pattern.slice(1),
            syntax: [member, ...form.syntax],
            given,
            result: typeof result === "function" ? (operands) => result([self, ...operands], typer) : result,
          },
        ]
      }),
    )
  }
}
