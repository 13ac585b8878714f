#!/usr/bin/env python3
"""What the module system does where the recorded cases are silent, and at scale."""

import re
import unittest

from support.program import ROOT, run

FORKED = """fmod FORKED is sorts Low Left Right Top . subsorts Low < Left Right < Top .
  op low : -> Low . op f : Left -> Left . op f : Right -> Right . endfm
"""


class Modules(unittest.TestCase):
    def results(self, text):
        done = run(text)
        self.assertEqual(done.warnings, [])
        return done.results

    def test_a_failed_module_is_built_once_what_it_lacked_is_entered(self):
        done = run("fmod USER is protecting LATE . endfm\n"
                   "fmod OTHER is endfm\nred in USER : true .\n"
                   "fmod LATE is sort S . op a : -> S . endfm\nred in USER : a .\n")
        self.assertEqual(done.results, ["a"])
        self.assertEqual(len(done.warnings), 2, done.err)
        self.assertIn("no module LATE", done.warnings[0])
        self.assertIn("USER cannot be used", done.warnings[1])

    def test_rewriting_continues_in_a_module_whose_import_was_replaced(self):
        self.assertEqual(self.results("""
            mod M is protecting LIST{Nat} . rl [up] : N:Nat nil => N:Nat + 1 . endm
            rew [1] 0 .
            fmod NAT is endfm
            continue 1 .
            """), ["1", "2"])

    def test_an_importer_may_mend_preregularity(self):
        mended = "fmod MENDED is protecting FORKED . op f : Low -> Low . endfm\nred f(low) .\n"
        self.assertEqual(self.results(FORKED + mended), ["f(low)"])
        self.assertEqual(len(run(FORKED + "red f(low) .\nred low .\n").warnings), 1)

    def test_a_view_that_drops_an_argument_can_leave_a_variable_unbound(self):
        done = run("""
            fth WRAP is sort E . op wrap : E -> E . endfth
            view Three from WRAP to NAT is sort E to Nat . op wrap(X:E) to term 3 . endv
            fmod OPEN{X :: WRAP} is op open : X$E -> X$E . eq open(wrap(A:X$E)) = A:X$E . endfm
            fmod USE is protecting OPEN{Three} . endfm
            red open(3) .
            """)
        self.assertEqual(done.results, ["open(3)"])
        self.assertEqual(len(done.warnings), 1, done.err)
        self.assertIn("variable A is used before", done.warnings[0])

    def test_regrouping_must_not_change_what_is_a_constructor(self):
        done = run("fmod M is sorts E L . subsort E < L . op __ : L L -> L [assoc ctor] .\n"
                   "op __ : E E -> L [assoc] . endfm\nred true .\n")
        self.assertEqual(len(done.warnings), 1, done.err)
        self.assertIn("whether the result is a constructor", done.warnings[0])

    def test_imports_may_bring_operators_that_look_alike(self):
        done = run("fmod M is protecting MAP{Nat,Nat} + ARRAY{Nat,Nat0} . endfm\nred true .\n")
        self.assertEqual(done.results, ["true"])
        self.assertIn("another result kind", done.warnings[0])

    def test_attributes_that_cannot_hold_are_reported(self):
        for declaration, cause in [
                ("op m : -> S [msg]", "no first argument"),
                ("op m : S -> S [msg object]", "both a message and an object"),
                ("op f : Universal Universal -> Universal [poly (0 1 2) id: a]", "polymorphic")]:
            done = run(f"mod M is sort S . op a : -> S . {declaration} . endm\nred a .\n")
            self.assertEqual(done.results, ["a"])
            self.assertEqual(len(done.warnings), 1, done.err)
            self.assertIn(cause, done.warnings[0])

    def test_a_sort_test_prints_a_sort_with_an_underscore(self):
        done = run("fmod M is sort A_B . op a : -> A_B . endfm\nred a :: A_B .\n")
        self.assertIn("reduce in M : a :: A_B .", done.out)

    def test_a_summary_begins_with_the_grammar(self):
        self.assertRegex(run("show summary NAT .\n").out,
                         r"Grammar:\n\tnonterminals: \d+\n\tterminals: \d+\n\tproductions: \d+\n\nTerm")

    def test_a_view_and_a_parameter_may_share_a_name(self):
        self.assertEqual(self.results("""
            view X from TRIV to NAT is sort Elt to Nat . endv
            fmod NUMBERS is protecting LIST{X} . endfm
            fmod COUNT{X :: TRIV} is protecting NUMBERS .
              op count : X$Elt List{X} -> Nat . eq count(E:X$Elt, L:List{X}) = size(L:List{X}) .
            endfm
            fmod USE is protecting COUNT{Qid} . endfm
            red count('a, 4 5) .
            """), ["2"])

    def test_a_renaming_does_not_spread_to_the_arguments_of_a_later_instantiation(self):
        self.assertEqual(self.results("""
            fmod BAG{X :: TRIV} is sort Bag{X} . subsort X$Elt < Bag{X} .
              op twice : Bag{X} -> Bag{X} . op both : Bag{X} Bag{X} -> Bag{X} .
              eq twice(B:Bag{X}) = both(B:Bag{X}, B:Bag{X}) .
            endfm
            fmod SACK{X :: TRIV} is protecting BAG{X} * (op both to pair) . endfm
            fmod THING is sorts Thing Other . op t : -> Thing . op both : -> Other . endfm
            view Thing from TRIV to THING is sort Elt to Thing . endv
            fmod USE is protecting SACK{Thing} . endfm
            red twice(t) .
            red both .
            """), ["pair(t, t)", "both"])

    def test_a_parameterised_view_may_map_to_terms_of_its_parameter(self):
        self.assertEqual(self.results("""
            fth STEP is sort E . op next : E -> E . endfth
            fmod RUN{X :: STEP} is op run : X$E -> X$E . eq run(A:X$E) = next(A:X$E) . endfm
            view Twice{X :: STEP} from STEP to RUN{X} is sort E to X$E .
              op next(A:E) to term next(next(A:X$E)) .
            endv
            view Double from STEP to NAT is sort E to Nat . op next(A:E) to term 2 * A:Nat . endv
            fmod TWO{X :: STEP} is op two : X$E -> X$E . eq two(A:X$E) = next(next(A:X$E)) . endfm
            fmod USE is protecting TWO{Twice{Double}} . endfm
            red two(1) .
            """), ["16"])

    def test_atoms_for_the_sat_solver_may_have_the_sort_prop(self):
        self.assertEqual(self.results("""load model-checker
            fmod IMPLIED is including SAT-SOLVER . op p : -> Prop . endfm
            red tautCheck(p \\/ ~ p) .
            fmod OWN is including SAT-SOLVER . sort Prop . op p : -> Prop . endfm
            red p :: Prop .
            """), ["true", "true"])

    def test_an_object_inside_an_attribute_is_completed(self):
        self.assertEqual(self.results("""
            omod NEST is protecting NAT . class Box | item : Object . class Coin | worth : Nat .
              class Gold | carat : Nat . subclass Gold < Coin . ops b c : -> Oid .
              rl < b : Box | item : < c : Coin | worth : 1 > >
              => < b : Box | item : < c : Coin | worth : 2 > > .
            endom
            rew < b : Box | item : < c : Gold | worth : 1, carat : 9 > > .
            """), ["< b : Box | item : < c : Gold | worth : 2, carat : 9 > >"])

    def test_show_all_can_be_entered_again(self):
        shown = run("set include BOOL off .\nfmod M is sorts S T . subsort S < T . op e : -> S ."
                    " op [_,_] : T T -> T [comm id: e] . op two words : -> T ."
                    " eq [two words, two words] = e . endfm\nshow all .\n").out.removesuffix("Bye.\n")
        self.assertEqual(self.results(shown + "red [two words, [e, two words]] .\n"), ["e"])

    def test_a_processed_view_shows_its_terms_as_parsed(self):
        out = run("view V from DEFAULT to NAT is sort Elt to Nat . op 0 to term sd((1), 2) . endv\n"
                  "show view .\nshow processed view .\n").out
        self.assertIn("op 0 to term sd ((1), 2) .", out)
        self.assertIn("op 0 to term sd(1, 2) .", out)

    def test_show_modules_lists_derived_ones_last(self):
        lines = run("fmod M is protecting LIST{Qid} . endfm\nshow modules .\n").out.splitlines()
        self.assertLess(lines.index("fth TRIV"), lines.index("fmod M"))
        self.assertLess(lines.index("fmod M"), lines.index("fmod LIST{Qid}"))

    def test_the_examples_of_the_language_reference(self):
        page = (ROOT / "doc" / "language.md").read_text()
        self.assertEqual(self.results("".join(re.findall(r"```maude\n(.*?)```", page, re.S))),
                         ["2", "coin cake", '"hahaha"', "< ann : Savings | balance : 6, rate : 2 >"])

    def test_many_equations(self):
        equations = "".join(f"eq f({n}) = {n} + 1 .\n" for n in range(20000))
        self.assertEqual(self.results(
            f"fmod M is protecting NAT . op f : Nat -> Nat .\n{equations}endfm\nred f(19999) .\n"),
            ["20000"])

    def test_a_long_chain_of_imports_is_rebuilt_when_its_root_changes(self):
        root = "fmod M0 is protecting NAT . op f0 : Nat -> Nat . eq f0(N:Nat) = N:Nat * {} . endfm\n"
        chain = "".join(f"fmod M{n} is protecting M{n - 1} . op f{n} : Nat -> Nat ."
                        f" eq f{n}(N:Nat) = f{n - 1}(N:Nat + 1) . endfm\n" for n in range(1, 301))
        use = "red in M300 : f300(0) .\n"
        self.assertEqual(self.results(root.format(1) + chain + use + root.format(2) + use),
                         ["300", "600"])


if __name__ == "__main__":
    unittest.main()
