#!/usr/bin/env python3
"""Answers, state numbers and the order of solutions are the same for any number of threads."""

import re
import unittest

from support.program import run

# Over 10,000 states, with a soup equation, a rule inside a part and a rule that reads the soup.
MODEL = """
load model-checker
mod RELAY is
  including MODEL-CHECKER .
  protecting NAT .
  sorts Item Soup Queue System .
  subsort Item < Soup .
  subsort Nat < Queue .
  subsort System < State .
  op nil : -> Queue .
  op _;_ : Queue Queue -> Queue [assoc id: nil] .
  op node : Nat Nat Queue -> Item .
  op to : Nat Nat -> Item .
  op none : -> Soup .
  op __ : Soup Soup -> Soup [assoc comm id: none] .
  op {_|_} : Nat Soup -> System .
  vars I K N : Nat .
  var Q : Queue .
  var S : Soup .
  op busy : Soup -> Nat .
  eq busy(node(I, K, N ; Q) S) = s busy(S) .
  eq busy(S) = 0 [owise] .
  eq to(I, N) node(I, K, Q) = node(I, K, Q ; N) .
  crl [send] : {N | node(I, K, nil) S} => {s N rem 2 | node(I, K, nil) to(s I rem 5, K) S}
    if busy(S) < 1 .
  rl [take] : node(I, K, N ; Q) => node(I, (K + N) rem 4, Q) .
  rl [tick] : node(I, 0, Q) => node(I, 1, Q) .
  op init : -> System .
  eq init = {0 | node(0, 0, nil) node(1, 1, nil) node(2, 0, nil) node(3, 2, nil) node(4, 3, nil)} .
  ops calm full : -> Prop .
  eq {N | S} |= calm = busy(S) < 2 .
  eq {1 | node(0, 3, 3) node(1, 3, nil) node(2, 2, nil) node(3, 2, nil) S} |= full = true .
endm
set verbose on .
"""

COMMANDS = """
search init =>* {1 | node(0, 3, 2) node(1, 0, nil) node(2, 2, nil) S} .
show path 9000 .
red modelCheck(init, [] calm) .
red modelCheck(init, [] ~ full) .
red modelCheck(init, [] <> calm) .
check init |= [] ~ full .
check init |= <> full under fair(take, I) .
"""

# The search ends just before it would expand s(100, 0), whose second successor has no normal form.
ENDLESS = """
mod ENDLESS is
  protecting NAT .
  sort S .
  op s : Nat Nat -> S .
  op spin : Nat -> Nat .
  vars X Y : Nat .
  eq spin(X) = spin(X) .
  rl s(X, Y) => s(s X, Y) .
  rl s(X, Y) => s(X, if Y == 0 and X == 100 then spin(0) else s Y fi) .
endm
search [1] s(0, 0) =>* s(0, 100) .
"""


def answers(text, *flags):
    done = run(text, *flags)
    assert done.status == 0 and not done.warnings, done.err
    return re.sub(r"(rewrites|time): .*", "", done.out) + done.err


class Threads(unittest.TestCase):
    def test_every_answer_is_the_same(self):
        expected = answers(MODEL + COMMANDS, "--threads", 1, "--portable")
        examined = max(map(int, re.findall(r"Examined (\d+) system", expected)))
        self.assertGreater(examined, 10000)
        self.assertIn("counterexample(", expected)
        for threads in (1, 2, 5):
            with self.subTest(threads=threads):
                self.assertEqual(answers(MODEL + COMMANDS, "--threads", threads), expected)

    def test_caches_that_are_emptied_change_nothing(self):
        text = MODEL + "red modelCheck(init, [] calm) ."
        self.assertEqual(answers(text, "--threads", 3, "--collect-always"), answers(text))

    def test_work_done_ahead_that_never_ends_is_given_up(self):
        for threads in (1, 3):
            with self.subTest(threads=threads):
                self.assertIn("Solution 1 (state 5150)", answers(ENDLESS, "--threads", threads))


if __name__ == "__main__":
    unittest.main()
