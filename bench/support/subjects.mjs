// What the mask benchmarks write in each language. In a template, `$type` stands for an expression of that type.

const camel = ([first, ...rest]) => first + rest.map((word) => word[0].toUpperCase() + word.slice(1)).join("")
const snake = (parts) => parts.join("_")

const ARITHMETIC = ["$digits", "$int + $int", "$int * $int", "($int - $int) / $digits"]

const script = {
  join: camel,
  goal: "int",
  types: { int: "number", text: "string", flag: "boolean", ints: "number[]", table: "Map<string, number>" },
  templates: {
    int: [
      ...ARITHMETIC,
      "Math.max($int, $int)",
      "($text).length",
      "$ints[$int]",
      "parseInt($text, 10)",
      "($flag ? $int : $int)",
      "($table.get($text) ?? 0)",
    ],
    text: ['"$words"', "($text).trim()", "($text).slice(0, $int)", "String($int)", '$text + " " + $text'],
    flag: ["$ints.length > $digits", "$int < $int", "($text).startsWith($text)", "$flag && $flag"],
  },
}

/** Each subject's types, as its language writes them, and its templates. The first template is a leaf. */
export const SUBJECTS = {
  hole: {
    join: snake,
    goal: "int",
    types: { int: "u32be", byte: "u8", ints: "repeat(u32be)", points: "repeat({ x <- u32be, y <- u32be })" },
    templates: {
      int: [
        ...ARITHMETIC,
        "as_u32($byte)",
        "seq_length($points)",
        "$ints[$int]",
        "$points[$int].x",
        "($int << $digits) & $int",
      ],
      byte: ["$digits", "$byte & $digits", "as_u8($int)"],
    },
  },
  typescript: script,
  javascript: script,
  rust: {
    join: snake,
    goal: "int",
    types: { int: "usize", text: "&str", flag: "bool", ints: "Vec<usize>", maybe: "Option<usize>" },
    templates: {
      int: [
        "$ints.len()",
        "$int + $digits",
        "$int * $int",
        "($int - $int) / $digits",
        "std::cmp::max($int, $int)",
        "$text.len()",
        "$ints[$int]",
        "$maybe.unwrap_or($int)",
        "(if $flag { $int } else { $int })",
      ],
      text: ['"$words"', "$text.trim()"],
      flag: ["$ints.is_empty()", "$int > $int", "$text.starts_with($text)", "$flag && $flag"],
    },
  },
  python: {
    join: snake,
    goal: "int",
    types: { int: "int", text: "str", flag: "bool", ints: "list[int]", table: "dict[str, int]" },
    templates: {
      int: [
        "$digits",
        "$int + $int",
        "$int * $int",
        "($int - $int) // $digits",
        "max($int, $int)",
        "len($text)",
        "$ints[$int]",
        "int($text)",
        "($int if $flag else $int)",
        "$table.get($text, 0)",
      ],
      text: ['"$words"', "$text.strip()", "str($int)", '$text + " " + $text'],
      flag: ["len($ints) > $digits", "$int < $int", "($text).startswith($text)", "$flag and $flag"],
    },
  },
  go: {
    join: camel,
    goal: "int",
    types: { int: "int", text: "string", flag: "bool", ints: "[]int", table: "map[string]int" },
    templates: {
      int: [
        "len($ints)",
        "$int + $digits",
        "$int * $int",
        "($int - $int) / $digits",
        "len($text)",
        "$ints[$int]",
        "$table[$text]",
        "strings.Index($text, $text)",
      ],
      text: [
        'strings.ToUpper("$words")',
        "strings.TrimSpace($text)",
        "strconv.Itoa($int)",
        '$text + " " + $text',
        "strconv.FormatBool($flag)",
      ],
      flag: ["len($ints) > $digits", "$int < $int", "strings.HasPrefix($text, $text)", "$flag && $flag"],
    },
  },
  java: {
    join: camel,
    goal: "int",
    types: { int: "int", text: "String", flag: "boolean", ints: "int[]", table: "Map<String, Integer>" },
    templates: {
      int: [
        ...ARITHMETIC,
        "Math.max($int, $int)",
        "($text).length()",
        "$ints[$int]",
        "Integer.parseInt($text)",
        "($flag ? $int : $int)",
        "$table.getOrDefault($text, 0)",
      ],
      text: [
        '"$words"',
        "($text).trim()",
        "($text).substring(0, $int)",
        "String.valueOf($int)",
        '$text + " " + $text',
      ],
      flag: ["$ints.length > $digits", "$int < $int", "($text).startsWith($text)", "$flag && $flag"],
    },
  },
  cpp: {
    join: snake,
    goal: "int",
    types: {
      int: "int",
      text: "std::string",
      flag: "bool",
      ints: "std::vector<int>",
      maybe: "std::optional<int>",
    },
    templates: {
      int: [
        "$ints.front()",
        "$int + $digits",
        "$int * $int",
        "($int - $int) / $digits",
        "std::max($int, $int)",
        "std::stoi($text)",
        "$ints[$int]",
        "($flag ? $int : $int)",
        "$maybe.value_or($int)",
      ],
      text: [
        'std::string("$words")',
        "($text).substr(0, $int)",
        "std::to_string($int)",
        '$text + " " + $text',
      ],
      flag: ["$ints.empty()", "$int < $int", "($text).starts_with($text)", "$flag && $flag"],
    },
  },
  csharp: {
    join: camel,
    goal: "int",
    types: { int: "int", text: "string", flag: "bool", ints: "List<int>", table: "Dictionary<string, int>" },
    templates: {
      int: [
        ...ARITHMETIC,
        "Math.Max($int, $int)",
        "($text).Length",
        "$ints[$int]",
        "int.Parse($text)",
        "($flag ? $int : $int)",
        "$table[$text]",
      ],
      text: [
        '"$words"',
        "($text).Trim()",
        "($text).Substring(0, $int)",
        "($int).ToString()",
        '$text + " " + $text',
      ],
      flag: ["$ints.Count > $digits", "$int < $int", "($text).StartsWith($text)", "$flag && $flag"],
    },
  },
  kotlin: {
    join: camel,
    goal: "int",
    types: { int: "Int", text: "String", flag: "Boolean", ints: "List<Int>", table: "Map<String, Int>" },
    templates: {
      int: [
        ...ARITHMETIC,
        "maxOf($int, $int)",
        "($text).length",
        "$ints[$int]",
        "($text).toInt()",
        "(if ($flag) $int else $int)",
        "($table[$text] ?: 0)",
      ],
      text: ['"$words"', "($text).trim()", "($text).take($int)", "($int).toString()", '$text + " " + $text'],
      flag: ["$ints.size > $digits", "$int < $int", "($text).startsWith($text)", "$flag && $flag"],
    },
  },
  zig: {
    join: snake,
    goal: "int",
    types: { int: "usize", text: "[]const u8", flag: "bool", ints: "[]const usize", maybe: "?usize" },
    templates: {
      int: [
        "$ints.len",
        "$int + $digits",
        "$int * $int",
        "($int - $int) / $digits",
        "@max($int, $int)",
        "$text.len",
        "$ints[$int]",
        "(if ($flag) $int else $int)",
        "($maybe orelse $int)",
      ],
      flag: ["$ints.len > $digits", "$int < $int", 'std.mem.eql(u8, $text, "$words")', "$flag and $flag"],
    },
  },
}
