#!/usr/bin/env python3
"""The prelude's operators against Python's own, on seeded arguments around every boundary."""

import math
import operator
import random
import re
import unittest
from fractions import Fraction

from support.program import ROOT, run

EDGES = [0, 1, 2, 3, 10, 255] + [2**k + d for k in (30, 31, 32, 62, 63, 64, 130) for d in (-1, 0, 1)]
INTEGERS = sorted({sign * n for n in EDGES for sign in (1, -1)})
COMPARISONS = {"{} < {}": operator.lt, "{} <= {}": operator.le, "{} > {}": operator.gt,
               "{} >= {}": operator.ge, "{} == {}": operator.eq}
FIELD = {"{} + {}": operator.add, "{} - {}": operator.sub, "{} * {}": operator.mul,
         "min({}, {})": min, "max({}, {})": max}


def spell(value):
    if isinstance(value, bool):
        return str(value).lower()
    return f'"{value}"' if isinstance(value, str) else str(value)


def quotient(a, b):
    return math.trunc(Fraction(a) / b)


DIVISIONS = {"{} quo {}": quotient, "{} rem {}": lambda a, b: a - b * quotient(a, b),
             "{1} divides {0}": lambda a, b: a % b == 0}


class LibraryTest(unittest.TestCase):
    def setUp(self):
        self.random = random.Random(1)

    def expect(self, imports, cases, preamble=""):
        """Each case is a term and how its result prints."""
        commands = "".join(f"red {term} .\n" for term, _ in cases)
        done = run(f"{preamble}\nfmod TEST is pr {imports} . endfm\n{commands}")
        self.assertEqual(done.warnings, [])
        self.assertEqual(len(done.results), len(cases))
        for (term, wanted), result in zip(cases, done.results):
            self.assertEqual(result, wanted, term)

    def agree(self, imports, functions, tuples):
        self.expect(imports, [(form.format(*(f"({spell(a)})" for a in arguments)),
                               spell(function(*arguments)))
                              for form, function in functions.items() for arguments in tuples])

    def pairs(self, firsts, seconds, count=250):
        return [(self.random.choice(firsts), self.random.choice(seconds)) for _ in range(count)]

    def test_integers(self):
        bits = {"{} & {}": operator.and_, "{} | {}": operator.or_, "{} xor {}": operator.xor}
        others = {"gcd({}, {})": math.gcd, "lcm({}, {})": math.lcm, "- {}": lambda a, _: -a,
                  "abs({})": lambda a, _: abs(a), "~ {}": lambda a, _: ~a,
                  "sd(abs({}), abs({}))": lambda a, b: abs(abs(a) - abs(b))}
        self.agree("INT", FIELD | COMPARISONS | bits | others, self.pairs(INTEGERS, INTEGERS))
        self.agree("INT", DIVISIONS, self.pairs(INTEGERS, [n for n in INTEGERS if n]))
        growing = {"{} ^ {}": pow, "{} << {}": operator.lshift, "{} >> {}": operator.rshift}
        self.agree("INT", growing, self.pairs(INTEGERS, [0, 1, 2, 3, 30, 31, 62, 63, 64]))

    def test_rationals(self):
        values = [Fraction(a, b) for a, b in self.pairs(INTEGERS, EDGES[1:] + [1] * 9, 100)]
        values += [Fraction(a, b) for a, b in self.pairs(range(-9, 9), [1, 2, 3, 6, 2**30 - 1], 100)]
        rounding = {"floor({})": math.floor, "ceiling({})": math.ceil, "trunc({})": math.trunc,
                    "frac({})": lambda a: a - math.trunc(a), "abs({})": abs, "- {}": operator.neg,
                    "{} ^ 3": lambda a: a**3, "rat(string({}, 7), 7)": lambda a: a}
        self.agree("RAT", FIELD | COMPARISONS, self.pairs(values, values))
        self.agree("RAT", DIVISIONS | {"{} / {}": operator.truediv},
                   self.pairs(values, [value for value in values if value]))
        self.agree("CONVERSION", rounding, [(value,) for value in values])

    def test_huge_results_are_refused_and_huge_arguments_are_not(self):
        huge = 10**30
        done = run(f"red 2 ^ {huge} .\nred 1 << {huge} .\nred 3 ^ 4000000000 .\n"
                   f"red (-1 ^ {huge + 1}) + (0 << {huge}) + (-5 >> {huge}) .\n")
        self.assertEqual(len(done.warnings), 3)
        self.assertEqual(done.results, ["-2"])

    def test_searching_long_strings(self):
        cases = []
        for _ in range(150):
            pieces = ["".join(self.random.choices("ab", k=self.random.choice([1, 90, 400])))
                      for _ in range(5)]
            rope, text = " + ".join(map(spell, pieces)), "".join(pieces)
            start = self.random.randrange(len(text) + 2)
            needle = text[self.random.randrange(len(text)):][:self.random.choice([0, 1, 8, 150])]
            for name, found in (("find", text.find(needle, start)),
                                ("rfind", text.rfind(needle, 0, start + len(needle)))):
                cases.append((f'{name}({rope}, "{needle}", {start})',
                              "notFound" if found < 0 else str(found)))
            cases.append((f"upperCase(substr({rope}, {start}, 1500))",
                          spell(text[start:start + 1500].upper())))
            cases.append((f'endsWith({rope}, "{needle}")', spell(text.endswith(needle))))
        self.expect("STRING-OPS", cases)

    def test_random_numbers_in_any_order(self):
        words = [0]
        for i in range(1, 624):
            words.append((1812433253 * (words[-1] ^ words[-1] >> 30) + i) % 2**32)
        self.random.setstate((3, (*words, 624), None))
        outputs = [self.random.getrandbits(32) for _ in range(40000)]
        indices = self.random.sample(range(len(outputs)), 200)
        self.expect("RANDOM", [(f"random({i})", str(outputs[i])) for i in indices])

    def test_sets_and_lists(self):
        def elements():
            return self.random.choices(range(300), k=self.random.choice([0, 1, 3, 200]))

        def as_list(items):
            return " ".join(map(str, items)) or "nil"

        def as_set(items):
            return ", ".join(map(str, sorted(set(items)))) or "empty"

        cases = []
        for a, b in ((elements(), elements()) for _ in range(25)):
            one, other = f"makeSet({as_list(a)})", f"({as_set(b)})"
            cases += [(f"sort({as_list(a)})", as_list(sorted(a))),
                      (f"reverse({as_list(a)})", as_list(a[::-1])),
                      (f"filterOut({as_list(a)}, {other})", as_list(x for x in a if x not in b)),
                      (f"| union({one}, {other}) |", str(len({*a, *b}))),
                      (f"intersection({one}, {other})", as_set({*a} & {*b})),
                      (f"{one} \\ {other}", as_set({*a} - {*b})),
                      (f"{one} psubset {other}", spell({*a} < {*b}))]
        self.expect("SORTABLE-LIST-AND-SET{Nat<}", cases)

    def test_the_documented_regular_expressions(self):
        section = (ROOT / "doc" / "library.md").read_text().split("### REGEXP")[1].split("\n## ")[0]
        cases = re.findall(r"^\| `(\w+\(.*?\))` \| `(.*?)`", section, re.M)
        self.assertEqual(len(cases), 7)
        self.expect("REGEXP", cases)

    def test_empty_and_missing_matches(self):
        self.expect("REGEXP", [
            ('split("abc", "")', '"a" "b" "c"'), ('split("", ",")', '""'),
            ('split(",a,", ",")', '"" "a" ""'), ('allMatches("baa", "a*")', '"" "aa" ""'),
            ('groups("b", "(a)?(b)(c)?")', '"b" "" "b" ""'), ('groups("b", "a")', "nil"),
            ('matches("ab", "a|ab")', "true"), ('matches("ab", "a")', "false"),
            ('findMatch("ab", "", 3)', "notFound"), (r'findMatch("a\000b", "b", 0)', "2"),
            ('length(replaceAll("aaaa", "", "0123456789"))', "54")])

    def test_bad_and_runaway_patterns_are_reported(self):
        for term, cause in [('matches("a", "(a")', "missing closing parenthesis"),
                            ('replaceAll("a", "a", "$7")', "unknown substring"),
                            (f'matches("{"a" * 60}!", "(a|aa)+")', "match limit")]:
            done = run(f"red in REGEXP : {term} .\n")
            self.assertEqual(done.results, [term])
            self.assertEqual(len(done.warnings), 1)
            self.assertIn(cause, done.warnings[0])

    def test_initial_equality(self):
        preamble = """fmod TERMS is sort T . ops a b : -> T . op f : T -> T . eq f(a) = b .
            op i : T -> T [iter] . op c : T T -> T [comm] . op l : T T -> T [assoc] .
            op m : T T -> T [assoc comm] . op u : T T -> T [assoc id: a] . endfm"""
        self.expect("INITIAL-EQUALITY-PREDICATE + TERMS", [
            (term.replace("X", "X:T").replace("Y", "Y:T"), wanted) for term, wanted in [
                ("i^3(X) .=. i^2(a)", "false"), ("i^2(X) .=. i^2(a)", "a .=. X:T"),
                ("c(a, X) .=. c(a, b)", "b .=. X:T"), ("c(X, X) .=. c(a, b)", "a .=. X:T and b .=. X:T"),
                ("l(a, X) .=. l(b, Y)", "false"), ("l(a, X, b) .=. l(a, b, b)", "b .=. X:T"),
                ("l(X, a) .=. l(a, X)", "l(a, X:T) .=. l(X:T, a)"),
                ("m(a, X) .=. m(a, X, Y)", "false"), ("X .=. c(a, i(X))", "false"),
                ("X .=. f(X)", "X:T .=. f(X:T)"), ("b .=. u(X, b)", "b .=. u(X:T, b)")]], preamble)

    def test_hooks_that_do_not_fit_leave_an_operator_alone(self):
        done = run("""fmod MISFIT is pr CONVERSION . sort S . op a : -> S .
            op f : Nat Nat -> S [special (id-hook NumberOpSymbol (quo)
                op-hook succSymbol (s_ : Nat ~> NzNat))] .
            op g : String -> Nat [special (id-hook StringOpSymbol (length))] .
            op h : Nat -> Nat [special (id-hook NumberOpSymbol (rem)
                op-hook succSymbol (s_ : Nat ~> NzNat))] .
            op k : Nat -> Nat [special (id-hook NumberOpSymbol (abs)
                op-hook succSymbol (a : ~> S))] . endfm
            red f(4, 2) .\nred g("a") .\nred h(1) .\nred k(1) .\n""")
        self.assertEqual(done.results, ["f(4, 2)", 'g("a")', "h(1)", "k(1)"])


if __name__ == "__main__":
    unittest.main()
