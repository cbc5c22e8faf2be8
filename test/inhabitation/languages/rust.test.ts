import oracle from "../../compilers/languages/rust.ts"
import { testVerdicts } from "../verdicts.ts"

// The verdicts are the compiler's.
testVerdicts("rust", oracle, {
  bindings: {
    total: "i32",
    queue: "&mut Vec<i32>",
    at: "usize",
    title: "&str",
    label: "String",
    sizes: "Vec<i32>",
    limit: "Option<i32>",
    ranks: "HashMap<String, i32>",
  },
  goals: {
    i32: {
      takes: [
        "0b10_i32",
        "(total, Some(1)).0",
        "2i32.pow(3)",
        "0.max(total)",
        "sizes.iter().sum()",
        "title.parse().unwrap_or(0)",
        "ranks[&label]",
        "sizes.first().unwrap() + 1",
      ],
      refuses: [
        "2.pow(3)",
        "(total, None).0",
        "ranks[label]",
        "sizes.first().unwrap().max(3)",
        "total + title.parse().unwrap()",
        "sizes[0u8.into()]",
      ],
    },
    bool: {
      takes: ["(total as usize) < at", "title == label", "limit == None", "(1..10).contains(&total)"],
      refuses: [
        "total as usize < at",
        "queue.cmp(&sizes).is_lt()",
        "1 + total as usize < at",
        "label < title",
        "1 < total < 3",
        "title.contains(label)",
      ],
    },
    String: {
      takes: ['format!("{total:>4} {{}} {:?}", limit)', "title.chars().rev().collect()", 'label + "\\u{e9}"'],
      refuses: [
        'format!("{limit}")',
        'format!("{} {}", total)',
        'format!("a", total)',
        "title.clone()",
        "label + label",
      ],
    },
  },
})
