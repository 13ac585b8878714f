#!/usr/bin/env python3
"""The sources keep the shape that doc/architecture.md describes."""

import re
import unittest

from support.program import ROOT

FOLDERS = ["base", "ltl", "explore", "signature", "term", "match", "rewrite", "space", "builtin", "syntax",
           "module", "report", "repl"]
SOURCES = sorted((ROOT / "src").glob("*/*.[ch]"))


def included_folders(source):
    return set(re.findall(r'^#include "(\w+)/', source.read_text(), re.M))


class Layout(unittest.TestCase):
    def test_folders_are_the_known_ones(self):
        self.assertEqual({source.parent.name for source in SOURCES}, set(FOLDERS))

    def test_folders_include_only_from_those_before_them(self):
        for source in SOURCES:
            allowed = set(FOLDERS[: FOLDERS.index(source.parent.name) + 1])
            with self.subTest(source=source):
                self.assertLessEqual(included_folders(source), allowed)

    def test_the_front_end_knows_no_terms(self):
        for source in SOURCES:
            if source.parent.name in ("syntax", "module"):
                with self.subTest(source=source):
                    self.assertFalse(included_folders(source) & {"term", "match", "rewrite", "space"})

    def test_only_the_session_prints_or_exits(self):
        for source in SOURCES:
            if source.parent.name != "repl":
                with self.subTest(source=source):
                    found = re.search(r"\b(printf|puts|exit)\(|\bstd(out|err)\b", source.read_text())
                    self.assertIsNone(found)

    def test_the_build_lists_every_file(self):
        listed = set((ROOT / "sources.am").read_text().split()) | {"src/repl/main.c"}
        files = [*SOURCES, *ROOT.glob("prelude/*"), *ROOT.glob("tests/*_test.py"),
                 *(test.with_suffix("") for test in ROOT.glob("tests/unit/*_test.c"))]
        self.assertEqual({str(file.relative_to(ROOT)) for file in files} - listed, set())


if __name__ == "__main__":
    unittest.main()
