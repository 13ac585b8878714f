#!/usr/bin/env python3
"""Matching and rewriting where Maude's answers are no guide: completeness, and cost."""

import re
import unittest

from support.program import SANITIZERS, run

EVALUATORS = [[], ["--interpret"]]


def states(outcome):
    return int(re.findall(r"^states: (\d+)", outcome.out, re.M)[-1])


class Completeness(unittest.TestCase):
    def test_a_ground_list_rule_applies_at_every_occurrence(self):
        text = """mod WORDS is sort S . ops a b c : -> S . op __ : S S -> S [assoc] .
                    rl a b => c . endm
                  search a b a b a b =>* X:S ."""
        for flags in EVALUATORS:
            self.assertEqual(states(run(text, *flags)), 2 ** 3)

    def test_what_was_quiet_is_rewritten_after_a_collection(self):
        text = """mod TREES is pr NAT . sort S . op n : Nat -> S . op p : S S -> S .
                    op tree : Nat -> S . vars N M : Nat .
                    eq tree(0) = n(3) . eq tree(s N) = p(tree(N), tree(N)) .
                    rl n(s N) => n(N) . rl p(n(0), n(0)) => n(2) . endm
                  rew tree(5) .
                  frew tree(5) ."""
        for flags in EVALUATORS:
            self.assertEqual(run(text, "--collect-always", *flags).results, ["n(0)"] * 2)

    def test_a_duplicate_object_is_reported_and_kept(self):
        outcome = run("""mod TWINS is inc CONFIGURATION . op o : -> Oid . op C : -> Cid .
                           op m : Oid -> Msg [msg] . rl m(o) < o : C | none > => none . endm
                         frew < o : C | none > < o : C | none > .""")
        self.assertIn("duplicate object", outcome.warnings[0])
        self.assertEqual(outcome.results, ["< o : C | none > < o : C | none >"])


class Cost(unittest.TestCase):
    """Each of these would outlast the runner's patience if it took exponential or square time."""

    BAGS = """fmod BAGS is pr NAT . sorts A As B Bs Bag . subsorts A < As < Bag . subsorts B < Bs < Bag .
                op a : Nat -> A . op b : Nat -> B . op __ : Bag Bag -> Bag [assoc comm] .
                op __ : As As -> As [ditto] . op __ : Bs Bs -> Bs [ditto] .
                op bag : Nat -> Bag . var N : Nat .
                eq bag(0) = a(0) b(0) . eq bag(s N) = a(s N) b(s N) bag(N) .
                ops split never : Bag -> Bool . op sized : Bag Nat -> Bool .
                eq split(X:As Y:Bs) = true .
                ceq sized(X:Bag Y:Bag, N) = true if N > 0 .
                eq never(E:A E:A X:Bag Y:Bag) = true .
                eq sized(X:Bag, N) = false [owise] . eq never(X:Bag) = false [owise] .
              endfm
           """

    def check(self, text, results):
        for flags in EVALUATORS:
            self.assertEqual(run(text, *flags).results, results)

    def test_sorts_divide_a_multiset(self):
        self.check(self.BAGS + "red split(bag(100)) .", ["true"])

    def test_a_failing_condition_is_not_tried_with_every_division(self):
        self.check(self.BAGS + "red sized(bag(100), 0) .", ["false"])

    def test_single_elements_are_matched_before_the_rest_is_divided(self):
        self.check(self.BAGS + "red never(bag(100)) .", ["false"])

    def test_a_step_does_not_walk_the_data_beside_it(self):
        size = 20000 if SANITIZERS else 200000  # their frames are larger, and their stack smaller
        self.check(f"""mod BESIDE is pr NAT . sort S . ops data count : Nat -> S . op nil : -> S .
                        op p : S S -> S . op finish : S -> S . var N : Nat .
                        eq data(0) = nil . eq data(s N) = p(nil, data(N)) .
                        eq finish(p(X:S, count(0))) = nil .
                        rl count(s N) => count(N) . endm
                      rew finish(p(data({size}), count({size}))) .
                      frew finish(p(data({size}), count({size}))) .""", ["nil"] * 2)

    def test_no_rule_is_tried_again_on_a_stored_term(self):
        self.check("""mod SHARED is pr NAT . sort S . ops n tree count : Nat -> S . op p : S S -> S .
                        op finish : S S -> S . var N : Nat .
                        eq tree(0) = n(0) . eq tree(s N) = p(tree(N), tree(N)) .
                        eq finish(X:S, count(0)) = n(0) .
                        rl n(s N) => n(N) . rl count(s N) => count(N) . endm
                      frew finish(tree(60), count(3)) .""", ["n(0)"])

    def test_equal_subterms_are_reduced_once(self):
        self.check("""fmod TWICE is pr NAT . ops f g : Nat -> Nat . var N : Nat .
                        eq f(0) = 1 . eq f(s N) = f(N) + f(N) .
                        eq g(0) = 1 . ceq g(s N) = g(N) + 1 if g(N) > 0 . endfm
                      red f(60) .
                      red g(60) .""", [str(2 ** 60), "61"])

    def test_equal_subterms_of_a_command_or_a_lazy_argument_are_reduced_once(self):
        self.check("""fmod STREAMS is pr NAT . sort S . op _:_ : Nat S -> S [strat (1 0)] .
                        op zip : S S -> S . ops from doubled : Nat -> S . op nth : Nat S -> Nat .
                        vars N M : Nat . vars A B : S .
                        eq from(N) = N : from(s N) . eq zip(N : A, M : B) = (N + M) : zip(A, B) .
                        eq doubled(0) = from(1) . eq doubled(s N) = zip(doubled(N), doubled(N)) .
                        eq nth(0, N : A) = N . eq nth(s M, N : A) = nth(M, A) . endfm
                      red nth(2, doubled(60)) .
                      red doubled(60) == doubled(60) .""", [str(3 * 2 ** 60), "true"])


if __name__ == "__main__":
    unittest.main()
