import { testVerdicts } from "../verdicts.ts"
import oracle from "../../compilers/languages/cpp.ts"

// Each verdict is that of g++ 12.
testVerdicts("cpp", oracle, {
  bindings: {
    n: "int",
    ratio: "double",
    title: "std::string",
    sizes: "std::vector<int>",
    limit: "std::optional<int>",
    ranks: "const std::map<std::string, int>&",
    guest: "const Person&",
    only: "std::unique_ptr<int>",
  },
  goals: {
    int: {
      takes: [
        "0xFE & n",
        "std::max(n, 0) % 3",
        "std::min<std::size_t>(n, sizes.size())",
        "*std::max_element(sizes.begin(), sizes.end())",
        'ranks.at("a") + ranks.begin()->second',
        "(double(n)) + *only",
        "limit == 3 ? *limit : guest.age",
      ],
      refuses: [
        "0xe+1",
        "ratio % 2",
        "std::max(n, ratio)",
        "std::abs(sizes.size())",
        "int{ratio}",
        "(int()) + 1",
        "(int(double(n))) + 1",
        'ranks["a"]',
        "guest.grow(1)",
        "++guest.age",
      ],
    },
    "std::string": {
      takes: [
        String.raw`"\x41\n" "\101"`,
        'n ? title : "none"',
        "std::string(title.rbegin(), title.rend())",
        'guest.greet("a")',
      ],
      refuses: ["title + 1", 'guest.name.append("a")', "std::string_view(title)", 'std::max(title, "a")'],
    },
    "std::vector<float>": {
      takes: ["{1, -2.5}", "std::vector<float>(3, n)"],
      refuses: ["{n}", "n ? {} : {}", "sizes"],
    },
    Person: { takes: ["{title, 1}", 'Person{.name = "a", .age = n}'], refuses: ['Person{1, "a"}'] },
    "std::unique_ptr<int>": { takes: ["std::move(only)", "std::make_unique<int>(n)"], refuses: ["only"] },
    "int&": { takes: ["sizes[0]", "*limit"], refuses: ["n + 1", "guest.age"] },
  },
})
