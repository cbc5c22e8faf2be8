import type { Oracle } from "../oracle.ts"

const HEADERS = `algorithm any array cctype cfloat climits cmath cstdint cstdlib cstring deque functional iostream
  limits list map memory numbers numeric optional queue set span sstream stack stdexcept string string_view tuple
  unordered_map unordered_set utility variant vector`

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
  ],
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
