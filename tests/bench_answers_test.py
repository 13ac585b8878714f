#!/usr/bin/env python3
"""Every benchmark gives its recorded answers and counts of states. Nothing here is timed."""

import subprocess
import sys
import unittest

from support.program import MAUDLIN, PATIENCE, ROOT, SANITIZERS


class Benchmarks(unittest.TestCase):
    def test_answers(self):
        bench = ROOT / "tests" / "bench"
        folders = [bench / "check"] if SANITIZERS else [bench / "check", bench / "reduce", bench / "ltl"]
        done = subprocess.run(
            [sys.executable, ROOT / "tests" / "race", "--alone", "--runs=1", f"--seconds={PATIENCE}",
             MAUDLIN, *folders], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)


if __name__ == "__main__":
    unittest.main()
