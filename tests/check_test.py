#!/usr/bin/env python3
"""The check command: its answers, traces, fairness, advisories, bounds and mistakes."""

import re
import signal
import subprocess
import unittest

from support.program import MAUDLIN, PATIENCE, ROOT, run

CLIMB = """
load model-checker
mod CLIMB is
  protecting NAT . including MODEL-CHECKER .
  op c : Nat Bool -> State [ctor] .
  ops broken ghost zero : -> Prop [ctor] .
  op at : Nat -> Prop [ctor] .
  var N : Nat . var B : Bool .
  crl [up] : c(N, false) => c(s N, false) if N < 1000 .
  rl [break] : c(N, false) => c(N, true) .
  crl [never] : c(N, B) => c(0, B) if N > 5000 .
  eq c(N, B) |= broken = B .
  eq c(N, B) |= at(N) = true .
  eq c(0, B) |= zero = true .
  eq S:State |= P:Prop = false [owise] .
endm
"""

# Neither LTL nor SATISFACTION, and no end to its states.
BARE = """
mod BARE is
  protecting NAT .
  sorts Pair Fact .
  op <_;_> : Nat Nat -> Pair [ctor] .
  op _|=_ : Pair Fact -> Bool .
  ops even A : -> Fact [ctor] .
  op past : Nat -> Fact [ctor] .
  vars M N K : Nat .
  rl [left] : < M ; N > => < s M ; N > .
  rl [right] : < M ; N > => < M ; s N rem 500 > .
  eq < M ; N > |= even = 2 divides M .
  eq < M ; N > |= past(K) = M > K .
  eq < M ; N > |= A = true .
endm
"""


def example(name):
    """The modules of an example, without its commands."""
    text = (ROOT / "examples" / name).read_text()
    return re.sub(r"^(?:check|red) .*? \.$|^quit$", "", text, flags=re.M | re.S)


def verdicts(done):
    return re.findall(r"^result: (\w+)$", done.out, re.M)


def rules(done):
    return re.findall(r"^ *[1-9]\d*  (\S+)", done.out, re.M)


def advisories(done):
    return re.findall(r"^Advisory: (.*)", done.err, re.M)


class CheckTest(unittest.TestCase):
    def check(self, module, *claims):
        done = run(module + "".join(f"check {claim} .\n" for claim in claims))
        self.assertEqual(done.warnings, [])
        return done


class Traces(CheckTest):
    def test_an_invariant_that_breaks_at_once_has_a_trace_of_one_step(self):
        done = self.check(CLIMB, "c(0, false) |= [] ~ broken")
        self.assertEqual(verdicts(done), ["FAILS"])
        self.assertRegex(done.out, r"states: \d+  transitions: \d+  time: \d+ms\n")
        self.assertIn("  0  c(0, false)\n"
                      "  1  break  N = 0   c(0, false) => c(0, true)   now: broken\n"
                      "--- the property breaks in state 1, a dead end\n", done.out)

    def test_a_dead_end_is_called_one(self):
        done = self.check(CLIMB, "c(0, false) |= <> at(3)")
        self.assertEqual(rules(done), ["break"])
        self.assertIn("--- dead end: no rule applies in state 1\n", done.out)

    def test_a_lasso_marks_its_loop(self):
        done = self.check(example("mutex.maude"), "initial |= waits(a) |-> crit(a)")
        self.assertEqual(rules(done), ["ask", "ask", "enter", "leave"])
        self.assertRegex(done.out, r"  1  ask .*\n--- the loop starts here; all through it: "
                                   r"waits\(a\), ~ crit\(a\)\n")
        self.assertIn("--- back in state 1, and so on for ever\n", done.out)

    def test_the_trace_of_a_program_fits_a_screen(self):
        done = self.check(example("dekker.maude"), "initial |= [] <> inside(1) under just(step)")
        lines = done.out[done.out.index("result:"):done.out.index("Bye.")].splitlines()
        self.assertLessEqual(len(lines), 24)
        self.assertLessEqual(max(map(len, lines)), 80)
        self.assertIn("thread(2, _) - critical", done.out)

    def test_an_object_shows_only_the_attributes_that_changed(self):
        done = self.check(example("alternating-bit.maude"), "transfer(1) |= E <> delivered(1)")
        self.assertEqual((verdicts(done), rules(done)), (["HOLDS"], ["send", "accept"]))
        step = done.out[done.out.index("  2  accept"):]
        for change in "- packet(true, 1)", "+ ack(true)", "< bob > received : 0 => received : 1":
            self.assertIn(change, step)
        self.assertNotIn("garbled", step)

    def test_lists_show_what_left_and_what_entered(self):
        done = self.check("""
            mod LINES is protecting LIST{Nat} . sorts Stack S P .
              op empty : -> Stack . op _then_ : Nat Stack -> Stack .
              op [_,_] : List{Nat} Stack -> S . op _|=_ : S P -> Bool .
              var N : Nat . var L : List{Nat} . var K : Stack .
              rl [turn] : [N L, K] => [L (N + 1), N then K] . endm
            """, "[1000 2000 3000 4000, 7 then (8 then empty)] |= O deadlocked")
        self.assertIn("- 1000   + 1001   + 1000 then _\n", done.out)

    def test_a_proposition_may_call_the_model_checker(self):
        done = run(CLIMB + """
            mod NESTED is including CLIMB . op doomed : -> Prop .
              eq S:State |= doomed = modelCheck(S:State, <> broken) == true . endm
            check c(999, false) |= [] ~ (doomed /\\ at(1000)) .
            show trace .
            show trace .
            """)
        self.assertEqual((rules(done), done.warnings), (["up"] * 3, []))

    def test_show_trace_has_every_state_whole(self):
        done = run(example("mutex.maude") + "check initial |= [] ~ crit(b) .\nshow trace .\n")
        self.assertIn("  2  enter  P = b\n       [a, idle] [b, inside]\n       true: crit(b)\n",
                      done.out)

    def test_a_rule_without_a_label_is_named_by_its_line(self):
        done = self.check(BARE.replace("[left] : ", ""), "< 0 ; 0 > |= [] even")
        self.assertRegex(done.out, r"  1  line 10  M = 0, N = 0")

    def test_colour_is_for_those_who_want_it(self):
        script = CLIMB + "check c(0, false) |= [] ~ broken .\n"
        self.assertNotIn("\x1b", run(script).out)
        self.assertIn("\x1b[32mc(0, true)\x1b[0m", run(script, "-ansi-color").out)


