// What the mask benchmarks write in each language. A type is one of `bases`, inside any `wrappers`.
//
// `templates` are listed by a type's outermost part, and those under `any` serve every type. A base's first
// template is its literal. In a template, `$int` is an expression of that type and `@int` is a binding of it.
// `T` is the wrapped type in a wrapper's templates, the type itself under `any`, and any type in a base's.
// `@list` is a binding of a list of `T`.

const camel = ([first, ...rest]) => first + rest.map((word) => word[0].toUpperCase() + word.slice(1)).join("")
const snake = (parts) => parts.join("_")

const INT = ["$digits", "@int + $int", "@int * $int", "(@int - $int) / $digits"]
const REAL = ["$digits.5", "@real * $real", "@real + $real"]
const FLAG = ["true", "@int < $int", "@real >= $real", "$flag && $flag", "!@flag"]
const TEXT = ['"$words"', '@text + " " + $text']

/** A hole's types are written as the formats that give them. */
const hole = {
  join: snake,
  bases: { int: "u32be", byte: "u8", long: "u64le" },
  wrappers: {
    list: (type) => `repeat(${type})`,
    maybe: (type) => `maybe(true, ${type})`,
    pair: (type) => `(${type}, u8)`,
    point: (type) => `{ x <- ${type}, y <- ${type} }`,
  },
  templates: {
    any: ["@list[$int]", "@pair.0", "@point.x"],
    int: [...INT, "as_u32(@byte)", "seq_length(@list)", "(@int << $digits) & $int"],
    byte: ["$digits", "@byte & $byte", "as_u8(@int)"],
    long: ["$digits", "@long + $long", "as_u64(@int) * $long"],
    list: ["[$T, $T]"],
    maybe: ["some($T)"],
    pair: ["($T, $byte)"],
    point: ["{ x: $T, y: $T }"],
  },
}

const script = {
  join: camel,
  bases: { int: "number", text: "string", flag: "boolean", date: "Date" },
  wrappers: {
    list: (type) => (type.includes("|") ? `Array<${type}>` : `${type}[]`),
    map: (type) => `Map<string, ${type}>`,
    maybe: (type) => `${type} | undefined`,
    record: (type) => `{ id: number; value: ${type} }`,
  },
  templates: {
    any: ["@list[$int]", "@flag ? $T : $T", "@map.get($text) ?? @T", "@record.value"],
    int: [
      ...INT,
      "Math.max($int, $int)",
      "@text.length",
      "@list.length",
      "parseInt($text, 10)",
      "@date.getTime()",
    ],
    text: [...TEXT, "@text.trim()", "@text.slice(0, $int)", "String($int)", "`$words ${@int}`"],
    flag: ["true", "@int < $int", "@text.startsWith($text)", "@map.has($text)", "@int > $int && $flag"],
    date: ["new Date()", "new Date($int)"],
    list: ["[$T, $T]", "@list.slice($int)", "[...@list, $T]"],
    maybe: ["@map.get($text)", "@list.at($int)"],
    record: ["{ id: $int, value: $T }"],
  },
}

const python = {
  join: snake,
  bases: { int: "int", real: "float", text: "str", flag: "bool" },
  wrappers: {
    list: (type) => `list[${type}]`,
    map: (type) => `dict[str, ${type}]`,
    maybe: (type) => `${type} | None`,
    pair: (type) => `tuple[${type}, str]`,
  },
  templates: {
    any: ["@list[$int]", "@map[$text]", "@T if $flag else @T", "@pair[0]"],
    int: [
      "$digits",
      "@int + $int",
      "(@int - $int) // $digits",
      "max($int, $int)",
      "len(@list)",
      "int($text)",
    ],
    real: [...REAL, "@int / $int", "math.sqrt($real)"],
    text: [...TEXT, "@text.strip()", "str($int)", 'f"$words {@int}"'],
    flag: ["True", "@int < $int", "@text.startswith($text)", "$text in @map", "@int > $int and $flag"],
    list: ["[$T, $T]", "@list[$int:]", "list(@map.values())", "@list + @list"],
    map: ["{$text: $T}", "dict(@map)"],
    maybe: ["@map.get($text)"],
    pair: ["($T, $text)"],
  },
}

