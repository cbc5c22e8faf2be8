// Writes well-typed descriptions at random: first a type, then a format of that type.

type Type =
  | { readonly kind: "integer" | "float" | "other"; readonly text: string }
  | { readonly kind: "seq" | "option"; readonly text: string; readonly of: Type }
  | { readonly kind: "tuple" | "record" | "variant"; readonly text: string; readonly parts: readonly Part[] }

interface Part {
  readonly label: string
  readonly type: Type
}

type Scope = readonly Part[]
type Choices = (false | (() => string))[]

const integer = (text: string): Type => ({ kind: "integer", text })
const unsigned = ["U8", "U16", "U32", "U64"].map(integer)
const integers = [...unsigned, ...["I8", "I16", "I32", "I64"].map(integer)]
const [U8, U16, U32] = unsigned as [Type, Type, Type]
const [Bool, Char, Text] = ["Bool", "Char", "Text"].map((text): Type => ({ kind: "other", text })) as [
  Type,
  Type,
  Type,
]
const floats = ["F32", "F64"].map((text): Type => ({ kind: "float", text }))
const seq = (of: Type): Type => ({ kind: "seq", text: `[${of.text}]`, of })
const tuple = (items: readonly string[]): string => `(${items.join(", ")}${items.length === 1 ? "," : ""})`
const tupleOf = (...types: Type[]): Type => ({
  kind: "tuple",
  text: tuple(types.map(({ text }) => text)),
  parts: types.map((type) => ({ label: "", type })),
})

/** A format whose type is decided even if it is `[]` or `none`. */
const pinned = (format: string, { kind, text }: Type): string =>
  kind === "integer" ? format : `map(${format}, x => (x: ${text}))`

/** Few, so that they hide one another, and awkward. */
const labels = [
  "a",
  "input",
  "`__proto__`",
  "constructor",
  "class",
  "take",
  '`*/ "x\\n`',
  "`0`",
  "tag",
  "value",
  "``",
]

/** Each method gives the text of one term. `below(n)` is a number from 0 up to but without `n`. */
export class RandomFormats {
  readonly definitions: string[] = ["format second(format a, format b) = monad_seq(a, b)"]
  private readonly below: (bound: number) => number

  constructor(below: (bound: number) => number) {
    this.below = below
  }

  /** Adds a definition, and gives its name. */
  define(depth: number, type = this.type(2), parameter?: Part): string {
    const body = this.format(type, parameter ? [parameter] : [], depth)
    const name = `f${this.definitions.length}`
    const head = parameter ? `${name}(${parameter.label}: ${parameter.type.text}, view start)` : name
    const inView = parameter ? body : `let_view(start, ${body})`
    this.definitions.push(`format ${head} = ${pinned(inView, type)}`)
    return name
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!
  }

  private either(...choices: Choices): string {
    return this.pick(choices.filter((choice) => choice !== false))()
  }

