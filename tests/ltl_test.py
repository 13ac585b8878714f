#!/usr/bin/env python3
"""Temporal formulas through the whole program."""

import subprocess
import sys
import unittest

from support.program import MAUDLIN, ROOT, run

RING = """
load model-checker
mod RING is
  including MODEL-CHECKER .
  including {extra} .
  op at : Nat -> State .
  op p : Nat -> Prop .
  vars I J : Nat .
  rl at(I) => at(I) .
  rl at(I) => at(s I rem {size}) .
  eq at(I) |= p(J) = I == J .
  ops weak strong : Nat -> Formula .
  eq weak(0) = True .
  eq weak(s I) = [] <> p(I) /\\ weak(I) .
  eq strong(0) = True .
  eq strong(s I) = ([] <> p(I) -> [] <> p(s I rem {size})) /\\ strong(I) .
endm
"""

ATOMS = """
load model-checker
fmod ATOMS is
  including SAT-SOLVER .
  protecting NAT .
  op p : Nat -> Formula .
  var I : Nat .
  var F : Formula .
  ops any doubled : Nat -> Formula .
  eq any(0) = False .
  eq any(s I) = p(I) \\/ any(I) .
  eq doubled(0) = [] <> p(0) .
  ceq doubled(s I) = F /\\ F if F := doubled(I) .
endfm
"""


class Ltl(unittest.TestCase):
    def test_recorded_lassos_and_models_are_exact(self):
        done = subprocess.run([sys.executable, ROOT / "tests" / "conform", "--exact", "-v", MAUDLIN,
                               ROOT / "tests" / "cases" / "ltl"],
                              capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout)

    def test_the_simplifier_copes_with_many_premises(self):
        done = run(RING.format(extra="LTL-SIMPLIFIER", size=24) + """
            red modelCheck(at(0), weak(24) -> (p(0) |-> p(23))) .
            red modelCheck(at(0), strong(24) -> (p(0) |-> p(23))) .""")
        self.assertEqual(done.results, ["true", "true"])

    def test_premises_that_cannot_be_taken_out_are_translated(self):
        done = run(RING.format(extra="NAT", size=40) + """
            red modelCheck(at(0), (weak(40) -> <> p(39)) /\\ (weak(39) -> <> p(38))) .
            red modelCheck(at(0), (weak(40) -> <> p(39)) /\\ (weak(1) -> <> p(38))) :: Bool .""")
        self.assertEqual(done.results, ["true", "false"])

    def test_an_initial_state_that_leads_to_another_is_kept(self):
        done = run("""
            load model-checker
            mod STEP is
              including MODEL-CHECKER .
              ops a b : -> State .
              op q : -> Prop .
              rl a => b .
              eq b |= q = true .
            endm
            red modelCheck(a, ~ (O [] q \\/ (q R [] q))) .""")
        self.assertEqual(done.results, ["counterexample({a, unlabeled}, {b, deadlock})"])

    def test_wide_and_shared_formulas_are_solved(self):
        done = run(ATOMS + "red satSolve(any(20000)) .\nred satSolve(doubled(100)) .")
        self.assertEqual(done.results, ["model(p(19999), True)", "model(nil, p(0))"])

    def test_verbose_reports_the_automaton(self):
        done = run(ATOMS + "set verbose on .\nred satSolve(<> p(0)) .")
        self.assertIn("Generalized Buchi automaton has 2 states and 1 fairness set.", done.err)


if __name__ == "__main__":
    unittest.main()
