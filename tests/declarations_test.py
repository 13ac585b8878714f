#!/usr/bin/env python3
"""A mistake in a declaration gets one message that names it, and costs no more than it must."""

import unittest

from support.program import run


def in_module(*lines, keyword="fmod", closer="endfm"):
    """A module whose line 4 is the first of `lines`. Afterwards it reduces `good` to 1."""
    return "\n".join([f"{keyword} M is protecting NAT .", "  op good : -> Nat .",
                      "  op f : Nat -> Nat .", *lines, "  eq good = 1 .", closer, "red good .\n"])


class Mistakes(unittest.TestCase):
    def check(self, text, line, *phrases, results=("1",)):
        done = run(text)
        self.assertEqual(len(done.warnings), 1, done.err)
        self.assertRegex(done.warnings[0], rf"line {line}\b")
        for phrase in phrases:
            self.assertIn(phrase, done.warnings[0])
        self.assertEqual(done.results, list(results))

    def test_missing_period_after_a_declaration(self):
        for declaration in ["op g : Nat -> Nat", "op g : Nat -> Nat [memo]", "var N : Nat",
                            "sort S", "subsort NzNat < Nat", "including BOOL"]:
            with self.subTest(declaration):
                self.check(in_module(declaration), 4, "missing period")

    def test_missing_period_after_a_statement(self):
        self.check(in_module("eq f(0) = 0", "eq f(1) = 1 ."), 4, "missing period after 0")

    def test_missing_period_before_the_end(self):
        self.check("fmod M is pr NAT . op good : -> Nat .\neq good = 1\nendfm\nred good .\n", 2,
                   "missing period")

    def test_missing_space_before_a_period(self):
        for declaration in ["op g : Nat -> Nat.", "eq f(0) = 0.", "sort S.", "protecting BOOL."]:
            with self.subTest(declaration):
                self.check(in_module(declaration), 4, "missing space")

    def test_comments_of_other_languages(self):
        for comment in ["-- a note. (", "// a note", "--note", "eq f(0) = 0 . -- a note"]:
            with self.subTest(comment):
                self.check(in_module(comment), 4, "comment", "---")

    def test_misspelt_sort(self):
        self.check(in_module("op g : Natt Natt -> Natt ."), 4, "undeclared sort Natt", "mean Nat?")

    def test_sort_that_needs_an_import(self):
        self.check(in_module("var Q : Qid ."), 4, "undeclared sort Qid", "import QID")

    def test_misspelt_keyword(self):
        self.check(in_module("sotr S ."), 4, "sotr", "mean sort?")
        self.check(in_module("eq f(0) = 0 .", "equ f(1) = 1 ."), 5, "equ", "mean eq?")

    def test_misspelt_attribute(self):
        self.check(in_module("op _&&_ : Nat Nat -> Nat [comm asoc] .", "eq f(0 && 1) = 0 ."), 4,
                   "mean assoc?")
        self.check(in_module("eq f(0) = 0 [owsie] ."), 4, "mean owise?")

    def test_signs_without_blanks(self):
        self.check(in_module("op g : Nat->Nat ."), 4, "blanks around the ->")
        self.check(in_module("op g: Nat -> Nat ."), 4, "blanks around the colon")
        self.check(in_module("var N: Nat ."), 4, "blanks around the :")

    def test_pasted_arrow(self):
        self.check(in_module("op g : Nat → Nat ."), 4, "type ->")

    def test_missing_arrow(self):
        self.check(in_module("op c : Nat .", "eq f(c) = 0 ."), 4, "missing ->")

    def test_condition_and_keyword_disagree(self):
        self.check(in_module("eq f(0) = 0 if true ."), 4, "write ceq")
        self.check(in_module("ceq f(0) = 0 ."), 4, "needs a condition")

    def test_label_without_a_colon(self):
        self.check(in_module("eq [zero] f(0) = 0 ."), 4, "missing colon")

    def test_open_parenthesis(self):
        self.check(in_module("eq f(0) = f(1 ."), 4, "(")

    def test_attribute_given_twice(self):
        self.check(in_module("op -_ : Nat -> Nat [prec 1 prec 2] ."), 4, "twice")

    def test_attribute_of_another_statement(self):
        self.check(in_module("mb f(0) : NzNat [owise] ."), 4, "only an equation")

    def test_unbound_variable(self):
        self.check(in_module("eq good = N:Nat ."), 4, "variable N", "never be applied")

    def test_rule_in_a_functional_module(self):
        self.check(in_module("rl f(0) => 0 ."), 4, "rule", "make it a mod")

    def test_class_outside_an_object_module(self):
        self.check(in_module("class C .", keyword="mod", closer="endm"), 4, "omod")

    def test_wrong_closing_keyword(self):
        self.check(in_module(closer="endm"), 5, "ends with endfm, not endm")

    def test_missing_closing_keyword(self):
        self.check(in_module(closer=""), 6, "missing endfm")

    def test_end_of_input_inside_a_module(self):
        self.check("red 1 .\nfmod M is\n  sort S .\n", 3, "input ends", "line 2", "endfm")

    def test_misspelt_module(self):
        self.check("fmod M is\n  protecting STRNG .\nendfm\n", 2, "mean STRING?", results=())

    def test_misspelt_view(self):
        self.check("fmod M is\n  protecting LIST{NAT} .\nendfm\n", 2, "mean Nat?", results=())

    def test_model_checker_that_is_not_loaded(self):
        self.check("mod M is\n  including MODEL-CHECKER .\nendm\n", 2, "load model-checker",
                   results=())

    def test_parameter_without_a_view(self):
        self.check("fmod M is\n  protecting LIST .\nendfm\n", 2, "needs a view", results=())

    def test_module_that_imports_itself(self):
        self.check("fmod M is\n  protecting M .\nendfm\n", 2, "itself", results=())

    def test_theory_imported_by_a_module(self):
        self.check(in_module("including TRIV ."), 4, "theory", "ignored")

    def test_view_without_an_image(self):
        self.check("view V from TRIV to NAT is\n  sort Elt to Natt .\nendv\n", 2, "mean Nat?",
                   results=())
        self.check("view V from DEFAULT to BOOL is sort Elt to Bool . endv\n", 1, "no operator 0",
                   results=())

    def test_strategy_module_is_skipped(self):
        self.check("smod S is sort T . strat go @ T . sd go := idle . endsm\nred in NAT : 1 .\n", 1,
                   "strategy language", "not supported yet")

    def test_module_at_the_meta_level_is_skipped(self):
        self.check("fmod M is protecting META-LEVEL .\n  op m : -> Module .\n"
                   "  eq m = fmod 'A is nil sorts 'S . none\n    op 'a : nil -> 'S [none] .\n"
                   "    none none\n  endfm .\nendfm\nred in NAT : 1 .\n", 1,
                   "META-LEVEL", "not supported yet")


if __name__ == "__main__":
    unittest.main()
