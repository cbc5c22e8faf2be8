import oracle from "../../compilers/languages/kotlin.ts"
import { testVerdicts } from "../verdicts.ts"

// The verdicts are model-labelled, and kotlinc agrees with each.
testVerdicts("kotlin", oracle, {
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
    thing: "Any",
  },
  goals: {
    Int: {
      takes: [
        "note?.length ?: 0",
        "if (note != null) note?.length ?: 0 else 1",
        'index["a"]!!',
        "thing as? Int ?: 0",
        "if (limit != null) limit else 0",
        'limit ?: error("none")',
        "(1..total).sum()",
      ],
      refuses: ["2147483648", "012", "total / 2.0"],
    },
    Long: {
      takes: ["3000000000", "60 * 60 * 1000", "if (isOpen) 1 else 2", "maxOf(big, 0)"],
      refuses: ["1 + total", "(if (isOpen) 1 else 2) + 1", "limit ?: 0"],
    },
    String: {
      takes: [
        '"$total$title"',
        '"$total€"',
        '"cost: $5"',
        '"${if (isOpen) "on" else "off"}"',
        'sizes.joinToString(separator = "-")',
      ],
      refuses: ['"$totalx"', '"$titleé"', '"$missing"', '"\\d"', '"a" + listOf()'],
    },
    Boolean: {
      takes: [
        "total !in sizes",
        "ratio in 0.0..1.0",
        "big > 0",
        "note is String",
        "sizes == emptyList<Int>()",
      ],
      refuses: ["big == 1", "total == big", "title in sizes", "total is String", "0 < total < 10"],
    },
  },
})

testVerdicts("kotlin", oracle, {
  bindings: {
    words: "List<String>",
    ages: "Map<String, Int>",
    note: "String?",
    thing: "Any",
    manager: "Person?",
    pair: "Pair<String?, Int>",
    length: "Boolean",
  },
  goals: {
    "List<String>": {
      takes: [
        "words.filter { it.isNotEmpty() }.map(String::trim)",
        'ages.map { (name, age) -> "$name: $age" }',
        "words.mapIndexed { _, log -> log }",
        "words.filter(ages::containsKey)",
        "words.sortedWith(compareBy<String> { it.length }.thenBy { it })",
        "words\n    .map {\n        val first = it.take(1)\n        first + it\n    }\n",
        "listOfNotNull(\n    note,\n    words[0],\n)",
        'buildList { add("a") }',
      ],
      refuses: [
        "words.map { it.length }",
        "words.map { word -> it }",
        "words.map { (a, b) -> a }",
        "words.map(String::length)",
        "words.sortedWith(compareBy { it.length }.thenBy { it })",
      ],
    },
    Int: {
      takes: [
        "words.fold(0) { sum, word -> sum + word.length }",
        "note?.let { it.length } ?: 0",
        "with(words) { size + this.size }",
        "if (note.isNullOrEmpty()) 0 else note.length",
        "if (manager?.email != null) manager.email.length else 0",
        "if (thing !is String) {\n    0\n} else {\n    thing.length\n}",
        "when (thing) {\n    is String -> thing.length\n    is Person -> thing.age\n    else -> 0\n}",
        'when (val age = ages["a"]) { null -> 0; in 1..9 -> age; else -> error("old") }',
        "when { note == null -> 0; else -> note.length }",
        "try { words[0].toInt() } catch (e: NumberFormatException) { 0 }",
      ],
      refuses: [
        "words.sumOf { it }",
        'with("a") { length }',
        "if (note == null) note.length else 0",
        "if (pair.first != null) pair.first.length else 0",
        "when (thing) { is String, is Int -> thing.length; else -> 0 }",
        "when (note) { null -> 0 }",
        "when (note) { 1 -> 0; else -> 1 }",
        "words.size\n    * 2",
      ],
    },
  },
})

testVerdicts("kotlin", oracle, {
  bindings: { args: "Array<String>" },
  goals: {
    "Any?": {
      takes: ["args ?: args", "generateSequence(1) { it + 1 }"],
      refuses: ["args ?: args.toSet()", "generateSequence(null) { 0 }"],
    },
  },
})
