#!/usr/bin/env python3
"""Flags, exit statuses, messages, and the dialogue that editors hold through a pipe."""

import os
import signal
import subprocess
import unittest

from support.program import MAUDLIN, PATIENCE, FolderTest, run

LOOP = "fmod LOOP is pr NAT . op f : Nat -> Nat . eq f(N:Nat) = f(N:Nat) . endfm\n"
SWITCH = """load model-checker
mod SWITCH is inc MODEL-CHECKER . pr NAT .
  op at : Nat -> State [ctor] .
  op zero : -> Prop [ctor] .
  rl at(N:Nat) => at(N:Nat + 1) .
  eq at(0) |= zero = true .
endm
"""


def start(*flags, **pipes):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, **pipes}
    return subprocess.Popen([MAUDLIN, "-no-banner", *flags], bufsize=0, **pipes,
                            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))


def read_until(process, ending):
    text = b""
    while not text.endswith(ending.encode()):
        more = process.stdout.read(4096)
        if not more:
            raise EOFError(text)
        text += more
    return text.decode()


class Flags(FolderTest):
    def test_banner_has_six_lines(self):
        out = subprocess.run([MAUDLIN], input=b"", capture_output=True, check=True).stdout.decode()
        self.assertRegex(out, r"\A(\t.*\n){6}Bye\.\n\Z")

    def test_help_and_version(self):
        self.assertIn("--timeout", run("", "--help").out)
        self.assertRegex(run("", "--version").out, r"^Maudlin \d")

    def test_wrong_use_of_our_flags_exits_2(self):
        for flags in (["--nonsense"], ["--threads"], ["--threads", "0"], ["--threads=x"],
                      ["--memory", "lots"], ["--memory=1K"], ["--timeout", "-1"], ["--strict=1"]):
            with self.subTest(flags=flags):
                done = run("red 1 .\n", *flags)
                self.assertEqual((done.status, done.out), (2, ""))
                self.assertIn(flags[0].split("=")[0], done.err)

    def test_unknown_flag_of_maude_is_a_warning(self):
        done = run("red 1 .\n", "-xml-log=log.xml")
        self.assertEqual((done.status, done.results, len(done.warnings)), (0, ["1"], 1))

    def test_unreadable_file_exits_2(self):
        for name, cause in (("absent", "no file"), (".", "folder")):
            done = self.run_here("red 1 .\n", name)
            self.assertEqual((done.status, done.results), (2, []))
            self.assertIn(cause, done.err)

    def test_files_come_in_order_and_then_standard_input(self):
        self.write("a.maude", "red 1 .")
        self.write("-b.maude", "red 2 .")
        self.assertEqual(self.run_here("red 3 .", "a", "--", "-b.maude").results, ["1", "2", "3"])

    def test_no_mixfix_no_prelude_and_seed(self):
        self.assertEqual(run("red in NAT : N:Nat + 1 .", "-no-mixfix").results, ["_+_(N:Nat, 1)"])
        bare = run("fmod A is sort S . op a : -> S . endfm\nred a .\nred in NAT : 1 .", "-no-prelude")
        self.assertEqual((bare.results, len(bare.warnings)), (["a"], 1))
        self.assertEqual(run("red in RANDOM : random(0) .", "-random-seed=1").results, ["1791095845"])

    def test_strict_statuses(self):
        holds, fails = "check at(0) |= zero .\n", "check at(1) |= zero .\n"
        unknown, warns = "check [5] at(1) |= [] ~ zero .\n", "red nonsense .\n"
        for commands, status in ((holds, 0), (fails + warns + unknown, 1), (warns + unknown, 2),
                                 (unknown, 3)):
            with self.subTest(commands=commands):
                self.assertEqual(run(SWITCH + commands, "--strict").status, status)
                self.assertEqual(run(SWITCH + commands).status, 0)