const rust = {
  join: snake,
  bases: { int: "usize", real: "f64", text: "String", flag: "bool" },
  wrappers: {
    list: (type) => `Vec<${type}>`,
    map: (type) => `HashMap<String, ${type}>`,
    maybe: (type) => `Option<${type}>`,
    pair: (type) => `(${type}, usize)`,
  },
  templates: {
    any: ["@list[$int].clone()", "if @flag { $T } else { $T }", "@maybe.unwrap_or($T)", "@pair.0"],
    int: [...INT, "std::cmp::max(@int, $int)", "@text.len()", "@list.len()"],
    real: [...REAL, "@int as f64", "@real.sqrt()"],
    text: ['String::from("$words")', "@text.trim().to_string()", 'format!("$words {}", $int)'],
    flag: [...FLAG, "@list.is_empty()", '@text.starts_with("$words")', "@map.contains_key(&@text)"],
    list: ["vec![$T, $T]", "@list[$int..].to_vec()", "@map.values().cloned().collect()"],
    maybe: ["Some($T)", "@list.first().cloned()", "@map.get(&@text).cloned()"],
    pair: ["($T, $int)"],
  },
}

const go = {
  join: camel,
  bases: { int: "int", real: "float64", text: "string", flag: "bool" },
  wrappers: {
    list: (type) => `[]${type}`,
    map: (type) => `map[string]${type}`,
    maybe: (type) => `*${type}`,
  },
  templates: {
    any: ["@list[$int]", "@map[$text]", "*@maybe"],
    int: [...INT, "len(@list)", "len(@text)", "strings.Index($text, $text)"],
    real: [...REAL, "float64($int)", "math.Sqrt($real)"],
    text: [...TEXT, "strings.TrimSpace($text)", "strconv.Itoa($int)", 'fmt.Sprintf("$words %d", $int)'],
    flag: [...FLAG, "strings.HasPrefix($text, $text)", "@maybe != nil"],
    list: ["append($list, $T)", "@list[$int:]"],
    maybe: ["&@T"],
  },
}

const BOXES = { int: "Integer", double: "Double", boolean: "Boolean" }

const java = {
  join: camel,
  bases: { int: "int", real: "double", text: "String", flag: "boolean" },
  wrappers: {
    list: (type) => `List<${BOXES[type] ?? type}>`,
    map: (type) => `Map<String, ${BOXES[type] ?? type}>`,
    maybe: (type) => `Optional<${BOXES[type] ?? type}>`,
  },
  templates: {
    any: ["@list.get($int)", "$flag ? @T : $T", "@map.getOrDefault($text, $T)", "@maybe.orElse($T)"],
    int: [...INT, "Math.max($int, $int)", "@text.length()", "@list.size()", "Integer.parseInt($text)"],
    real: [...REAL, "Math.sqrt($real)"],
    text: [...TEXT, "@text.trim()", "@text.substring(0, $int)", "String.valueOf(@int)"],
    flag: [...FLAG, "@text.startsWith($text)", "@map.containsKey($text)"],
    list: ["List.of($T, $T)", "@list.subList(0, $int)"],
    map: ["Map.of($text, $T)"],
    maybe: ["Optional.of($T)", "@list.stream().findFirst()"],
  },
}

