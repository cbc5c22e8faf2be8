import type { Oracle } from "../oracle.ts"

const HEADERS = `algorithm any array cctype cfloat climits cmath cstdint cstdlib cstring deque functional iostream
  iterator limits list map memory numbers numeric optional queue ranges set span sstream stack stdexcept string
  string_view tuple unordered_map unordered_set utility variant vector`

const oracle: Oracle = {
  scenes: [
    {
      bindings: {
        total: "int",
        offset: "std::size_t",
        ratio: "double",
        title: "std::string",
        is_open: "bool",
        sizes: "std::vector<int>",
        tags: "const std::vector<std::string>&",
        ranks: "std::map<std::string, int>",
        limit: "std::optional<int>",
        render: "std::function<std::string(int)>",
      },
      goals: [
        "int",
        "double",
        "bool",
        "std::string",
        "std::vector<int>",
        "std::optional<int>",
        "std::map<std::string, int>",
        "void",
      ],
    },
    {
      bindings: {
        letter: "char",
        octet: "std::uint8_t",
        big: "long long",
        mask: "unsigned",
        scale: "const float",
        label: "std::string_view",
        raw: "const char*",
        flags: "std::vector<bool>",
        seen: "std::unordered_set<long>",
        grid: "std::array<short, 3>",
        entry: "std::pair<std::string, double>",
        cells: "std::span<const int>",
      },
      goals: [
        "char",
        "const char*",
        "std::string_view",
        "std::vector<float>",
        "std::pair<std::string, double>",
        "long long&",
      ],
    },
    {
      bindings: {
        owner: "Person",
        guest: "const Person&",
        staff: "std::vector<Person>",
        boss: "Person*",
        shared: "std::shared_ptr<Person>",
        only: "std::unique_ptr<int>",
        note: "std::optional<std::string>",
        either: "std::variant<int, std::string>",
        lookup: "const std::unordered_map<int, std::string>&",
        update: "bool (*)(int&, const std::string&)",
      },
      goals: [
        "Person",
        "const Person*",
        "std::string",
        "bool",
        "std::unique_ptr<int>",
        "std::tuple<int, std::string>",
      ],
    },
    {
      bindings: {
        total: "int",
        title: "std::string",
        sizes: "std::vector<int>",
        tags: "const std::vector<std::string>&",
        ranks: "std::map<std::string, int>",
        staff: "std::vector<Person>",
        only: "std::unique_ptr<int>",
        queue: "std::list<double>",
        keeps: "std::function<bool(int)>",
      },
      goals: [
        "std::function<int(int)>",
        "std::function<bool(const Person&, std::string)>",
        "std::function<void(int&)>",
        "std::function<std::string()>",
        "double (*)(int, const std::string&)",
        "std::vector<int>::const_iterator",
        "long",
        "void",
      ],
    },
  ],
  lambdas: {
    snippets: [
      ...["sizes", "tags", "ranks", "staff", "flags", "cells", "lookup", "seen"].flatMap((range) => [
        `std::ranges::any_of(${range},[`,
        `std::ranges::count_if(${range},[&](auto x){return `,
        `std::ranges::max(${range},{},[`,
      ]),
      ...["sizes", "staff", "label", "grid"].flatMap((range) =>
        ["find_if", "sort", "accumulate", "transform"].map(
          (name) => `std::${name}(${range}.begin(),${range}.end(),`,
        ),
      ),
      "std::erase_if(staff,[",
      "std::max(1,2,[",
      "std::max(1,2,[=](int x,auto y){return ",
      'std::all_of("","",[',
      'std::count_if("","",[](char x){return ',
      ..."[&](|[=](|[](|](|const auto& x|auto x|int x|auto y|mutable|{return |x|x.|y".split("|"),
    ],
    sign: /[\])>\w]\s*\{\s*return\b/,
  },
  library: {
    types: {
      Person: {
        fields: { name: "std::string", age: "int" },
        methods: { greet: "std::string(std::string_view) const", grow: "int(int)" },
      },
    },
    functions: { find_person: "std::optional<Person>(int)" },
  },
  probe: ["g++", "--version"],
  install: "Install g++ 12 or later.",
  file: "cases.cpp",
  header: `${HEADERS.split(/\s+/)
    .map((name) => `#include <${name}>`)
    .join("\n")}
template <class T> using Is = T;
struct Person { std::string name; int age; std::string greet(std::string_view) const; int grow(int); };
std::optional<Person> find_person(int);`,
  declare(name, { bindings, goal, text }) {
    const parameters = Object.entries(bindings).map(([each, type]) => `Is<${type}> ${each}`)
    const body = goal === "void" ? `return ${text};` : `Is<${goal}> it = ${text};`
    return `void ${name}(${parameters.join(", ")}) { ${body} }`
  },
  command: [
    "g++",
    "-std=c++20",
    "-fsyntax-only",
    "-Werror=narrowing",
    "-fno-diagnostics-show-caret",
    "cases.cpp",
  ],
  // An error inside a template is reported in its header, after the line that asked for it.
  errors: /^cases\.cpp:(\d+):\d+: +(?:error: |required from here\n(?=.*error: ))(.*)/gm,
}

export default oracle
