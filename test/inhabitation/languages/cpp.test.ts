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

testVerdicts("cpp", oracle, {
  bindings: {
    n: "int",
    title: "std::string",
    sizes: "std::vector<int>",
    tags: "const std::vector<std::string>&",
    ranks: "std::map<std::string, int>",
    staff: "std::vector<Person>",
    only: "std::unique_ptr<int>",
    keeps: "std::function<bool(int)>",
  },
  goals: {
    "std::function<int(int)>": {
      takes: [
        "[n](int x) { return x + n; }",
        "[=, &ranks](const auto& x) -> long { return ranks[title] * x; }",
        "[count = n](double) mutable { return ++count; }",
        "[&only](auto x) { return *only + x; }",
      ],
      refuses: [
        "[](int x) { return x + n; }",
        "[title](int x) { return n; }",
        "[=](int x) { return ++n; }",
        "[=](int x) { return *only; }",
        "[only](int x) { return x; }",
        "[n, n](int x) { return x; }",
        "[n](int n) { return n; }",
        "[&, &n](int x) { return x; }",
        "[a = 1, b = a](int x) { return x; }",
        "[](int& x) { return x; }",
        "[](std::string x) { return 1; }",
        "[](int x) { return {x}; }",
      ],
    },
    "std::function<void(int)>": {
      takes: ["[&](int x) { sizes.push_back(x); }"],
      refuses: ["[](int x) { int(x); }"],
    },
    "int (*)(int)": {
      takes: ["[](int x) { return x; }"],
      refuses: ["[n](int x) { return n; }", "[](int x) { return 1.5; }"],
    },
    long: {
      takes: [
        "std::count_if(tags.begin(), tags.end(),\n    [&](std::string_view tag) {\n      return tag == title;\n    })",
        "std::ranges::count_if(sizes, keeps)",
        "std::ranges::count(staff, n, &Person::age)",
        "std::ranges::max(ranks | std::views::values)",
        "std::ranges::min_element(staff, {}, [](const Person& each) { return each.name; })->age",
        "std::accumulate(ranks.begin(), ranks.end(), 0L, [](long sum, auto& rank) { return sum + rank.second; })",
        "std::reduce(sizes.begin(), sizes.end(), 1, std::multiplies<>{})",
        "std::set<int>(sizes.begin(), sizes.end()).size()",
        "std::erase_if(sizes, [n](int x) { return std::tie(x, n) < std::tie(n, x); })",
      ],
      refuses: [
        "std::count_if(tags.begin(), sizes.end(), keeps)",
        "std::ranges::count_if(tags, keeps)",
        "std::ranges::count_if(tags, [](std::string& tag) { return 1; })",
        "std::ranges::count_if(tags, [](auto tag) { return tag; })",
        "std::ranges::count_if(sizes, [](int x) { return std::ranges::count_if(tags, [&](auto) { return n; }); })",
        "*std::ranges::max_element(std::vector{1})",
        "std::max_element(staff.begin(), staff.end())->age",
        "std::accumulate(tags.begin(), tags.end(), 0)",
      ],
    },
    void: {
      takes: ["std::sort(sizes.rbegin(), sizes.rend(), std::greater<int>())"],
      refuses: ["std::sort(tags.begin(), tags.end())", "std::reverse(ranks.begin(), ranks.end())"],
    },
    "std::string::const_iterator": {
      takes: ["std::transform(title.begin(), title.end(), title.begin(), ::tolower)"],
      refuses: ["std::copy(tags.begin(), tags.end(), title.begin())"],
    },
  },
})