class Formulas(CheckTest):
    def test_a_module_needs_only_the_relation(self):
        claims = {"even /\\ O O <> True": "HOLDS", "[] even": "FAILS", "E <> past(3)": "HOLDS",
                  "A (even U past(0))": "FAILS", "even W past(0)": "HOLDS", "A": "HOLDS",
                  "A /\\ ~ even": "FAILS", "E past(0)": "FAILS", "~ even -> False -> even": "HOLDS",
                  "enabled('left) <-> ~ deadlocked": "HOLDS", "past(0) R even": "FAILS",
                  "(E O past(0))": "HOLDS", "~ (E <> past(0))": "FAILS", "~ A [] even": "HOLDS"}
        done = self.check(BARE, *(f"< 0 ; 0 > |= {formula}" for formula in claims))
        self.assertEqual(dict(zip(claims, verdicts(done))), claims)

    def test_a_long_loop_is_found_in_an_infinite_system(self):
        done = self.check(BARE, "< 0 ; 0 > |= <> past(0)")
        self.assertEqual(rules(done), ["right"] * 500)

    def test_the_propositions_about_rules_are_also_a_module(self):
        done = run(CLIMB + """
            load rule-propositions
            mod BOTH is including CLIMB . including RULE-PROPOSITIONS . endm
            red modelCheck(c(998, false), <> deadlocked) .
            red modelCheck(c(998, false), [] (enabled('break) <-> ~ broken)) .
            red modelCheck(c(1000, false), enabled('up)) :: Bool .
            check c(0, false) |= [] ~ deadlocked .
            """)
        self.assertEqual((done.results, done.warnings), (["true", "true", "false"], []))
        self.assertEqual(rules(done), ["break"])


