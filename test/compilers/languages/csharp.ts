import type { Oracle } from "../oracle.ts"

const NAMESPACES = "Collections.Generic Collections.ObjectModel Globalization Linq Text Threading.Tasks"

const SNIPPETS = `
x => x | y =>  | (a, b) =>  | () =>  | (string s) => s | x | y | a | b | int.Parse | char.Is | Math. | tags.Contains
tags.Select(x => x | tags.GroupBy(y =>  | sizes.Sum(x =>  | sizes.Aggregate(0, (a, b) =>  | crew.OrderBy(x => x. | scores.Select(x => x.
title.Where(c => c | title.Max(x =>  | title.Select((a, b) =>  | "".ToDictionary(y =>  | "".Select(x => new { x,  | "".Select(y => (Item: y, 
Enumerable.Range(0, 9).Average(x => x | new[] { 1.5 }.Select(x => x | Task.Run(() =>  | index.Select(x => new { x.
.Select( | .Where( | .SelectMany( | .ThenBy( | .ForEach( | .ToList() | .First() | new { 
from q in "" | from q in tags  |  where  |  select  |  orderby  |  group q by  | q
anything is string t | anything is int i &&  | int.TryParse("", out var k) | index.TryGetValue("", out  |  is  | t. | i | k |  ?? throw 
`

const oracle: Oracle = {
  scenes: [
    {
      bindings: {
        total: "int",
        stamp: "long",
        mask: "uint",
        hash: "ulong",
        ratio: "double",
        weight: "float",
        price: "decimal",
        flags: "byte",
        initial: "char",
        open: "bool",
        limit: "int?",
        title: "string",
        anything: "object",
      },
      goals: ["int", "long", "uint", "double", "decimal", "byte", "char", "bool", "double?", "string"],
    },
    {
      bindings: {
        sizes: "int[]",
        tags: "List<string>",
        seen: "HashSet<long>",
        index: "Dictionary<string, List<int>>",
        rates: "IReadOnlyDictionary<string, double>",
        render: "Func<int, string>",
        pair: "(int, string)",
        due: "DateTime?",
        owner: "Person",
        staff: "Person[]",
        box: "Box<string>",
      },
      goals: [
        "List<string>",
        "IEnumerable<int>",
        "Dictionary<string, int>",
        "int[][]",
        "Person",
        "int?",
        "string",
        "bool",
        "object",
      ],
    },
    {
      bindings: {
        sizes: "int[]",
        tags: "List<string>",
        index: "Dictionary<string, List<int>>",
        title: "string",
        anything: "object",
        scores: "List<(string Name, int Score)>",
        crew: "IEnumerable<Person>",
      },
      goals: [
        "Func<string, int>",
        "Func<int, Func<double, bool>>",
        "Predicate<object>",
        "Action<string>",
        "Comparison<Person>",
        "IEnumerable<string>",
        "ILookup<int, string>",
        "(string Name, int Score)",
        "Point",
        "object",
      ],
    },
  ],
  lambdas: {
    snippets: SNIPPETS.split(/\n| \| /).filter(Boolean),
    sign: /=>|\bfrom /,
  },
  library: {
    types: {
      Person: { fields: { Name: "string", Age: "int?" }, methods: { Greet: "Func<string, long, string>" } },
      Point: { fields: { X: "int", Label: "string" } },
      Box: { parameters: ["T"], fields: { Content: "T" }, methods: { Replace: "Func<T, Box<T>>" } },
    },
    functions: {
      "new Person": "Func<string, Person>",
      "new Point": "Func<Point>",
      FirstOf: { typeParameters: ["T"], parameters: ["List<T>"], returns: "T" },
    },
  },
  probe: ["mcs", "--version"],
  install: "Install Mono's C# compiler, which Debian calls `mono-mcs`.",
  file: "Cases.cs",
  header: `using System; ${NAMESPACES.replaceAll(/\S+/g, "using System.$&;")}
class Person { public string Name; public int? Age; public Person(string name) {} public string Greet(string word, long times) => word; }
class Point { public int X; public string Label; }
class Box<T> { public T Content; public Box<T> Replace(T next) => this; }
class Cases {
static T FirstOf<T>(List<T> items) => items[0];`,
  footer: "}",
  declare(name, { bindings, goal, text }) {
    const parameters = Object.entries(bindings).map(([binding, type]) => `${type} ${binding}`)
    return `${goal} ${name}(${parameters.join(", ")}) { return ${text}; }`
  },
  command: ["mcs", "-target:library", "-warn:0", "-codepage:utf8", "Cases.cs"],
  errors: /^Cases\.cs\((\d+),\d+\+?\): error (.*)/gm,
  derailing: /^CS1\d{3}: (?:Unexpected symbol|Type expected)/,
}

export default oracle
