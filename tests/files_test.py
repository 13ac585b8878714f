#!/usr/bin/env python3
"""Finding files, and reading them however people have saved them."""

import re
import unittest

from support.program import ROOT, FolderTest

MODEL = """*** A remark, café.
fmod GREETING is
  protecting STRING .
  op hello : -> String .
  eq hello = "a\tb" + "é" .
endfm
red length(hello) .
red hello .
"""


def between_tokens(text, blank):
    """Puts `blank` for each space that is outside strings."""
    return re.sub(r'("(?:\\.|[^"\\\n])*")| ', lambda found: found[1] or blank, text)


def latin1_comments(text):
    return b"*** na\xefve caf\xe9\n" + re.sub(rb"(?m)^\*\*\* (?=\w)", b"*** \xe9 ", text.encode())


WAYS_OF_SAVING = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16LE": lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
    "UTF-16BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "Latin-1 in comments": latin1_comments,
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: between_tokens(text, "\t").encode(),
    "form feeds": lambda text: between_tokens(text, "\f").encode(),
    "no-break spaces": lambda text: between_tokens(text, "\u00a0").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}


def outcome(done):
    """What a run says, without its times and line numbers."""
    return re.sub(r"\d+(\.\d+)? ?m?s\b.*|line \d+", "", done.out), len(done.warnings), done.status


class Saving(FolderTest):
    def test_every_example_saved_in_every_way(self):
        examples = sorted((ROOT / "examples").glob("*.maude"))
        self.assertTrue(examples)
        for example in examples:
            self.write(example.name, example.read_text())
        for example in examples:
            clean = outcome(self.run_here("", example.name))
            for way, save in WAYS_OF_SAVING.items():
                with self.subTest(example=example.name, way=way):
                    self.write(example.name, save(example.read_text()))
                    self.assertEqual(outcome(self.run_here("", example.name)), clean)

    def test_strings_keep_their_bytes_in_a_file_and_a_pipe(self):
        for way, save in WAYS_OF_SAVING.items():
            with self.subTest(way=way):
                self.write("model.maude", save(MODEL))
                for done in (self.run_here("load model\n"), self.run_here(save(MODEL))):
                    self.assertEqual((done.results, done.err), (["5", r'"a\tb\303\251"'], ""))

    def test_characters_pasted_from_a_document_are_named(self):
        for text, advice in (("red \u201chi\u201d .", "curly double quote"),
                             ("red in QID : \u2018a .", "curly"), ("red 3 \u2212 1 .", "minus")):
            with self.subTest(text=text):
                done = self.run_here(text)
                self.assertEqual(len(done.warnings), 1)
                self.assertIn(advice, done.err)


class Loading(FolderTest):
    def test_ways_to_name_a_file(self):
        self.write("my models/the one.maude", "red 1 .")
        for name in ("my models/the one.maude", "my models/the one", "my models/the one .",
                     '"my models/the one.maude"', r"my\ models/the\ one", "~/my models/the one",
                     "my models/the one *** a remark", f"{self.folder}/my models/the one"):
            with self.subTest(name=name):
                done = self.run_here(f"load {name}\n", env={"HOME": str(self.folder), "PWD": "/"})
                self.assertEqual((done.results, done.err), (["1"], ""))

    def test_names_are_relative_to_the_loading_file(self):
        self.write("a/first.maude", "load ../b/second\nload third\n")
        self.write("b/second.maude", "load third\n")
        for folder, value in (("a", 1), ("b", 2), (".", 3)):
            self.write(f"{folder}/third.maude", f"red {value} .\n")
        self.assertEqual(self.run_here("load third\n", "a/first").results, ["2", "1", "3"])

    def test_own_file_then_maude_lib_then_library(self):
        text = "load model-checker\nred 1 .\n"
        environment = {"MAUDE_LIB": f"{self.folder}/absent::{self.folder}/lib"}
        self.assertEqual(self.run_here("load model-checker\nred ~ True .\n", env=environment).results,
                         ["False"])
        self.write("lib/model-checker.maude", "red 2 .")
        self.assertEqual(self.run_here(text, env=environment).results, ["2", "1"])
        self.write("model-checker.maude", "red 3 .")
        self.assertEqual(self.run_here(text, env=environment).results, ["3", "1"])

    def test_a_file_that_loads_itself(self):
        self.write("a.maude", "load b\nred 1 .\n")
        self.write("b.maude", "load ./a.maude\nsload b\nred 2 .\n")
        done = self.run_here("", "a")
        self.assertEqual((done.results, len(done.warnings)), (["2", "1"], 1))
        self.assertIn("load itself", done.err)

    def test_a_folder_or_a_missing_file(self):
        self.write("models/a.maude", "")
        done = self.run_here("load models\nload absent\nred 1 .\n")
        self.assertEqual((done.results, done.status), (["1"], 0))
        self.assertIn("is a folder", done.warnings[0])
        self.assertIn('no file "absent"', done.warnings[1])

    def test_in_names_modules_and_shows_comments(self):
        self.write("a.maude", "***> hello\nfmod A is endfm\nin b\n")
        self.write("b.maude", "")
        line = "=" * 42
        self.assertEqual(self.run_here("in a\n").out.splitlines(),
                         [line, "***> hello", line, "fmod A", 'Reading in file: "b.maude"',
                          'Done reading in file: "b.maude"', "Bye."])
        self.assertEqual(self.run_here("load a\n").out, "Bye.\n")

    def test_folders(self):
        for name in ("sub/b", "sub/a", "sub/.hidden"):
            self.write(name, "")
        done = self.run_here("pushd sub\npwd\nls\npopd\nls -l sub\ncd sub\ncd ..\npwd\n")
        here = str(self.folder)
        self.assertEqual(done.out.splitlines(), [f"{here}/sub", "a", "b", here, "a", "b", here, "Bye."])

    def test_ls_runs_no_shell(self):
        done = self.run_here("ls ; touch made\nls $(touch made)\n")
        self.assertEqual((len(done.warnings), list(self.folder.iterdir())), (2, []))


if __name__ == "__main__":
    unittest.main()