class Messages(unittest.TestCase):
    def test_prefix_source_line_and_caret(self):
        done = run("\nset\tshow timming off .\n")
        self.assertEqual(done.err, "Warning: <standard input>, line 2: there is no option show timming. "
                                   "Did you mean show timing?\n"
                                   "  | set show timming off .\n"
                                   "  |     ^~~~\n")

    def test_a_long_line_is_cut_around_the_place(self):
        done = run("red " + "1 + " * 500 + "zebra" + " + 1" * 500 + " .\n")
        excerpt, caret = done.err.splitlines()[-2:]
        self.assertLess(len(excerpt), 130)
        self.assertEqual(excerpt.index("zebra"), caret.index("^"))

    def test_one_mistake_gives_one_message_and_the_rest_runs(self):
        for mistake, cause in (
                ("-- a remark", "comment begins with ***"),
                ("// a remark\n// and more", "comment begins with ***"),
                ("reduse 1 .", "Did you mean reduce?"),
                ("fmdo A is\n sort S .\n op a : -> S .\nendfm", "Did you mean fmod?"),
                ("eq a = b .", "inside a module"),
                ("show modul NAT .", "Did you mean module?"),
                ("set trace .", "on or off"),
                ("select .", "name is missing"),
                ("select NAT + QID .", "expected a period"),
                ("red in NAT: 1 .", "a space and a colon"),
                ("red in LIST{Nat} : nil .", "name of one module"),
                ("select NATT .", "NAT"),
                ("set show timing off.", "space is missing"),
                ("set threads many .", "from 1 to 256"),
                ("load", "file name is missing"),
                ("popd", "no pushd")):
            with self.subTest(mistake=mistake):
                done = run(mistake + "\nred in NAT : 6 * 7 .\n")
                self.assertEqual((len(done.warnings), done.results), (1, ["42"]), done.err)
                self.assertIn(cause, done.warnings[0])

    def test_input_that_ends_too_soon(self):
        for text, cause in (("red 1 + 1", "period is missing"), ("red (1 + 1 .\n", "never closed"),
                            ("*** ( remark\nred 1 .\n", "inside this comment")):
            with self.subTest(text=text):
                done = run(text)
                self.assertEqual((len(done.warnings), done.status), (1, 0))
                self.assertIn(cause, done.warnings[0])

    def test_each_unsupported_command_gets_one_warning(self):
        for command in ("unify X:Nat =? 1 .", "irred unify X:Nat =? 1 .", "get variants X:Nat .",
                        "variant unify X:Nat =? 1 .", "vu-narrow 1 =>* X:Nat .", "srew 1 using all .",
                        "{fold} vu-narrow 1 =>* X:Nat .", "smt-search 1 =>* X:Nat .", "loop 1 .",
                        "debug red 1 .", "where .", "break select f .", "load socket",
                        "(fmod A is\n sort S .\nendfm)"):
            with self.subTest(command=command):
                done = run(command + "\nred 7 .\n")
                self.assertEqual((len(done.warnings), done.results), (1, ["7"]), done.err)
                self.assertIn("not supported yet", done.warnings[0])

    def test_options_of_missing_features_are_accepted(self):
        self.assertEqual(run("set show loop stats off . set show gc on .\nset break off .").err, "")


class Help(unittest.TestCase):
    def test_every_listed_command_is_explained(self):
        usages = [line.strip() for line in run("help\n").out.splitlines() if line.startswith("  ")]
        self.assertIn("load FILE", usages)
        for word in {usage.split()[0] for usage in usages if usage[0].islower()}:
            with self.subTest(word=word):
                self.assertRegex(run(f"help {word}\n").out, rf"\A{word}.*\n(.*\n)?    \w")

    def test_topics(self):
        self.assertIn("500M", run("help set memory limit .\n").out)
        self.assertIn("not supported", run("help unify\n").out)
        self.assertIn("no command", run("help me\n").err)

    def test_apropos(self):
        done = run("mod ZOO is sort Zebra . op zebra : -> Zebra . rl [zebra-runs] : zebra => zebra . endm\n"
                   "apropos (?i)^z(oo|ebra)\n")
        self.assertEqual(done.out.splitlines()[:-1],
                         ["module ZOO", "sort Zebra in ZOO", "op zebra : -> Zebra in ZOO",
                          "rule zebra-runs in ZOO"])
        self.assertIn("parenthesis", run("apropos (\n").warnings[0])


class Pipes(unittest.TestCase):
    def test_dialogue_with_an_editor(self):
        with start("-interactive", "-no-wrap") as process:
            def say(text):
                process.stdin.write(text.encode())
                return read_until(process, "Maude> ")

            self.assertEqual(say(""), "Maude> ")
            self.assertEqual(say(LOOP.replace(" . ", " .\n")), "Maude> ")
            self.assertRegex(say("red 1 +\n2 .\n"),
                             r"\Areduce in LOOP : 1 \+ 2 \.\nrewrites: 1 in \d+ms cpu \(\d+ms real\) "
                             r"\((\d+|~) rewrites/second\)\nresult NzNat: 3\nMaude> \Z")
            self.assertRegex(say("red oops .\n"), r"\AWarning: <standard input>, line 7: ")
            process.stdin.write(b"red f(0) .\n")
            read_until(process, "f(0) .\n")
            process.send_signal(signal.SIGINT)
            self.assertIn("interrupted", say(""))
            self.assertEqual(process.communicate(b"quit\n", PATIENCE)[0], b"Bye.\n")

    def test_interrupt_ends_a_batch(self):
        with start() as process:
            process.stdin.write(f"{LOOP}red f(0) .\nred 1 .\n".encode())
            read_until(process, "f(0) .\n")
            process.send_signal(signal.SIGINT)
            self.assertNotIn(b"result", process.communicate(timeout=PATIENCE)[0])
            self.assertEqual(process.returncode, -signal.SIGINT)

    def test_closed_pipe_ends_an_endless_search_quietly(self):
        with start(stderr=subprocess.PIPE) as process:
            process.stdin.write(f"{SWITCH}search at(0) =>* S:State .\n".encode())
            process.stdout.read(100)
            process.stdout.close()
            self.assertEqual((process.wait(PATIENCE), process.stderr.read()), (2, b""))

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs a device that is always full")
    def test_full_disk(self):
        with open("/dev/full", "wb") as full, start(stdout=full, stderr=subprocess.PIPE) as process:
            self.assertIn(b"No space left", process.communicate(b"red 1 .\n", PATIENCE)[1])
            self.assertEqual(process.returncode, 2)


if __name__ == "__main__":
    unittest.main()
