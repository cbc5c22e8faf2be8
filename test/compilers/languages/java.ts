import type { Oracle } from "../oracle.ts"

const PACKAGES = "util util.function util.stream util.concurrent util.concurrent.atomic math nio.charset"

const oracle: Oracle = {
  scenes: [
    {
      bindings: {
        total: "int",
        stamp: "long",
        ratio: "double",
        weight: "float",
        flags: "byte",
        port: "short",
        initial: "char",
        open: "boolean",
        limit: "Integer",
        title: "String",
        sizes: "int[]",
        anything: "Object",
      },
      goals: ["int", "long", "double", "byte", "char", "boolean", "Long", "String", "Object", "byte[][]"],
    },
    {
      bindings: {
        tags: "List<String>",
        seen: "Set<Long>",
        index: "Map<String, List<Integer>>",
        ranks: "TreeMap<String, Double>",
        amounts: "List<? extends Number>",
        note: "Optional<String>",
        render: "Function<Integer, String>",
        price: "BigDecimal",
        owner: "Person",
        staff: "Person[]",
        box: "Box<String>",
      },
      goals: [
        "List<String>",
        "Collection<? extends Number>",
        "Map<String, Integer>",
        "Optional<Person>",
        "Person",
        "String",
        "boolean",
        "double",
      ],
    },
  ],
  library: {
    types: {
      Person: {
        fields: { name: "String", age: "int" },
        methods: { greet: { parameters: ["String", "long"], returns: "String" } },
      },
      Box: {
        parameters: ["T"],
        fields: { content: "T" },
        methods: { replace: { parameters: ["T"], returns: "Box<T>" } },
      },
    },
    functions: {
      "new Person": { parameters: ["String"], returns: "Person" },
      firstOf: { typeParameters: ["T"], parameters: ["List<T>"], returns: "T" },
    },
  },
  probe: ["javac", "-version"],
  install: "Install a JDK, version 17 or later.",
  file: "Cases.java",
  header: `${PACKAGES.replaceAll(/\S+/g, "import java.$&.*;")}
class Person { String name; int age; Person(String name) {} String greet(String word, long times) { return word; } }
class Box<T> { T content; Box<T> replace(T next) { return this; } }
class Cases {
static <T> T firstOf(List<T> items) { return items.get(0); }`,
  footer: "}",
  declare(name, { bindings, goal, text }) {
    const parameters = Object.entries(bindings).map(([binding, type]) => `${type} ${binding}`)
    return `void ${name}(${parameters.join(", ")}) { ${goal} it = ${text}; }`
  },
  command: ["javac", "-encoding", "UTF-8", "-nowarn", "-proc:none", "-Xmaxerrs", "100000", "Cases.java"],
  errors: /^Cases\.java:(\d+): error: (.*)/gm,
}

export default oracle
