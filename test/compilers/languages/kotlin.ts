import type { Oracle } from "../oracle.ts"

const oracle: Oracle = {
  scenes: [
    {
      bindings: {
        total: "Int",
        big: "Long",
        ratio: "Double",
        title: "String",
        isOpen: "Boolean",
        sizes: "List<Int>",
        note: "String?",
        limit: "Int?",
        index: "Map<String, Int>",
        render: "(Int) -> String",
      },
      goals: ["Int", "Long", "Double", "String", "Boolean", "List<Long>", "Map<String, Int>", "Int?"],
    },
    {
      bindings: {
        owner: "Person",
        staff: "MutableList<Person>",
        manager: "Person?",
        tiny: "Byte",
        scale: "Float",
        mask: "UInt",
        letter: "Char",
        pair: "Pair<Int, String>",
        seen: "Set<String>",
        args: "Array<String>",
        thing: "Any",
        box: "Box<String>",
      },
      goals: [
        "Person",
        "Byte",
        "Float",
        "String",
        "Boolean",
        "MutableList<String>",
        "Pair<Int, String>",
        "Any?",
      ],
    },
    {
      bindings: {
        words: "List<String>",
        grid: "List<List<Int>>",
        pairs: "List<Pair<String, Int>>",
        groups: "Map<String, List<Int>>",
        cache: "MutableMap<String, Int>",
        counts: "IntArray",
        lines: "Sequence<String>",
        value: "Any?",
        note: "String?",
        owner: "Person",
        manager: "Person?",
      },
      goals: [
        "Int",
        "String",
        "Boolean",
        "List<String>",
        "Map<String, List<Int>>",
        "(String) -> Int",
        "Comparator<String>",
        "Unit",
      ],
    },
  ],
  lambdas: {
    snippets: [
      ...`let also apply run takeIf map filter flatMap mapNotNull any count sumOf maxOf sortedBy groupBy associate
        associateWith forEach joinToString mapValues`
        .split(/\s+/)
        .flatMap((name) => [`.${name} { `, `.${name} { it`]),

      "?.let { it",
      ".fold(0) { a, b -> ",
      ".map { (a, b) -> ",
      ".reduce { a, b -> ",
      ".mapIndexed { a, b -> ",
      ".map(",
      ".filter(",
      ".let(",
      ".sumOf(",
      "String::",
      "Int::",
      "::",
      ".sortedWith(compareBy { it",

      "run { ",
      "with(",
      "buildString { ",
      "buildList { ",
      "{ val a = ",
      "this",
      "it",
      "it",
      "a",
      " }",
      " }",

      "when (",
      "when { ",
      "when (val a = ",
      ") { ",
      "is String -> ",
      "null -> ",
      " -> ",
      "else -> ",
      "try { ",
      "if (note != null) note",
      "if (value is String) value",
      "manager?.email != null && manager",
      " != null && ",
      " == null || ",
      " is Int && ",
      " !is String || ",
      "\n",
      "\n    ",
      "; ",
    ],
    sign: /(?<!\$)\{|::/,
  },
  library: {
    types: {
      Person: { fields: { name: "String", age: "Int", email: "String?" } },
      Box: { parameters: ["T"], fields: { content: "T" }, methods: { replace: "(T) -> Box<T>" } },
    },
    functions: {
      findPerson: "(Int) -> Person?",
      firstOf: { typeParameters: ["T"], parameters: ["List<T>"], returns: "T" },
    },
  },
  probe: ["kotlinc", "-version"],
  install:
    "Run `npm install --prefix test/compilers --no-save kotlin-compiler`, and put test/compilers/node_modules/kotlin-compiler/bin on the PATH.",
  file: "cases.kt",
  header: `import kotlin.math.*
class Person(val name: String, val age: Int, val email: String?)
class Box<T>(val content: T) { fun replace(next: T): Box<T> = Box(next) }
fun findPerson(id: Int): Person? = null
fun <T> firstOf(items: List<T>): T = items[0]`,
  declare(name, { bindings, goal, text }) {
    const parameters = Object.entries(bindings).map(([binding, type]) => `${binding}: ${type}`)
    return `fun ${name}(${parameters.join(", ")}) { val it: ${goal} = ${text}; }`
  },
  command: ["kotlinc", "-J-Xmx2g", "-J-XX:TieredStopAtLevel=1", "-nowarn", "cases.kt", "-d", "out"],
  errors: /^cases\.kt:(\d+):\d+: error: (.*)/gm,
}

export default oracle
