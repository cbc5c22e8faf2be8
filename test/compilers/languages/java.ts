import type { Oracle } from "../oracle.ts"

const PACKAGES = "util util.function util.stream util.concurrent util.concurrent.atomic math nio.charset"

const SNIPPETS = `
x -> x | y ->  | (a, b) ->  | () ->  | (String s) -> s | x | y | a | b | String:: | Integer:: | Person:: | Map.Entry:: | title:: | tags::
tags.stream().map(x -> x | tags.stream().collect(Collectors. | crew.stream().sorted(Comparator. | note.map(y ->  | index.merge(title, null, (a, b) -> 
title.chars().filter(c -> c | title.lines().map(x -> x | Arrays.stream(sizes).mapToObj(y ->  | Optional.of(1).map(y -> y | Stream.of("").reduce((a, b) -> 
Stream.of(1.5).collect(Collectors.groupingBy(x ->  | Stream.of("").collect(Collectors.toMap(String:: | IntStream.of(1).map(Math:: | Stream.of(1L).map(Long::
Optional.of("").filter(x ->  | Optional.of(2L).map(x ->  | Stream.of(true).anyMatch(y ->  | IntStream.of().map(c -> c | Stream.generate(() -> 
amounts.stream().map(x -> x | Stream.of(owner).max(Comparator.comparing(x -> x. | index.entrySet().stream().map(x -> x.
.stream(). | .map( | .filter( | .flatMap( | .sorted( | .forEach( | .collect(Collectors. | .reversed() | .thenComparing( | Collectors. | Comparator.comparing(
anything instanceof String s | anything instanceof Integer i &&  | !(anything instanceof Number k) |  instanceof  | s. | i | k.
`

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
    {
      bindings: {
        tags: "List<String>",
        index: "Map<String, List<Integer>>",
        note: "Optional<String>",
        title: "String",
        sizes: "int[]",
        anything: "Object",
        crew: "List<Person>",
        order: "Comparator<String>",
      },
      goals: [
        "Function<String, Integer>",
        "Function<Integer, Supplier<String>>",
        "Predicate<Object>",
        "Consumer<String>",
        "BinaryOperator<Integer>",
        "Comparator<Person>",
        "Comparator<Map.Entry<String, Integer>>",
        "Collector<String, ?, Map<Integer, Long>>",
        "Map<Object, List<String>>",
        "TreeSet<String>",
        "Object",
      ],
    },
  ],
  lambdas: {
    snippets: SNIPPETS.split(/\n| \| /).filter(Boolean),
    sign: /->|::/,
  },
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
