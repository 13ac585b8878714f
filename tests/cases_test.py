#!/usr/bin/env python3
"""Every recorded case gives Maude's answers, by each means of evaluation."""

import shlex
import subprocess
import sys
import unittest

from support.program import MAUDLIN, PATIENCE, ROOT, FolderTest


class Cases(FolderTest):
    def conform(self, flags):
        program = self.write("maudlin", f'#!/bin/sh\nexec {shlex.quote(MAUDLIN)} {flags} "$@"\n')
        program.chmod(0o755)
        done = subprocess.run(
            [sys.executable, ROOT / "tests" / "conform", "-v", f"--seconds={PATIENCE}", program],
            capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_compiled(self):
        self.conform("")

    def test_collecting_at_every_chance(self):
        self.conform("--collect-always")

    def test_interpreted(self):
        self.conform("--interpret")


if __name__ == "__main__":
    unittest.main()
