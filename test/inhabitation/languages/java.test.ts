import oracle from "../../compilers/languages/java.ts"
import { testVerdicts } from "../verdicts.ts"

// The verdicts are those of javac 17.
testVerdicts("java", oracle, {
  bindings: {
    total: "int",
    stamp: "long",
    flags: "byte",
    open: "boolean",
    limit: "Integer",
    title: "String",
    sizes: "int[]",
    anything: "Object",
    tags: "List<String>",
    index: "Map<String, List<Integer>>",
    note: "Optional<String>",
  },
  goals: {
    int: {
      takes: [
        "0xFFFFFFFF",
        "-2147483648",
        "title.charAt(0) - '0'",
        "(int) anything",
        "(int) -stamp",
        "index.get(title).remove(0)",
        "Arrays.stream(sizes).max().orElse(limit)",
      ],
      refuses: [
        "2147483648",
        "09",
        "total * stamp",
        "(Integer) -1",
        "Math.round(1.5)",
        "index.get(title).remove(limit)",
        "new int[2][0]",
      ],
    },
    byte: { takes: ["-128", "open ? flags : 0"], refuses: ["128", "flags + 1"] },
    char: { takes: ["'a' + 1", "'\\u00e9'"], refuses: ["'\\u000a'", "'a' + total"] },
    Integer: { takes: ["open ? total : null"], refuses: ["open ? 'a' : 0", "flags"] },
    boolean: {
      takes: ["anything instanceof String", "limit == stamp", "Arrays.equals(sizes, new int[] {1, 2,})"],
      refuses: [
        "title instanceof Integer",
        "limit == Long.valueOf(1)",
        "1e999 > 0",
        "tags.getClass() == title.getClass()",
      ],
    },
    String: {
      takes: [
        'total + 1 + "\\t\\101"',
        'tags.stream().collect(Collectors.joining(", "))',
        "note.orElse(null)",
      ],
      refuses: [
        "firstOf(List.of()) + 0",
        "null + null",
        "new String(null)",
        "new StringBuilder().append(null).toString()",
      ],
    },
    "List<Number>": {
      takes: ["List.of(1, 2.5)", 'new ArrayList<>(index.get("a"))', "new LinkedList<Number>()"],
      refuses: ['List.of(1, "a")', 'index.get("a")'],
    },
    "List<Integer>": {
      takes: [
        "tags.stream()\n    .map(String::length)\n    .toList()",
        "index.computeIfAbsent(title, k -> new ArrayList<>())",
        "Arrays.stream(sizes).boxed().filter(x -> x > total).collect(Collectors.toList())",
      ],
      refuses: ["tags.stream().map(title -> 1).toList()", "tags.stream().map(String::trim).toList()"],
    },
    "Map<Integer, Long>": {
      takes: ["tags.stream().collect(Collectors.groupingBy(String::length, Collectors.counting()))"],
      refuses: ["tags.stream().collect(Collectors.toMap(String::length, String::length))"],
    },
    "Comparator<String>": {
      takes: [
        "Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder())",
        "Comparator.comparing(s -> s.length())",
        "(a, b) -> a.length() - b.length()",
      ],
      refuses: ["Comparator.comparing(s -> s.length()).reversed()"],
    },
    "Consumer<String>": {
      takes: ["s -> tags.add(s)", "tags::add", "System.out::println", "s -> {}"],
      refuses: ["s -> s", "s -> (tags.add(s))"],
    },
    "Function<Integer, String>": {
      takes: ["String::valueOf", "tags::get"],
      refuses: ["Integer::toString", "_ -> title"],
    },
    "Predicate<Object>": {
      takes: ["x -> x instanceof String s && s.isEmpty()", "x -> !(x instanceof Integer i) || i > 0"],
      refuses: ["x -> x instanceof String s || s.isEmpty()", "x -> title instanceof String s"],
    },
  },
})

testVerdicts("java", oracle, {
  bindings: { amounts: "List<? extends Number>", things: "Set<Object>", crew: "List<Person>" },
  goals: {
    "List<Number>": {
      takes: ["List.of(amounts.stream().map(x -> x).findFirst().get())"],
      refuses: ["amounts.stream().map(x -> x).toList()"],
    },
    boolean: {
      takes: ["crew != things.toArray(x -> new Object[x])[0]", "crew instanceof List<?> == true"],
      refuses: ["crew != things.toArray(x -> new String[x])[0]", "crew instanceof List<?>==true"],
    },
  },
})
