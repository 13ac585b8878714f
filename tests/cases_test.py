#!/usr/bin/env python3
"""Every recorded case gives Maude's answers, by each means of evaluation."""

import re
import shlex
import subprocess
import sys
import unittest

from support.program import MAUDLIN, PATIENCE, ROOT, FolderTest

# A case may differ on purpose only if this page names it, as AREA/NAME.
COMPATIBILITY = (ROOT / "doc" / "compatibility.md").read_text()


class Cases(FolderTest):
    def conform(self, flags):
        program = self.write("maudlin", f'#!/bin/sh\nexec {shlex.quote(MAUDLIN)} {flags} "$@"\n')
        program.chmod(0o755)
        done = subprocess.run(
            [sys.executable, ROOT / "tests" / "conform", "-v", f"--seconds={PATIENCE}", program],
            capture_output=True, text=True, check=False)
        self.assertRegex(done.stdout, r"[1-9]\d* of \d+ cases pass", done.stderr)
        failures = re.findall(r"^FAIL (\S+): (.*)", done.stdout, re.M)
        unexplained = [case for case, how in failures
                       if how != "an answer differs" or case not in COMPATIBILITY]
        self.assertEqual(unexplained, [], done.stdout)

    def test_compiled(self):
        self.conform("")

    def test_collecting_at_every_chance(self):
        self.conform("--collect-always")

    def test_interpreted(self):
        self.conform("--interpret")


if __name__ == "__main__":
    unittest.main()
