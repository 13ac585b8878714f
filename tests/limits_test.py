#!/usr/bin/env python3
"""Huge inputs are answered and endless ones are stopped, on an 8 MB stack and in 2 GB of addresses.

After each, the session must still work and still have its modules.
"""

import subprocess
import unittest

from support.program import MAUDLIN, SANITIZERS, confine, run

MODULES = """load model-checker
mod BIG is
  inc MODEL-CHECKER . pr INT . pr STRING .
  sort Tree .
  ops a b c : -> Tree [ctor] .
  op w : Tree -> Tree [ctor] .
  op _#_ : Tree Tree -> Tree [ctor] .
  ops sum spin deepen : Nat -> Nat .
  op tower : Nat -> Tree .
  op grow : Tree -> Tree .
  ops path count : Nat -> State [ctor] .
  op done : -> Prop [ctor] .
  var N : Nat .  var T : Tree .
  eq sum(0) = 0 .
  eq sum(s N) = s N + sum(N) .
  eq tower(0) = a .
  eq tower(s N) = w(tower(N)) .
  eq spin(N) = spin(N) .
  eq deepen(N) = 1 + deepen(N + 1) .
  eq grow(T) = grow(w(T)) .
  rl path(s N) => path(N) .
  rl count(N) => count(N + 1) .
  crl b => c if b => c .
  eq path(0) |= done = true .
endm
"""

# A sanitizer multiplies the size of each stack frame, and the time.
MILLION = 50_000 if SANITIZERS else 1_000_000
SMALL_MEMORY = ["--memory=100M"] if SANITIZERS else []


def nest(opening, middle, depth):
    return opening * depth + middle + ")" * depth


class Limits(unittest.TestCase):
    def survive(self, commands, *flags):
        done = run(f"{MODULES}{commands}\nred in BIG : sum(4) .\n", *flags)
        self.assertEqual((done.status, done.results[-1:]), (0, ["10"]), done.err[:1000])
        return done

    def answer(self, command):
        done = self.survive(command)
        self.assertEqual(done.warnings, [])
        return done.results[0]

    def stop(self, command, cause, *flags):
        done = self.survive(command, *SMALL_MEMORY, *flags)
        self.assertEqual((len(done.warnings), len(done.results)), (1, 1), done.err)
        self.assertRegex(done.warnings[0], cause)

    def test_deep_recursion(self):
        depth = 2 * MILLION
        self.assertEqual(self.answer(f"red sum({depth}) ."), str(depth * (depth + 1) // 2))

    def test_parsing_and_comparing_a_deep_term(self):
        self.assertEqual(self.answer(f"red {nest('w(', 'a', MILLION)} == tower({MILLION}) ."), "true")

    def test_deep_parentheses(self):
        self.assertEqual(self.answer(f"red {nest('(', 'a', MILLION)} ."), "a")

    def test_printing_a_deep_term(self):
        self.assertTrue(self.answer(f"red tower({MILLION}) .") == nest("w(", "a", MILLION))

    def test_long_sum(self):
        self.assertEqual(self.answer("red " + " + ".join(map(str, range(20_000))) + " ."), "199990000")

    def test_long_string(self):
        self.assertEqual(self.answer(f'red length("{"x" * 3_000_000}" + "y") .'), "3000001")

    def test_exponentially_many_parses(self):
        done = self.survive("red " + " # ".join(["a"] * 150) + " .")
        self.assertEqual((done.results[0].count("a"), len(done.warnings)), (150, 1))
        self.assertIn("ambiguous", done.warnings[0])

    def test_long_path(self):
        self.assertEqual(self.answer(f"red modelCheck(path({MILLION}), <> done) ."), "true")

    def test_infinite_state_space(self):
        for command in ("search count(0) =>! S:State .", "red modelCheck(count(0), [] ~ done) ."):
            with self.subTest(command=command):
                self.stop(command, r"out of memory.* after \d+ states", "--memory=100M")

    def test_term_that_grows_for_ever(self):
        self.stop("red grow(a) .", "out of memory")

    def test_endless_recursion(self):
        self.stop("red deepen(0) .", "out of memory")

    def test_condition_that_needs_itself(self):
        self.stop("rew b .", "too deeply|out of memory")

    def test_number_too_large(self):
        self.stop("red (7 ^ 999999) ^ 999999 .", "too large")

    def test_time_limit(self):
        self.stop("red spin(0) .", "out of time.* 1 s", "--timeout=1")
        self.stop("set time limit 100 ms .\nrew count(0) .\nset time limit off .", "out of time")

    def test_memory_limit_can_be_changed(self):
        done = self.survive("set memory limit 20 MB .\nred grow(a) .\nset memory limit off .\n"
                            "red sum(2000000) > 0 .")
        self.assertEqual(done.results[0], "true")
        self.assertRegex("\n".join(done.warnings), r"\A.*out of memory.* 20 MB.*\Z")

    @unittest.skipIf(SANITIZERS, "a sanitizer keeps memory of its own")
    def test_memory_is_given_back(self):
        for command in ("red grow(a) .", "red deepen(0) .", "rew b .", "search count(0) =>! S:State ."):
            with self.subTest(command=command), subprocess.Popen(
                    [MAUDLIN, "-no-banner", "--memory=200M"], stdin=subprocess.PIPE,
                    stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=confine) as process:
                process.stdin.write(f"{MODULES}{command}\n".encode())
                process.stdin.flush()
                self.assertIn(b"stopped", process.stderr.readline())
                with open(f"/proc/{process.pid}/statm", encoding="ascii") as sizes:
                    self.assertLess(int(sizes.read().split()[1]) * 4096, 30 << 20)
                process.communicate()


if __name__ == "__main__":
    unittest.main()