const cpp = {
  join: snake,
  bases: { int: "int", real: "double", text: "std::string", flag: "bool" },
  wrappers: {
    list: (type) => `std::vector<${type}>`,
    map: (type) => `std::map<std::string, ${type}>`,
    maybe: (type) => `std::optional<${type}>`,
    pair: (type) => `std::pair<${type}, int>`,
  },
  templates: {
    any: ["@list[$int]", "$flag ? @T : @T", "@map.at($text)", "@maybe.value_or($T)", "@pair.first"],
    int: [...INT, "std::max($int, $int)", "std::stoi($text)", "static_cast<int>(@list.size())"],
    real: [...REAL, "std::sqrt($real)"],
    text: ['std::string("$words")', '@text + " " + $text', "@text.substr(0, $int)", "std::to_string($int)"],
    flag: [...FLAG, "@list.empty()", "@text.starts_with($text)", "@map.contains($text)"],
    maybe: ["std::make_optional(@T)"],
    pair: ["std::make_pair(@T, $int)"],
  },
}

const csharp = {
  join: camel,
  bases: { int: "int", real: "double", text: "string", flag: "bool" },
  wrappers: {
    list: (type) => `List<${type}>`,
    map: (type) => `Dictionary<string, ${type}>`,
    array: (type) => `${type}[]`,
  },
  templates: {
    any: ["@list[$int]", "$flag ? $T : $T", "@map[$text]", "@array.First()"],
    int: [...INT, "Math.Max(@int, $int)", "@text.Length", "@list.Count", "int.Parse($text)"],
    real: [...REAL, "Math.Sqrt($real)"],
    text: [...TEXT, "@text.Trim()", "@text.Substring(0, $int)", '$"$words {@int}"'],
    flag: [...FLAG, "@text.StartsWith($text)", "@map.ContainsKey($text)"],
    list: ["@array.ToList()", "@list.Skip($int).ToList()"],
    array: ["new[] { $T, $T }", "@list.ToArray()"],
  },
}

const kotlin = {
  join: camel,
  bases: { int: "Int", real: "Double", text: "String", flag: "Boolean" },
  wrappers: {
    list: (type) => `List<${type}>`,
    map: (type) => `Map<String, ${type}>`,
    maybe: (type) => `${type}?`,
    pair: (type) => `Pair<${type}, Int>`,
  },
  templates: {
    any: ["@list[$int]", "if ($flag) $T else $T", "@map[$text] ?: $T", "@pair.first"],
    int: [...INT, "maxOf($int, $int)", "@text.length", "@list.size", "@text.toInt()"],
    real: [...REAL, "@int.toDouble()", "sqrt($real)"],
    text: [...TEXT, "@text.trim()", "@text.take($int)", '"$words ${@int}"'],
    flag: [...FLAG, "@text.startsWith($text)", "$text in @map"],
    list: ["listOf($T, $T)", "@list.drop($int)", "@map.values.toList()"],
    map: ["mapOf($text to $T)"],
    maybe: ["@map[$text]", "@list.firstOrNull()"],
    pair: ["Pair($T, $int)"],
  },
}

const zig = {
  join: snake,
  bases: { int: "usize", real: "f64", text: "[]const u8", flag: "bool" },
  wrappers: {
    list: (type) => `[]const ${type}`,
    maybe: (type) => `?${type}`,
    pointer: (type) => `*const ${type}`,
  },
  templates: {
    any: ["@list[$int]", "if (@flag) @T else $T", "@maybe orelse @T", "@pointer.*"],
    int: [...INT, "@max(@int, $int)", "@text.len", "@list.len"],
    real: [...REAL, "@sqrt(@real)"],
    text: ['"$words"', "@text[@int..]", 'std.mem.trim(u8, $text, " ")'],
    flag: ["true", "@int < $int", "std.mem.eql(u8, $text, $text)", "@flag and $flag", "@maybe != null"],
    list: ["@list[@int..]"],
    maybe: ["if (@flag) @T else null"],
    pointer: ["&@T"],
  },
}

export const SUBJECTS = {
  hole,
  typescript: script,
  javascript: script,
  python,
  rust,
  go,
  java,
  cpp,
  csharp,
  kotlin,
  zig,
}
