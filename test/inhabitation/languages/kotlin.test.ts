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
