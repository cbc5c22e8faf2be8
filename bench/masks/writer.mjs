// Writes an expression from a subject's templates, and makes up the scope that it needs.
// A type is a list of its parts from the outside in: `["list", "maybe", "int"]`.
import { SUBJECTS } from "./subjects.mjs"

const DEPTH = 3
/** A text that uses more bindings is written again, so that every text fits in a scope of this size. */
export const MOST_USED = 10

/** Whether a text has a space outside all its brackets and quotes, as it does around an operator. */
function isLoose(text) {
  const outer = text.replace(/"[^"]*"|`[^`]*`|\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, "_")
  return outer === text ? text.includes(" ") : isLoose(outer)
}

class Writer {
  /** The written type of each name. */
  bindings = new Map()

  constructor(subject, chance) {
    this.subject = subject
    this.chance = chance
  }

  anyType(wrapperCount = this.chance.pick([0, 0, 0, 1, 1, 2])) {
    const { bases, wrappers } = this.subject
    if (wrapperCount === 0) return [this.chance.pick(Object.keys(bases))]
    return this.wrap(this.chance.pick(Object.keys(wrappers)), this.anyType(wrapperCount - 1))
  }

  /** Several languages cannot tell an optional of an optional from an optional. */
  wrap(wrapper, type) {
    return wrapper === "maybe" && type[0] === "maybe" ? type : [wrapper, ...type]
  }

  spell([outer, ...inner]) {
    return this.subject.bases[outer] ?? this.subject.wrappers[outer](this.spell(inner))
  }

  newBinding(type) {
    let name
    do name = this.subject.join(this.chance.words(1, 3))
    while (this.bindings.has(name))
    this.bindings.set(name, this.spell(type))
    return name
  }

  binding(type) {
    const known = [...this.bindings.keys()].filter((name) => this.bindings.get(name) === this.spell(type))
    return known.length > 0 && this.chance.random() < 0.6 ? this.chance.pick(known) : this.newBinding(type)
  }

  expression(type, depth) {
    const { chance } = this
    const { any, [type[0]]: own = [] } = this.subject.templates
    const isBase = type.length === 1
    if (depth === 0 || (depth < DEPTH && chance.random() < 0.3))
      return isBase && chance.random() < 0.35 ? this.fill(own[0], type, 0) : this.binding(type)
    const fitting = any.filter((template) => type[0] !== "maybe" || !template.includes("@maybe"))
    if (own.length === 0 || chance.random() < 0.3) return this.fill(chance.pick(fitting), type, depth)
    if (isBase) return this.fill(chance.pick(own.slice(1)), this.anyType(), depth)
    return this.fill(chance.pick(own), type.slice(1), depth)
  }

  fill(template, parameter, depth) {
    const { bases, wrappers } = this.subject
    return template.replace(/([$@])(T|[a-z]+)/g, (whole, sign, name, at) => {
      if (name === "digits") return String(1 + Math.floor(this.chance.random() ** 3 * 200))
      if (name === "words") return this.chance.words(1, 3).join(" ")
      // Zig's builtins start with `@` too.
      if (name !== "T" && !bases[name] && !wrappers[name]) return whole
      const type = name === "T" ? parameter : bases[name] ? [name] : this.wrap(name, parameter)
      if (sign === "@") return this.binding(type)
      const text = this.expression(type, depth - 1)
      const standsAlone =
        /[([{,] ?$/.test(template.slice(0, at)) && /^ ?[)\]},]/.test(template.slice(at + whole.length))
      return isLoose(text) && !standsAlone ? `(${text})` : text
    })
  }
}

/**
 * A text with its goal and bindings. Bindings that it does not use bring them to `bindingCount`, or are from 1 to 8
 * if that is left out. The count does not change the text.
 */
export function writeText(language, chance, bindingCount) {
  const writer = new Writer(SUBJECTS[language], chance)
  const goal = writer.anyType()
  const text = ` ${writer.expression(goal, DEPTH)}`
  if (writer.bindings.size > MOST_USED) return writeText(language, chance, bindingCount)
  const count = bindingCount ?? writer.bindings.size + chance.between(1, 8)
  while (writer.bindings.size < count) writer.newBinding(writer.anyType())
  const bindings = Object.fromEntries(chance.shuffled([...writer.bindings]))
  return { scope: { language, goal: writer.spell(goal), bindings }, text }
}