  private some<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.below(most + 1) }, make)
  }

  private type(depth: number): Type {
    if (depth === 0 || this.below(3) === 0)
      return this.pick([...integers, U8, U8, U32, Bool, Bool, Char, Text, ...floats])
    const [kind, of] = [
      this.pick(["seq", "seq", "option", "tuple", "record", "variant"] as const),
      this.type(depth - 1),
    ]
    if (kind === "seq") return seq(of)
    if (kind === "option") return { kind, of, text: `Option<${of.text} >` }
    if (kind === "tuple") return tupleOf(...this.some(3, () => this.type(depth - 1)))
    const names = new Set([this.pick(labels), ...this.some(3, () => this.pick(labels))])
    const parts = Array.from(names, (label) => ({ label, type: this.type(depth - 1) }))
    const texts = parts.map(({ label, type }) => `${label}: ${type.text}`)
    return { kind, parts, text: kind === "record" ? `{${texts.join(", ")}}` : `<${texts.join(" | ")} >` }
  }

  private variable(type = this.type(1)): Part {
    return { label: this.pick(labels), type }
  }

  private number({ text }: Type): string {
    const most = 2n ** BigInt(Number(text.slice(1)) - (text[0] === "I" ? 1 : 0)) - 1n
    const rare = text[0] === "I" ? [most, -most - 1n, -1n, -3n] : [most, most / 2n + 1n]
    return String(this.below(6) === 0 ? this.pick(rare) : this.below(4))
  }

  /** Builds a value of a compound type from its parts. */
  private built(type: Type, part: (type: Type) => string): string {
    if ("of" in type) {
      if (type.kind === "seq") return `[${this.some(3, () => part(type.of)).join(", ")}]`
      return this.below(3) === 0 ? "none" : `some(${part(type.of)})`
    }
    const parts = "parts" in type ? type.parts : []
    if (type.kind === "tuple") return tuple(parts.map((each) => part(each.type)))
    if (type.kind === "record")
      return `{${parts.map((each) => `${each.label}: ${part(each.type)}`).join(", ")}}`
    const chosen = this.pick(parts)
    return `#${chosen.label}(${part(chosen.type)})`
  }

  private pattern(type: Type, bound: Part[]): string {
    const name = this.variable(type)
    if (this.below(12) === 0) {
      const inner: Part[] = []
      const guarded = this.pattern(type, inner)
      bound.push(...inner)
      return `(${guarded} if ${this.expr(Bool, inner, 1)})`
    }
    if (type.kind === "record" || type.kind === "float" || this.below(4) === 0)
      return this.below(2) ? "_" : (bound.push(name), name.label)
    if (type === Text) return this.pick(['"\\x01"', '"" | "😀"'])
    if (type.kind === "other") return type === Bool ? this.pick(["true", "false"]) : "'\\x01'"
    if (type.kind !== "integer") return this.built(type, (part) => this.pattern(part, bound))
    const natural = unsigned.includes(type)
    return this.either(
      () => this.number(type),
      () => "1..=2",
      () => `0 | ${this.number(type)}`,
      natural && (() => "2.."),
      ...Array.from({ length: 4 }, () => natural && (() => `1${type.text.toLowerCase()}`)),
    )
  }

  private match(scope: Scope, depth: number, body: (scope: Scope) => string): string {
    const type = scope.length > 0 && this.below(2) ? this.pick(scope).type : this.type(2)
    const arms = this.some(4, () => {
      const bound: Part[] = []
      return `${this.pattern(type, bound)} => ${body([...scope, ...bound])},`
    })
    const last = arms.length === 0 || this.below(5) > 0 ? `_ => ${body(scope)}` : ""
    return `match ${this.expr(type, scope, depth)} { ${arms.join(" ")} ${last} }`
  }

  private lambda(from: Type, to: Type, scope: Scope, depth: number): string {
    if (from.kind !== "tuple" || from.parts.length !== 2) {
      const name = this.variable(from)
      return `${name.label} => ${this.expr(to, [...scope, name], depth)}`
    }
    const names = from.parts.map(({ type }) => this.variable(type))
    return `${tuple(names.map(({ label }) => label))} => ${this.expr(to, [...scope, ...names], depth)}`
  }

  private visible(type: Type, scope: Scope): string[] {
    const shown = scope.filter((each) => scope.findLast(({ label }) => label === each.label) === each)
    return shown.filter((each) => each.type.text === type.text).map(({ label }) => label)
  }

  /** Adds a constant, and gives its name. */
  private constant(type: Type): string {
    const value = this.expr(type, [], 0)
    return `C${this.definitions.push(`const C${this.definitions.length} = ${value}`) - 1}`
  }

  /** Adds a function of one parameter, and gives its name. */
  private function(from: Part, to: Type, depth: number): string {
    const body = this.expr(to, [from], depth)
    return `g${this.definitions.push(`fn g${this.definitions.length}(${from.label}: ${from.type.text}) = ${body}`) - 1}`
  }

  private numeric(type: Type, scope: Scope, depth: number): string {
    const rep = type.text.toLowerCase()
    const any = (): string => this.numeric(this.pick(integers), scope, depth - 1)
    const names = this.visible(type, scope)
    return this.either(
      () => this.number(type) + rep,
      names.length > 0 && (() => this.pick(names)),
      depth > 0 &&
        (() => `bin_op(${this.pick(["add", "sub", "mul", "div", "rem"])}, ${any()}, ${any()}, ${rep})`),
      depth > 0 && (() => `unary_op(${this.pick(["negate", "abs", "succ", "pred"])}, ${any()}, ${rep})`),
      () => `cast(${this.constant(this.pick(integers))}, ${rep}, bitwise)`,
      depth > 0 && (() => `cast(${any()}, ${rep}, ${this.pick(["arithmetic", "bitwise"])})`),
    )
  }

  private expr(type: Type, scope: Scope, depth: number): string {
    const names = this.visible(type, scope)
    if (names.length > 0 && this.below(2) === 0) return this.pick(names)
    const e = (wanted: Type): string => this.expr(wanted, scope, depth - 1)
    const size = (): string => e(this.pick(unsigned))
    const lambda = (from: Type, to: Type): string => this.lambda(from, to, scope, depth - 1)
    const [other, whole] = [this.type(1), this.pick(integers)]
    const plain = (): string => {
      if (type.kind === "integer") return this.number(type) + type.text.toLowerCase()
      if (type.kind === "float") return this.pick(["0.1", "-0.0", "2.0", "-1.5e30", "1e300"])
      if (type === Text) return this.pick(['""', '"\\x01"', '"é😀"'])
      if (type.kind === "other") return type === Bool ? this.pick(["true", "false"]) : "'a'"
      return this.built(type, e)
    }
    const own: Choices = []
    if (type.kind === "integer") {
      const operator = this.pick(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"])
      const [name, width] = [type.text.toLowerCase(), Number(type.text.slice(1)) / 8]
      own.push(
        ...Array.from({ length: 3 }, () => () => `${e(type)} ${operator} ${e(type)}`),
        () => `unary(${this.pick(["int_succ", "int_pred"])}, ${e(type)})`,
        () => `numeric(${this.numeric(type, scope, 2)})`,
        () => `as_${name}(${e(whole)})`,
        () => `~${e(type)}`,
        () => `${e(type)} ${this.pick(["<<", ">>"])} ${e(whole)}`,
        () => `trunc(${e(this.pick(floats))})`,
        !unsigned.includes(type) && (() => `zigzag(${size()})`),
        type === U32 && (() => `${this.pick(["crc32", "adler32"])}(${e(seq(U8))})`),
        unsigned.includes(type) && (() => `seq_length(${e(seq(other))})`),
        unsigned.indexOf(type) > 0 &&
          (() => `${name}_${this.pick(["be", "le"])}(${e(tupleOf(...Array<Type>(width).fill(U8)))})`),
      )
    } else if (type.kind === "float") {
      own.push(
        () => `${e(type)} ${this.pick(["+", "-", "*", "/", "%"])} ${e(type)}`,
        () => `as_${type.text.toLowerCase()}(${e(this.pick([whole, ...floats]))})`,
      )
    } else if (type.kind === "other") {
      const ordered = this.pick([...floats, Char, Text])
      own.push(
        type === Char && (() => `chars(${e(Text)})[0]`),
        type === Bool && (() => `${e(other)} ${this.pick(["==", "!="])} ${e(other)}`),
        type === Bool && (() => `${e(ordered)} ${this.pick(["==", "<", ">="])} ${e(ordered)}`),
        type === Char && (() => `as_char(${size()})`),
        type === Bool && (() => `${e(whole)} ${this.pick(["==", "!="])} ${e(whole)}`),
        type === Bool && (() => `${e(U8)} ${this.pick(["==", "!=", "<", ">", "<=", ">="])} ${e(U8)}`),
        type === Bool && (() => `${this.pick(["", "!"])}${e(Bool)} ${this.pick(["&&", "||"])} ${e(Bool)}`),
      )
    } else if (type.kind === "seq") {
      own.push(
        () => `${this.pick(["sub_seq", "sub_seq_inflate"])}(${e(type)}, ${size()}, ${size()})`,
        () => `append(${e(type)}, ${e(type)})`,
        () => `dup(${e(U8)}, ${e(type.of)})`,
        () => `flat_map(${lambda(other, type)}, ${e(seq(other))})`,
        () => `flat_map_list(${lambda(tupleOf(type, other), type)}, ${e(seq(other))})`,
        () =>
          `flat_map_accum(${lambda(tupleOf(whole, other), tupleOf(whole, type))}, ${e(whole)}, ${e(seq(other))})`,
        unsigned.includes(type.of) && (() => `enum_from_to(${e(type.of)}, ${e(type.of)})`),
      )
    } else if (type.kind === "option") {
      own.push(
        () =>
          `find_by_key(${this.below(2) === 0}, ${lambda(type.of, other)}, ${e(other)}, ${e(seq(type.of))})`,
      )
    }
    const general = (): string =>
      this.either(
        () => this.match(scope, depth - 1, (inner) => this.expr(type, inner, depth - 1)),
        () => `if ${e(Bool)} { ${e(type)} } else { ${e(type)} }`,
        () => this.constant(type),
        () => `${this.function(this.variable(other), type, depth - 1)}(${e(other)})`,
        () => `${e(tupleOf(other, type))}.1`,
        () => `{\`__proto__\`: ${e(type)}, b: ${e(other)}}.__proto__`,
        () => `[${e(type)}, ${e(type)}][${size()}]`,
        () => `left_fold(${lambda(tupleOf(type, other), type)}, ${e(type)}, ${e(seq(other))})`,
      )
    return `((${depth <= 0 ? plain() : this.either(plain, general, ...own)}): ${type.text})`
  }

  private integerRead({ text }: Type): string {
    return text.toLowerCase() + (text.length > 2 ? this.pick(["be", "le"]) : "")
  }

  /** As `integerRead`, or one of the reads that doodle lacks. */
  private numberRead({ text }: Type): string {
    const name = this.pick([text, { U32: "U24", I32: "I24", F32: "F16" }[text] ?? text]).toLowerCase()
    return name + (text.length > 2 ? this.pick(["be", "le", "xe"]) : "")
  }

  /** A format that holds only integers, if the type does. Generated code reads those in its own way. */
  private fixed(type: Type): string | undefined {
    if (type.kind === "integer" || type.kind === "float") return this.numberRead(type)
    if (type.kind !== "tuple" && type.kind !== "record") return undefined
    const reads = type.parts.map((part) => this.fixed(part.type))
    if (!reads.every((read) => read !== undefined)) return undefined
    const fields = type.parts.map(({ label }, at) => `${label} <- ${reads[at]}`)
    const name = `f${this.definitions.length}`
    this.definitions.push(
      `format ${name} = ${type.kind === "tuple" ? tuple(reads) : `{${fields.join(", ")}}`}`,
    )
    return name
  }

  /** The formats that give only some types. */
  private reads(type: Type, scope: Scope, depth: number): Choices {
    const f = (wanted: Type): string => this.format(wanted, scope, depth - 1)
    const e = (wanted: Type): string => this.expr(wanted, scope, 1)
    const lambda = (from: Type, to: Type): string => this.lambda(from, to, scope, 1)
    const count = (): string => e(this.pick(unsigned))
    if (type.kind === "integer") {
      return [
        ...Array.from({ length: 4 }, () => () => this.numberRead(type)),
        () =>
          `map(${unsigned.includes(type) ? this.pick(["uleb128", "vlq", "input_length"]) : "sleb128"}, x => (x: ${type.text}))`,
        unsigned.includes(type) &&
          (() =>
            `map(bit_fields { _: ${1 + this.below(9)}, a: ${1 + this.below(Number(type.text.slice(1)))} }, x => (x.a: ${type.text}))`),
        type === U8 && (() => this.pick(["byte([0..=2])", "byte(![0])", "1"])),
        unsigned.includes(type) && (() => `map(pos, x => (x: ${type.text}))`),
        type === U16 &&
          (() => `dynamic(code, huffman([1, 2, 2]${this.pick(["", ", [7, 5, 3]"])}), bits(apply(code)))`),
      ]
    }
    if (type.kind === "float") return [() => this.numberRead(type)]
    if (type === Text)
      return [() => `text(${f(seq(U8))}, ${this.pick(["utf8", "utf16le", "utf16be", "latin1", "ascii"])})`]
    if (type.kind === "other") return [() => `map(u8, ${lambda(U8, type)})`]
    if (type.kind === "record") {
      const field = ({ label, type: of }: Part, at: number): string =>
        `${label} <- ${this.format(of, [...scope, ...type.parts.slice(0, at)], depth - 1)}`
      return [() => `{${type.parts.map(field).join(", ")}}`]
    }
    const built = (): string => this.built(type, f)
    if (type.kind === "option") return [built, () => `maybe(${e(Bool)}, ${f(type.of)})`]
    if (type.kind !== "seq") return [built]
    const element = this.variable()
    return [
      built,
      () => `${this.pick(["repeat", "repeat1", "repeat1"])}(${f(type.of)})`,
      () => `repeat(${this.fixed(type.of) ?? f(type.of)})`,
      () => `repeat_count(${count()}, ${this.fixed(type.of) ?? f(type.of)})`,
      () => `repeat_count(${count()}, ${f(type.of)})`,
      () => `repeat_between(${e(U8)}, ${e(U8)}, ${f(type.of)})`,
      () => `repeat_until_last(${lambda(type.of, Bool)}, ${f(type.of)})`,
      () =>
        `repeat_with(${e(element.type)}, ${element.label}, ${this.format(type.of, [...scope, element], depth - 1)}, ${lambda(tupleOf(element.type, type.of), element.type)})`,
      () => `repeat_until_seq(all => seq_length(all) > 2, ${f(type.of)})`,
      () =>
        `map(accum_until((n, _) => n > 2, ${lambda(tupleOf(U8, type.of), U8)}, 0, ${f(type.of)}), x => x.1)`,
      () =>
        `for_each(${e(seq(element.type))}, ${element.label}, ${this.format(type.of, [...scope, element], depth - 1)})`,
      type.of === U8 && (() => `with_view(start, capture_bytes(${count()}))`),
      unsigned.includes(type.of) &&
        (() => `with_view(offset(start, ${count()}), read_array(${count()}, ${this.integerRead(type.of)}))`),
    ]
  }

  private block(type: Type, outer: Scope, depth: number): string {
    let scope = outer
    const lines = this.some(4, () => {
      const name = this.variable(this.below(2) ? this.pick(integers) : undefined)
      const ignored = [
        '"\\x01\\0"',
        "align(2)",
        "end_of_input",
        "skip_remainder",
        "phantom(u8)",
        "with_view(start, reify_view)",
      ]
      if (this.below(3) === 0)
        return `_ <- ${this.pick([...ignored, `peek_not(${this.format(U8, scope, depth)})`])},`
      const computed = this.below(4) === 0
      const value = computed
        ? this.expr(name.type, scope, 2)
        : pinned(this.format(name.type, scope, this.below(depth + 1)), name.type)
      scope = [...scope, name]
      return `let ${name.label} ${computed ? "=" : "<-"} ${value},`
    })
    return `do { ${lines.join(" ")} ${this.format(type, scope, depth)} }`
  }

  private format(type: Type, scope: Scope, depth: number): string {
    const computed = (): string => `compute(${this.expr(type, scope, 2)})`
    if (depth <= 0 || this.below(3) === 0) {
      return this.below(depth < 0 ? 2 : 5) === 0 ? computed() : this.either(...this.reads(type, scope, depth))
    }
    const f = (): string => this.format(type, scope, depth - 1)
    const e = (wanted: Type): string => this.expr(wanted, scope, 1)
    const other = this.variable()
    return this.either(
      computed,
      ...Array.from({ length: 4 }, () => () => this.block(type, scope, depth - 1)),
      () => this.match(scope, 1, (inner) => this.format(type, inner, depth - 1)),
      () => this.match(scope, 0, (inner) => this.format(type, inner, depth - 1)),
      () =>
        `${this.pick(["union", "union_nondet"])}(${[...this.some(2, f), this.pick(["fail", f()]), f()].join(", ")})`,
      () => `${this.pick(["peek", "bits", "enforce"])}(${f()})`,
      () => `slice(${e(U8)} + 4, ${f()})`,
      () => `with_relative_offset(${e(U32)}, ${e(U32)}, ${f()})`,
      () => `decode_bytes(${e(seq(U8))}, ${f()})`,
      () => `parse_from_view(offset(start, ${e(U16)}), ${f()})`,
      () =>
        `map(${pinned(this.format(other.type, scope, depth - 1), other.type)}, ${this.lambda(other.type, type, scope, 2)})`,
      () => `where(${f()}, ${this.lambda(type, Bool, scope, 2)}, ${this.pick(["require", "expect"])})`,
      () => `byte_order(${e(Bool)}, ${f()})`,
      () => `map(with_bytes(${f()}), x => x.value)`,
      () => `map((enum(u8, { A: 0, B: 1 | 2 }, C), ${f()}), x => x.1)`,
      () => `second(${this.numberRead(this.pick([...integers, ...floats]))}, ${f()})`,
      () => `permit(${f()}, ${e(type)})`,
      () => `${this.define(depth - 1, type, other)}(${e(other.type)}, view start)`,
    )
  }
}
