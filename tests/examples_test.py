#!/usr/bin/env python3
"""The examples and the guide to model checking do what they say."""

import re
import unittest

from support.program import ROOT, FolderTest, run

ANSWERS = {
    "alternating-bit": "HOLDS HOLDS FAILS HOLDS",
    "bounds": "FAILS UNKNOWN UNKNOWN HOLDS",
    "dekker": "HOLDS FAILS HOLDS",
    "mutex": "HOLDS FAILS HOLDS true",
    "philosophers": "FAILS HOLDS FAILS HOLDS",
    "tautologies": "true counterexample true true false model",
}


def timeless(text):
    return re.sub(r"time: \d+ms", "time:", text)


class Examples(FolderTest):
    def test_every_example(self):
        found = {}
        for path in sorted((ROOT / "examples").glob("*.maude")):
            done = run("red 0 .\n", path)  # it must quit before reading this
            self.assertEqual(done.warnings, [], path.name)
            found[path.stem] = " ".join(re.findall(r"^result[^:]*: (\w+)", done.out, re.M))
        self.assertEqual(found, ANSWERS)

    def test_the_readme(self):
        shown = re.search(r"^```\n(.*?)^```$", (ROOT / "README.md").read_text(), re.M | re.S)[1]
        self.assertIn(timeless(shown), timeless(run("", ROOT / "examples" / "mutex.maude").out))

    def test_the_guide(self):
        guide = (ROOT / "doc" / "model-checking.md").read_text()
        script, shown = "", 0
        for language, block in re.findall(r"^```(\w+)\n(.*?)^```$", guide, re.M | re.S):
            if language == "maude":
                script += block
                continue
            done = self.run_here(script, "-allow-files")
            self.assertEqual(done.warnings, [])
            self.assertIn(timeless(block), timeless(done.out + done.err))
            shown += 1
        self.assertGreater(shown, 0)
        self.assertEqual({path.name for path in self.folder.iterdir()},
                         set(re.findall(r'^export \w+ "(.*)"', script, re.M)))


if __name__ == "__main__":
    unittest.main()
