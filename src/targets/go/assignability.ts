// The Go specification's assignability. Nothing varies, so all of it is coercion.
import { has, nullType, unknownType } from "../types/forms.ts"
import { MAX_TYPE_DEPTH } from "../types/spelling/refusal.ts"
import { childAt, type Type } from "../types/type.ts"
import { fitsAnyNumber } from "../types/rules/constants.ts"
import type { RuleRelation, Rules, RuleScope } from "../types/rules/rules.ts"

const library = `
  error ~= interface{ Error() string }
  fmt.Stringer ~= interface{ String() string }
  io.Reader ~= interface{ Read([]byte) (int, error) }
  io.Writer ~= interface{ Write([]byte) (int, error) }
  io.Closer ~= interface{ Close() error }
  io.ReadWriter ~= interface{ io.Reader;io.Writer }
  io.ReadCloser ~= interface{ io.Reader;io.Closer }
  io.WriteCloser ~= interface{ io.Writer;io.Closer }
  io.ReadWriteCloser ~= interface{ io.Reader;io.Writer;io.Closer }
  context.Context ~= interface{ Deadline() (time.Time, bool);Done() <-chan struct{};Err() error;Value(any) any }
  iter.Seq[V] ~= func(func(V) bool)
  iter.Seq2[K, V] ~= func(func(K, V) bool)
  time.Duration ~= int64
  time.Month; time.Weekday ~= int
  net.IP ~= []byte
  http.Header; url.Values ~= map[string][]string
  time.Time; time.Duration; time.Month; time.Weekday; net.IP; *time.Location; *regexp.Regexp <: fmt.Stringer
  *bytes.Buffer <: io.ReadWriter; fmt.Stringer
  *strings.Builder <: io.Writer; fmt.Stringer
  *strings.Reader; *bytes.Reader; *bufio.Reader <: io.Reader
  *bufio.Writer <: io.Writer
  *os.File <: io.ReadWriteCloser
  bytes.Buffer; bytes.Reader; strings.Builder; strings.Reader; bufio.Reader; bufio.Writer; os.File
  strings.Replacer; regexp.Regexp; time.Location; unicode.RangeTable
`

/** Bounds the embedding of generic types whose arguments grow. */
const MAX_EMBEDDED = 1000
const NILABLE = ["pointer", "function", "list", "map", "channel"]

export function isInterface(type: Type, scope: RuleScope): boolean {
  const shape = scope.underlying(type)
  return (
    shape === unknownType ||
    (shape.kind === "record" && shape.name === "interface") ||
    scope.isStructural(type)
  )
}

/** Every method of a type, through embedding, and for a pointer those of its target too. */
function methodsOf(type: Type, scope: RuleScope): Type[] {
  const target = type.kind === "pointer" ? scope.resolve(childAt(type)) : undefined
  const owners = new Set(
    target && target.kind !== "pointer" && !isInterface(target, scope) ? [type, target] : [type],
  )
  const methods: Type[] = []
  for (const owner of owners) {
    const shape = scope.underlying(owner)
    const members = [...scope.declared(owner, "members"), ...(shape.kind === "record" ? shape.children : [])]
    methods.push(...members.filter((member) => has(member, "method")))
    const embedded = members.flatMap((member) =>
      member.kind !== "field" ? member : member.name === "" ? member.children : [],
    )
    for (const inner of [...embedded, ...scope.parents(owner)])
      if (inner.depth <= MAX_TYPE_DEPTH && owners.size < MAX_EMBEDDED) owners.add(scope.resolve(inner))
  }
  return methods
}

function coerces(from: Type, to: Type, relation: RuleRelation): boolean {
  const { scope } = relation
  const [source, target] = [scope.underlying(from), scope.underlying(to)]
  if (from === nullType) return NILABLE.includes(target.kind) || isInterface(to, scope)
  if (from.kind === "constant") return false
  if (isInterface(to, scope)) {
    const methods = methodsOf(from, scope)
    const isUnderstood = target.children.every(
      (member) => member.kind === "field" || isInterface(member, scope),
    )
    return (
      isUnderstood &&
      methodsOf(to, scope).every((wanted) => methods.some((found) => relation.same(found, wanted)))
    )
  }
  if ([from, to].every(({ kind }) => kind === "named" || kind === "primitive")) return false
  const narrowsChannel = source.kind === "channel" && source.name === "" && target.kind === "channel"
  return narrowsChannel ? relation.same(childAt(source), childAt(target)) : relation.same(source, target)
}

export const go: Rules = {
  library,
  defaults: { integer: "int", float: "float64", char: "rune", string: "string", boolean: "bool" },
  adopts: (constant, target, scope) => {
    const underlying = scope.underlying(target)
    return (
      fitsAnyNumber(constant, underlying) ||
      (underlying.kind === "primitive" && underlying.name === constant.name)
    )
  },
  // A constant has the root only through its default type, which it may overflow.
  root: (type) =>
    type.kind === "constant" || type.kind === "tuple" || type.name === "void" ? undefined : unknownType,
  coerces,
}
