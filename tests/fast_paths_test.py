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
                self.assertEqual(answers(text), expected, text)
                self.assertEqual(answers(text, "--collect-always", "--portable"), expected, text)


if __name__ == "__main__":
    unittest.main()
