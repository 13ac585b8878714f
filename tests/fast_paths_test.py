#!/usr/bin/env python3
"""The machine, the expander and the threads give what the step-by-step interpreter gives."""

import os
import re
import unittest

from support.program import run
from support.random_theory import Theory

SEEDS = range(int(os.environ.get("FIRST_SEED", 0)), int(os.environ.get("SEEDS", 150)))


def script(seed):
    theory = Theory(seed)
    commands = [f"red {theory.ground_call()} ." for _ in range(12)]
    for _ in range(2):
        state, sort = theory.initial_state()
        commands += [f"search [25, 3] {state} =>* S:[{sort}] .", f"rew [4] {state} .",
                     f"search [30, 2] {state} =>* {theory.goal()} ."]
    return theory.text() + "\n".join(commands) + "\n"


SOUP = """
mod SOUP is
  protecting NAT .
  sorts Item Soup State .
  subsort Item < Soup .
  ops t u : Nat Nat -> Item .
  op w : Nat Nat Nat -> Item .
  op none : -> Soup .
  op __ : Soup Soup -> Soup [assoc comm id: none] .
  op <_|_> : Nat Soup -> State .
  op log : State Nat -> State .
  vars I J K N : Nat .
  var S : Soup .
  op row : Nat -> Soup .
  eq row(0) = none .
  eq row(s I) = t(I, 0) row(I) .
  {}
endm
"""

# Each passes one of the sizes at which the expander changes its ways.
SIZES = {
    "rows beyond a register or a word": (
        "rl < s N | t(I, 0) t(s I, K) S > => < N | u(I, K) t(s I, K) t(s I, K) S > .",
        [f"< 2 | row({count}) > =>* < 0 | u(3, 0) S >" for count in (14, 15, 30, 31, 70)]),
    "more needs than a group holds": (
        " ".join(f"rl t(I, {k}) t(s I, J) => t(I, {k + 1}) t(s I, J) ." for k in range(21))
        + " eq t(I, 9) t(s I, 9) = t(I, 20) t(s I, 20) .",
        ["row(3) =>* t(0, 20) S"]),
    "more elements than are ranked": (
        "crl t(I, K) t(J, N) => t(I, s K) t(J, N) if K < 1500 /\\ K <= N ."
        " crl t(I, K) => t(0, K) if K > 1490 .",
        ["t(0, 0) t(1, 0) =>* t(0, K) t(0, N)"]),
    "elements of one rank, out of the order of their numbers": (
        "crl < N | t(0, K) S > => < s N | t(0, s K) S > if N < 1100 ."
        " rl < 1100 | S > => < 1101 | u(9, 0) S > ."
        " rl < 1101 | u(s I, 0) S > => < 1101 | u(I, 0) u(s I, 1) S > ."
        " rl < 1101 | t(1, 0) S > => < 1101 | w(1, 0, 0) S > .",
        ["< 0 | row(2) w(0, 0, 0) > =>* < 1101 | S >"]),
    "a row too long for a record": (
        "rl < s N | t(0, K) S > => < N | t(0, s K) u(0, K) S > . rl < 0 | u(0, K) S > => < 0 | S > .",
        ["< 3 | row(8188) > =>! < N | u(9, 9) S >"]),
    "a part of its own for each state": (
        "crl log(T:State, 0) => log(log(T:State, I), 0) if t(I, 0) S := row(3) .",
        ["[, 9] log(< 0 | none >, 0) =>* log(log(log(log(log(log(T:State, 2), 2), 2), 2), 1), 0)"]),
    "a stuck call that holds the soup": (
        "op f : Nat Soup -> Nat . eq f(N, u(I, K) S) = 1 . eq f(N, S) = 0 [owise] ."
        " op box : [Nat] -> Item . rl t(s I, 0) => t(s I, 1) ."
        " rl < 0 | t(0, 0) S > => < 1 | box(f(1 quo 0, S)) S > .",
        ["< 0 | row(4) > =>! T:State"]),
}


def answers(text, *flags):
    done = run(text, *flags)
    assert done.status == 0, done.err + text
    return re.sub(r"rewrites: .*", "", done.out)


class FastPaths(unittest.TestCase):
    def test_random_theories_give_the_interpreters_answers(self):
        for seed in SEEDS:
            with self.subTest(seed=seed):
                text = script(seed)
                expected = answers(text, "--interpret")
                self.assertEqual(expected.count("\nresult "), 14, text)
                self.assertEqual(answers(text, *["--portable"] * (seed % 2)), expected, text)
                self.assertEqual(answers(text, "--collect-always"), expected, text)

    def test_unusual_sizes_give_the_interpreters_answers(self):
        for name, (rules, searches) in SIZES.items():
            with self.subTest(name):
                text = SOUP.format(rules) + "".join(f"search {search} .\n" for search in searches)
                expected = answers(text, "--interpret")
                self.assertEqual(expected.count("\nsearch "), len(searches))
                self.assertRegex(expected, r"states: (\d\d+|[4-9])")
                self.assertEqual(answers(text), expected)
                self.assertEqual(answers(text, "--portable"), expected)


if __name__ == "__main__":
    unittest.main()
