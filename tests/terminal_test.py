#!/usr/bin/env python3
"""The prompt, driven through a pseudo-terminal."""

import os
import pty
import re
import select
import signal
import unittest

from support.program import MAUDLIN, FolderTest

UP, CTRL_C, CTRL_D = "\x1b[A", "\x03", "\x04"
MODULE = """mod GARDEN is
  protecting NAT .
  sort Vegetable .
  ops cucumber wilt : Nat -> Vegetable .

  eq wilt(N:Nat) = wilt(N:Nat) .
  rl cucumber(N:Nat) => cucumber(N:Nat + 1) .
endm"""


class Terminal:
    def __init__(self, folder, flags, environment):
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            os.chdir(folder)
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execve(MAUDLIN, [MAUDLIN, "-no-banner", *flags],
                      {"TERM": "xterm", "HOME": str(folder), "INPUTRC": os.devnull, **environment})
        self.unread = ""
        self.status = None

    def expect(self, pattern):
        """Returns what is shown up to the end of the pattern."""
        while not (found := re.search(pattern, self.unread)):
            if not select.select([self.descriptor], [], [], 60)[0]:
                raise TimeoutError(f"no {pattern!r} in {self.unread!r}")
            self.unread += os.read(self.descriptor, 1 << 16).decode(errors="replace")
        shown, self.unread = self.unread[: found.end()], self.unread[found.end():]
        return shown

    def type(self, keys, until="\n.*Maude> "):
        os.write(self.descriptor, keys.encode())
        return self.expect(until)

    def leave(self):
        self.type(CTRL_D, until="Bye")
        self.status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        return self.status

    def close(self):
        if self.status is None:
            os.kill(self.pid, signal.SIGKILL)
            os.waitpid(self.pid, 0)
        os.close(self.descriptor)


class Prompt(FolderTest):
    def open(self, *flags, **environment):
        terminal = Terminal(self.folder, flags, environment)
        self.addCleanup(terminal.close)
        terminal.expect("Maude> ")
        return terminal

    def open_garden(self, *flags):
        return self.open(str(self.write("garden.maude", MODULE)), *flags)

    def test_command_over_two_lines_and_ctrl_d(self):
        for flags in ([], ["-no-tecla"]):
            terminal = self.open(*flags)
            terminal.type("red 6 *\n", until=r"\n[^M]*> ")
            shown = terminal.type("7 .\n")
            self.assertIn("result NzNat: 42", shown)
            self.assertNotIn("=====", shown)
            self.assertEqual(terminal.leave(), 0)

    def test_pasting_a_module(self):
        for before, after in (("\x1b[200~", "\x1b[201~"), ("", "")):
            terminal = self.open()
            terminal.type(before + MODULE.replace("\n", "\r") + after + "\r")
            self.assertIn("result Vegetable: cucumber(2)", terminal.type("red cucumber(1 + 1) .\n"))

    def test_history_keeps_entries_whole_between_runs(self):
        state = {"XDG_STATE_HOME": str(self.folder / "state")}
        first = self.open(**state)
        first.type(MODULE + "\n")
        first.type("red cucumber(3) .\n")
        first.leave()
        self.assertTrue((self.folder / "state/maudlin/history").exists())
        second = self.open(**state)
        second.type(UP + UP, until=r"mod GARDEN is(.*\n)+.*endm")
        second.type("\n")
        second.type(UP + UP + "\n", until=r"result Vegetable: cucumber\(3\)")

    def test_completion(self):
        terminal = self.open_garden()
        for typed, completed in (("frew", "frewrite"), ("show sea", "search"), ("select GAR", "GARDEN"),
                                 ("red cucu", "cucumber"), ("red V : Veg", "Vegetable"),
                                 ("red in STRING : rfi", "rfind"), ("set show tim", "timing"),
                                 ("load gard", "garden.maude"), ("help apr", "apropos")):
            with self.subTest(typed=typed):
                terminal.type(typed + "\t", until=completed)
                terminal.type(CTRL_C)

    def test_ctrl_c_stops_a_command_and_keeps_the_modules(self):
        terminal = self.open_garden()
        for command in ("red wilt(0) .", "rew cucumber(0) .", "search cucumber(0) =>! V:Vegetable ."):
            with self.subTest(command=command):
                terminal.type(command + "\n", until="in GARDEN.*\n")
                self.assertIn("interrupted", terminal.type(CTRL_C))
        self.assertIn("result Vegetable", terminal.type("red cucumber(0) .\n"))

    def test_ctrl_c_abandons_a_file_and_a_half_typed_module(self):
        self.write("endless.maude", "red wilt(0) .\nred 11 .\n")
        terminal = self.open_garden()
        terminal.type("load endless\n", until="in GARDEN.*\n")
        self.assertNotIn("11", terminal.type(CTRL_C))
        terminal.type("mod GARDEN is\n  sort Fru", until="Fru")
        self.assertNotIn("Warning", terminal.type(CTRL_C))
        self.assertIn("result Vegetable", terminal.type("red cucumber(0) .\n"))

    def test_progress_line_is_shown_and_erased(self):
        terminal = self.open_garden()
        terminal.type("search cucumber(0) =>! V:Vegetable .\n",
                      until=r"\d+ states, \d+ a second, depth \d+, [\d.]+ [MG]B")
        self.assertRegex(terminal.type(CTRL_C), r"\r\x1b\[K.*Warning.* after \d+ states")

    def test_colour(self):
        self.assertIn("\x1b[31mWarning", self.open().type("oops\n"))
        self.assertNotIn("\x1b[31m", self.open(NO_COLOR="1").type("oops\n"))
        self.assertNotIn("\x1b[31m", self.open("-no-ansi-color").type("oops\n"))


if __name__ == "__main__":
    unittest.main()