class Fairness(CheckTest):
    # The state remembers the last move, so that fairness can be said in the formula.
    BY_HAND = """
    mod BY-HAND is
      protecting NAT . protecting QID . including MODEL-CHECKER .
      sort Table .
      ops thinking hungry holding eating fork : Nat -> Table [ctor] .
      op none : -> Table [ctor] .
      op __ : Table Table -> Table [ctor assoc comm id: none] .
      op {_,_,_} : Table Qid Nat -> State [ctor] .
      ops first second : Nat -> Nat .
      vars I J F : Nat . var T : Table . vars Q L : Qid .
      eq first(I) = min(I, s I rem 3) .
      eq second(I) = max(I, s I rem 3) .
      rl {thinking(I) T, Q, J} => {hungry(I) T, 'wake, I} .
      crl {hungry(I) fork(F) T, Q, J} => {holding(I) T, 'grab, I} if F = first(I) .
      crl {holding(I) fork(F) T, Q, J} => {eating(I) T, 'eat, I} if F = second(I) .
      rl {eating(I) T, Q, J} => {thinking(I) fork(first(I)) fork(second(I)) T, 'finish, I} .
      op start : -> State .
      eq start = {thinking(0) thinking(1) thinking(2) fork(0) fork(1) fork(2), 'none, 0} .
      ops can did : Qid Nat -> Prop [ctor] .
      ops starving eats : Nat -> Prop [ctor] .
      eq {T, Q, I} |= did(Q, I) = true .
      ceq {hungry(I) fork(F) T, Q, J} |= can('grab, I) = true if F = first(I) .
      ceq {holding(I) fork(F) T, Q, J} |= can('eat, I) = true if F = second(I) .
      eq {eating(I) T, Q, J} |= can('finish, I) = true .
      eq {hungry(I) T, Q, J} |= starving(I) = true .
      eq {eating(I) T, Q, J} |= eats(I) = true .
      ops just fair : Qid Nat -> Formula .
      eq just(L, I) = <> [] can(L, I) -> [] <> did(L, I) .
      eq fair(L, I) = [] <> can(L, I) -> [] <> did(L, I) .
    endm
    """

    def test_philosophers_fare_as_with_fairness_encoded_by_hand(self):
        cases = [(dict(grab=grab, eat=eat, finish="just"), seat)
                 for grab in ("just", "fair") for eat in ("just", "fair") for seat in range(3)]
        claims, calls = [], []
        for kinds, seat in cases:
            goal = f"starving({seat}) |-> eats({seat})"
            under = " ; ".join(f"{kind}({label}, I)" for label, kind in kinds.items())
            claims.append(f"table(seats) |= {goal} under {under}")
            premises = " /\\ ".join(f"{kind}('{label}, {i})"
                                    for label, kind in kinds.items() for i in range(3))
            calls.append(f"red modelCheck(start, {premises} -> ({goal})) == true .\n")
        found = verdicts(self.check(example("philosophers.maude"), *claims))
        expected = run("load model-checker\n" + self.BY_HAND + "".join(calls)).results
        self.assertEqual([verdict == "HOLDS" for verdict in found], [r == "true" for r in expected])
        self.assertEqual((len(found), set(found)), (len(cases), {"HOLDS", "FAILS"}))

    def test_a_variable_makes_fairness_hold_for_each_value(self):
        unders = "fair(enter)", "just(enter, P)", "fair('enter, P:Name)"
        done = self.check(example("mutex.maude"),
                          *(f"initial |= waits(a) |-> crit(a) under {under}" for under in unders))
        self.assertEqual(verdicts(done), ["FAILS", "FAILS", "HOLDS"])

    def test_the_trace_takes_each_fair_rule_between_the_same_states(self):
        done = self.check("""
            mod TWINS is sorts S P . op s : -> S . op p : -> P . op _|=_ : S P -> Bool .
              rl [one] : s => s . rl [two] : s => s . rl [three] : s => s . endm
            """, "s |= <> p under just(two) ; fair(three)")
        self.assertEqual(rules(done), ["two", "three"])


class Advisories(CheckTest):
    def advice(self, formula):
        done = self.check(CLIMB, f"c(0, false) |= {formula}")
        self.assertEqual(verdicts(done), ["HOLDS"])
        return "\n".join(advisories(done))

    def test_propositions_that_were_never_true(self):
        self.assertIn("at(2000) was never true in any reachable", self.advice("[] ~ at(2000)"))
        self.assertRegex(self.advice("[] ~ ghost"), "ghost was never true: it has no equation")
        self.assertNotIn("never true", self.advice("[] (zero -> ~ at(1))"))

    def test_premises_that_never_held(self):
        self.assertRegex(self.advice("[] (zero /\\ at(1) -> broken)"), "premise .* never held")
        self.assertRegex(self.advice("at(1) -> [] broken"), "never held in the initial state")
        self.assertRegex(self.advice("(broken U at(2)) -> zero"), "never held in any path")
        self.assertNotIn("premise", self.advice("broken => deadlocked"))

    def test_a_system_with_no_fair_path(self):
        self.assertIn("no fair path", self.advice("[] <> ~ broken -> [] zero"))
        self.assertNotIn("no fair path", self.advice("[] <> zero -> [] zero"))

    def test_rules_that_never_fired(self):
        self.assertEqual(self.advice("[] (zero \\/ ~ at(0))"),
                         "this rule never fired: never (line 11).")
        self.assertEqual(self.advice("zero"), "")

    def test_model_check_names_a_proposition_without_an_equation(self):
        done = run(CLIMB + "red modelCheck(c(0, false), [] ~ (ghost \\/ at(2000))) .\n")
        self.assertEqual(advisories(done),
                         ["the proposition ghost has no equation that could make it true."])


