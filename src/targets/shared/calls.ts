/** Forms for the functions and members whose types come from the caller. */
import { has, hasRole, parametersOf, resultOf, slotType, undefinedType, union } from "../types/forms.ts"
import type { Language } from "../types/language.ts"
import type { Type } from "../types/type.ts"
import { operand, type Syntax } from "../../inhabitation/syntax.ts"
import { argumentList } from "./signatures.ts"
import type { Form } from "./table.ts"
import type { Typer } from "./typer.ts"

/** The syntax and result of a call to something of a function type. */
export function callOf(signature: Type, language?: Language): { syntax: Syntax[]; result: Type } {
  const parameters = parametersOf(signature)
    .filter((slot) => !hasRole(slot, "this"))
    .map((slot) => ({
      syntax: operand(slotType(slot)),
      count: hasRole(slot, "rest")
        ? ("any" as const)
        : hasRole(slot, "optional")
          ? ("optional" as const)
          : ("one" as const),
    }))
  return { syntax: ["(", argumentList(parameters, language), ")"], result: resultOf(signature) }
}

/** The call of a function, or the fields and methods of a record or declared type. */
export function declaredForms(receiver: Type, typer: Typer): Form[] {
  if (receiver.kind === "function") {
    return has(receiver, "new")
      ? []
      : [{ kind: "application", pattern: "(", receiver, ...callOf(receiver, typer.language) }]
  }
  return typer.membersOf(receiver).flatMap((field): Form[] => {
    const { name: member } = field
    const type = field.children[0]!
    const description = `${member}: ${typer.print(type)}`
    if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(member)) return []
    if (has(field, "method") && !has(field, "optional") && type.kind === "function") {
      return [
        {
          kind: "method",
          pattern: `.${member}(`,
          description,
          receiver,
          member,
          ...callOf(type, typer.language),
        },
      ]
    }
    const result = has(field, "optional") ? union([type, undefinedType]) : type
    return [{ kind: "property", pattern: `.${member}`, description, receiver, member, syntax: [], result }]
  })
}
