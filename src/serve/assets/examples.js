// The textbook examples. Each gives the fields of the page by their names, as a link does.

const COMBINATORS = "S x y z -> x z (y z)\nK x y -> x\nI x -> x";

/** @type {Map<string, Record<string, string>>} */
export const EXAMPLES = new Map(Object.entries(/** @type {Record<string, Record<string, string>>} */ ({
  "Addition": {
    rules: "0 + y -> y\ns(x) + y -> s(x + y)",
    interpretation: "0 = 1\ns(x) = x + 1\nx + y = 2x + y",
    term: "s(s(0)) + s(0)",
  },
  "Multiplication": {
    rules: "0 + y -> y\ns(x) + y -> s(x + y)\n0 * y -> 0\ns(x) * y -> y + x * y",
    question: "polynomials",
    term: "s(s(0)) * s(s(0))",
  },
  "Ackermann's function": {
    rules: "A(0, y) -> s(y)\nA(s(x), 0) -> A(x, s(0))\nA(s(x), s(y)) -> A(x, A(s(x), y))",
    interpretation: "lpo: A > s > 0",
    term: "A(s(s(0)), s(0))",
  },
  "Division, by dependency pairs": {
    rules: "x - 0 -> x\ns(x) - s(y) -> x - y\n0 / s(y) -> 0\ns(x) / s(y) -> s((x - y) / s(y))",
    term: "s(s(s(s(0)))) / s(s(0))",
  },
  "Sorting a word": {
    rules: "ba -> ab",
    interpretation: "a(x) = x + 1\nb(x) = 2x",
    term: "bbaba",
  },
  "Toyama's loop": {
    rules: "f(0, 1, x) -> f(x, x, x)\nor(x, y) -> x\nor(x, y) -> y",
    term: "f(0, 1, or(0, 1))",
  },
  "A word that grows for ever": {
    rules: "ab -> bbaa",
    term: "aab",
  },
  "Euclid's algorithm, on integers": {
    rules:
      "start: main(a, b)\nmain(a, b) -> gcd(a, b) if a > 0 and b > 0\n" +
      "gcd(a, b) -> gcd(a - b, b) if a > b\ngcd(a, b) -> gcd(a, b - a) if b > a",
  },
  "A counter that misses its end": {
    rules: "start: main(n)\nmain(n) -> count(0, n) if n > 0\ncount(i, n) -> count(i + 2, n) if i != n",
  },
  "Summing a list, with guards": {
    rules:
      "upto(x, y) -> cons(x, upto(x + 1, y)) if x <= y\nupto(x, y) -> nil if x > y\n" +
      "sum(nil) -> 0\nsum(cons(x, xs)) -> x + sum(xs)",
    term: "sum(upto(1, 3))",
  },
  "Reversing a list: how many steps?": {
    rules:
      "vars x xs ys\nappend(nil, ys) -> ys\nappend(x : xs, ys) -> x : append(xs, ys)\n" +
      "reverse(nil) -> nil\nreverse(x : xs) -> append(reverse(xs), x : nil)",
    question: "runtime",
    strategy: "innermost",
    term: "reverse(1 : 2 : 3 : nil)",
  },
  "Huet's system: confluent?": {
    rules: "f(x, x) -> a\nf(x, g(x)) -> b\nc -> g(c)",
    question: "confluence",
    term: "f(c, c)",
  },
  "Two systems: do they commute?": {
    rules:
      "(format TRS :number 2)\n(fun f 1) (fun g 1) (fun h 1)\n" +
      "(rule (f x) (g x) :index 1)\n(rule (f (h x)) (h (f x)) :index 2)\n(rule (g (h x)) (h (g x)) :index 2)",
    question: "commute",
  },
  "Even numbers, with conditions": {
    rules: "even(0) -> true\neven(s(x)) -> true | even(x) ->! false\neven(s(x)) -> false | even(x) ->! true",
    question: "decreasing",
    term: "even(s(s(0)))",
  },
  "Conditions: confluent?": {
    rules: "b -> f(b)\nf(x) -> a | x ->* f(x)",
    question: "confluence",
  },
  "Conditions: infeasible?": {
    rules: "0 + y -> y\ns(x) + y -> s(x + y)\ninfeasible? x + s(y) ->* 0",
    question: "infeasible",
  },
  "Groups: completion": {
    rules: "e * x = x\ni(x) * x = e\n(x * y) * z = x * (y * z)",
    question: "completion",
    left: "i(x * y)",
    right: "i(y) * i(x)",
  },
  "Abelian groups: completion modulo AC": {
    rules: "x + y = y + x\n(x + y) + z = x + (y + z)\nx + 0 = x\nx + i(x) = 0",
    question: "completion",
  },
  "The cola gene: equal words?": {
    rules: "TCAT = T\nGAG = AG\nCTC = TC\nAGTA = A\nTAT = CT",
    question: "equality",
    left: "TAGCTAGCTAGCT",
    right: "CTGACTGACT",
  },
  "Groups, in TPTP: the file's goal": {
    rules:
      "cnf(unit, axiom, mul(e, X) = X).\ncnf(inverse, axiom, mul(inv(X), X) = e).\n" +
      "cnf(associative, axiom, mul(mul(X, Y), Z) = mul(X, mul(Y, Z))).\n" +
      "cnf(goal, negated_conjecture, mul(a, e) != a).",
    question: "equality",
  },
  "Berry's function: sequential?": {
    rules: "f(a, b, x) -> c\nf(b, x, a) -> c\nf(x, a, b) -> c",
    question: "analysis",
  },
  "A growing constant: a formula": {
    rules: "a -> f(a)",
    question: "formula",
    formula: "CR & ~SN",
    term: "a",
  },
  "Combinators: unique normal forms?": {
    rules: COMBINATORS,
    question: "formula",
    formula: "UNC",
  },
  "Combinators: a term without end": {
    rules: COMBINATORS,
    question: "term-termination",
    start: "S I I (S I I)",
    term: "S I I (S I I)",
  },
  "Combinators: S K K is the identity": {
    rules: COMBINATORS,
    question: "reachability",
    left: "S K K x",
    right: "x",
  },
  "A reduction graph": {
    rules: "0 + y -> y\ns(x) + y -> s(x + y)",
    question: "graph",
    start: "(0 + 0) + (s(0) + 0)",
  },
  "A reduction by hand: standard?": {
    rules: "0 + y -> y\ns(x) + y -> s(x + y)",
    tool: "interpret",
    interpretation: "s(0) + (0 + 0)\n-> s(0) + 0\n-> s(0 + 0)\n-> s(0)",
  },
  "A path order by hand": {
    rules: "s(x) * y -> x * y + y",
    question: "comparison",
    left: "s(x) * y",
    right: "x * y + y",
    order: "lpo: * > +",
  },
})));