class Bounds(CheckTest):
    def test_a_bound_never_gives_holds(self):
        done = self.check(BARE, "[100] < 0 ; 0 > |= [] A", "[100, 3] in BARE : < 0 ; 0 > |= [] A",
                          "[, 3] < 0 ; 0 > |= [] ~ past(3)", "[, 4] < 0 ; 0 > |= [] ~ past(3)",
                          "[5] < 0 ; 0 > |= E <> past(9)")
        self.assertEqual(verdicts(done), ["UNKNOWN", "UNKNOWN", "UNKNOWN", "FAILS", "UNKNOWN"])
        self.assertEqual(re.findall(r"^states: (\d+)", done.out, re.M)[:2], ["100", "10"])
        self.assertEqual(re.findall(r"^reason: .* bound on (\w+)", done.out, re.M),
                         ["states", "depth", "depth", "states"])

    def test_a_bound_that_is_not_reached_does_not_matter(self):
        done = self.check(example("mutex.maude"), "[8] initial |= [] ~ deadlocked",
                          "[7] initial |= [] ~ deadlocked")
        self.assertEqual(verdicts(done), ["HOLDS", "UNKNOWN"])

    def test_a_limit_gives_unknown_and_the_session_goes_on(self):
        script = BARE + "check < 0 ; 0 > |= [] A .\ncheck < 0 ; 0 > |= [] even .\n"
        for flags, reason in (("--memory", "60M"), "memory"), (("--timeout", "1"), "time"):
            done = run(script, *flags)
            self.assertEqual((verdicts(done), done.warnings), (["UNKNOWN", "FAILS"], []))
            self.assertRegex(done.out, rf"states: [1-9].*\nreason: .*{reason}")

    def test_an_interrupt_gives_unknown(self):
        with subprocess.Popen([MAUDLIN, "-no-banner"], text=True, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as program:
            program.stdin.write(BARE + "check < 0 ; 0 > |= [] A .\n")
            program.stdin.flush()
            next(line for line in program.stdout if line.startswith("check in"))
            program.send_signal(signal.SIGINT)
            out, _ = program.communicate(timeout=PATIENCE)
        self.assertRegex(out, "result: UNKNOWN\n.*\nreason: interrupted")

    def test_strict_sets_the_exit_status(self):
        holds, fails = "check < 0 ; 0 > |= even .\n", "check < 0 ; 0 > |= [] even .\n"
        unknown, warns = "check [9] < 0 ; 0 > |= [] A .\n", "check nonsense |= A .\n"
        for commands, status in ((holds, 0), (unknown + holds, 3), (unknown + warns, 2),
                                 (fails + unknown + warns + holds, 1)):
            self.assertEqual(run(BARE + commands, "--strict").status, status)
            self.assertEqual(run(BARE + commands).status, 0)


class Mistakes(unittest.TestCase):
    def test_each_gets_one_warning_that_says_why(self):
        mistakes = {
            "check < 0 ; 0 > |= even under just(up)": "label up. The labels are left, right",
            "check < 0 ; 0 > |= even under fair(left, K)": "K is not a variable.*Those are M, N",
            "check < 0 ; 0 > |= even under fair(left M)": 'expected "\\)", but found M',
            "check < 0 ; 0 > |= even under fair()": "expected a rule's label",
            "check < 0 ; 0 > |= even under fair(left) ; weak(right)": "expected just or fair",
            "check < 0 ; 0 > |= even under fair(left) just(right)": "expected a period",
            "check < 0 ; 0 > |= enabled('up)": "label up. The labels are",
            "check < 0 ; 0 > |= [] (even -> <> odd)": "odd",
            "check < 0 ; 0 > |= even /\\ <>": "a formula is missing after <>",
            "check < 0 ; 0 > |=": "a formula is missing after \\|=",
            "check < 0 ; zero > |= even": "zero",
            "check in NAT : 0 |= 0": "NAT has no operator _\\|=_",
            "check true": "not supported",
            "show trace": "there has been no check",
        }
        for command, cause in mistakes.items():
            with self.subTest(command):
                done = run(BARE + command + " .\nred 1 + 1 .\n")
                self.assertEqual((len(done.warnings), done.results), (1, ["2"]))
                self.assertRegex(done.warnings[0], cause)


if __name__ == "__main__":
    unittest.main()
