#!/usr/bin/env python3
"""The files that `export` writes, read back by JSON, Graphviz and a browser."""

import html
import json
import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from support.program import PATIENCE, FolderTest

AWKWARD = '"</script><!-- \\"a\\" \\\\n &amp; {{data}}"'

MODEL = f"""
load model-checker
mod NOTES is
  protecting INT . protecting STRING . including MODEL-CHECKER .
  sort Bag .
  op n : Int -> Bag [ctor] .
  op __ : Bag Bag -> Bag [ctor assoc comm] .
  op note : String Int Bag -> State [ctor] .
  op says : String -> Prop [ctor] .
  op start : -> State .
  var S : String . var I : Int . var B : Bag .
  eq start = note("", -1, n(0) n(12345678901234567890123)) .
  rl [write] : note("", I, B) => note({AWKWARD}, 0, n(0) B) .
  rl [flip] : note({AWKWARD}, I, B) => note({AWKWARD}, 1 - I, B) .
  eq note(S, I, B) |= says(S) = true .
endm
"""
LASSO = f"check start |= [] <> ~ says({AWKWARD}) .\n"
SECOND_STATE = f"note({AWKWARD}, 0, n(0) n(0) n(12345678901234567890123))"

BIG = """
mod BIG is protecting NAT . sorts S P . op c : Nat -> S . op p : -> P . op _|=_ : S P -> Bool .
  crl [up] : c(N:Nat) => c(s N:Nat) if N:Nat < 4999 . endm
"""


def number(digits):
    return {"#bigint": str(digits)}


class ExportTest(FolderTest):
    def export(self, commands, what, name):
        done = self.run_here(f'{commands}export {what} "{name}" .\n', "-allow-files")
        self.assertEqual(done.warnings, [])
        return (self.folder / name).read_text()


class Itf(ExportTest):
    def test_a_lasso(self):
        trace = json.loads(self.export(MODEL + LASSO, "trace", "t.itf.json"))
        self.assertEqual(trace["loop"], 1)
        for index, state in enumerate(trace["states"]):
            self.assertEqual(state.pop("#meta"), {"index": index})
            self.assertEqual(list(state), trace["vars"])
        first, second, _ = trace["states"]
        zero, large = ({"tag": "n", "value": {"#tup": [number(value)]}}
                       for value in (0, 12345678901234567890123))
        self.assertEqual(first["state"]["value"]["#tup"], ["", number(-1), {"#set": [zero, large]}])
        self.assertEqual(second["state"]["value"]["#tup"],
                         [json.loads(AWKWARD), number(0),
                          {"#map": [[zero, number(2)], [large, number(1)]]}])
        self.assertEqual((second["text"], second["rule"]), (SECOND_STATE, "write"))
        self.assertEqual(second["bindings"]["#map"][0], ["I", number(-1)])
        self.assertEqual(second["propositions"], {"#set": [f"says({AWKWARD})"]})

    def test_only_a_finite_trace_has_no_loop(self):
        for command, loop, length in (('check start |= [] says("") .', None, 2),
                                      ("search start =>* note(S, 1, B) .", None, 3),
                                      ('red modelCheck(start, [] says("")) .', 1, 3),
                                      (BIG + "check c(4998) |= <> p .", 1, 2)):
            with self.subTest(command):
                trace = json.loads(self.export(f"{MODEL}{command}\n", "trace", "t.itf.json"))
                self.assertEqual((trace.get("loop"), len(trace["states"])), (loop, length))

    def test_bytes_that_are_no_characters_stay_valid_json(self):
        commands = MODEL + 'check note("\\377\\303\\251", 0, n(0)) |= False .\n'
        trace = json.loads(self.export(commands, "trace", "t.itf.json"))
        self.assertEqual(trace["states"][0]["state"]["value"]["#tup"][0], "\\377é")


class Hoa(ExportTest):
    def test_an_automaton(self):
        text = self.export(MODEL + LASSO, "automaton", "a.hoa")
        header, body = text.split("--BODY--\n")
        self.assertTrue(header.startswith("HOA: v1\n"))
        self.assertIn(f"\nAP: 1 {json.dumps(f'says({AWKWARD})')}\n", header)
        self.assertIn("\nStates: 2\n", header)
        start = int(re.search(r"^Start: (\d)$", header, re.M)[1])
        self.assertIn(f"State: {1 - start} {{0}}\n[0] {1 - start}\n", body)
        self.assertIn(f"[t] {start}\n", body)
        self.assertTrue(body.endswith("--END--\n"))


@unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
class Dot(ExportTest):
    def draw(self, commands, what):
        """The labels of the nodes and of the edges, as Graphviz draws them."""
        done = subprocess.run(["dot", "-Tsvg"], input=self.export(commands, what, "d.dot"),
                              capture_output=True, text=True, check=True, timeout=PATIENCE)
        self.assertEqual(done.stderr, "")
        groups = ElementTree.fromstring(done.stdout).findall(".//{*}g")
        return [[label for group in groups if group.get("class") == kind
                 if (label := " ".join(text.text for text in group.findall("{*}text")))]
                for kind in ("node", "edge")]

    def test_traces_and_graphs(self):
        for commands, what in ((LASSO, "trace"), (LASSO, "graph"),
                               ("search start =>! X:State .\n", "graph")):
            nodes, edges = self.draw(MODEL + commands, what)
            self.assertEqual((len(nodes), nodes[1]), (3, SECOND_STATE))
            self.assertEqual(sorted(edges), ["flip", "flip", "write"])

    def test_an_automaton(self):
        nodes, edges = self.draw(MODEL + LASSO, "automaton")
        self.assertEqual((len(nodes), set(edges)), (2, {"True", f"says({AWKWARD})"}))

    def test_a_very_long_state(self):
        state = f'note("{"many words " * 2000}", 0, n(0))'
        self.assertEqual(self.draw(f"{MODEL}check {state} |= False .\n", "trace")[0], [state])

    def test_a_bounded_graph(self):
        nodes, _ = self.draw(BIG + "check [3] c(0) |= [] ~ p .\n", "graph")
        self.assertEqual(nodes, ["c(0)", "c(1)", "c(2)"])


@unittest.skipUnless(shutil.which("chromium"), "Chromium is not installed")
class Page(ExportTest):
    # Presses keys, and records what the page shows after each.
    PROBE = """<script>
    const seen = ["x", "ArrowRight", "End", "ArrowRight", "ArrowLeft", "Home"].map((key) => {
      document.dispatchEvent(new KeyboardEvent("keydown", { key }));
      const texts = (query) => [...document.querySelectorAll(query)].map((e) => e.textContent);
      return { title: texts("#step-title")[0], state: texts("#state")[0], marks: texts("mark"),
               holding: texts("#truth .true"), lit: texts("#graph .current title"),
               nodes: texts("#path .node").length, bars: texts("#path .cell.true").length };
    });
    document.body.replaceChildren(JSON.stringify(seen));
    </script>"""

    def test_stepping_through_a_trace(self):
        page = self.export(MODEL + LASSO, "trace", "t.html")
        self.assertNotRegex(page, r"\b(src|href)=|url\(|@import")
        probed = self.write("probed.html", page.replace("</body>", self.PROBE + "</body>"))
        done = subprocess.run(
            ["chromium", "--headless", "--no-sandbox", "--disable-gpu",
             "--disable-background-networking", f"--user-data-dir={self.folder / 'profile'}",
             "--dump-dom", probed.as_uri()],
            capture_output=True, text=True, check=True, timeout=PATIENCE)
        seen = json.loads(html.unescape(re.search(r"<body>(.*)</body>", done.stdout, re.S)[1]))
        self.assertEqual([each["title"] for each in seen],
                         ["Initial state", "Step 1: write", "Step 3: flip", "Step 2: flip",
                          "Step 1: write", "Initial state"])
        self.assertEqual(seen[2], {"title": "Step 3: flip", "state": SECOND_STATE, "marks": ["0"],
                                   "holding": [f"says({AWKWARD})"], "lit": [SECOND_STATE],
                                   "nodes": 3, "bars": 1})


class Refusals(FolderTest):
    def test_a_script_may_not_write_unless_it_is_allowed(self):
        precious = self.write("t.html", "precious")
        script = MODEL + LASSO + 'export trace "t.html" .\n'
        for done in self.run_here(script), self.run_here("", self.write("model.maude", script)):
            self.assertIn("-allow-files", done.warnings[0])
        self.assertEqual(precious.read_text(), "precious")

    def test_a_mistake_writes_nothing(self):
        (self.folder / "folder.dot").mkdir()
        mistakes = {
            'export trace "t.html"': "there has been no check",
            LASSO + 'export trace "t.json"': "must end in .html, .itf.json or .dot",
            LASSO + 'export automaton "t.html"': "must end in .dot or .hoa",
            LASSO + "export graph g.dot": "a file's name in double quotes",
            LASSO + 'export graph "missing/g.dot"': "No such file",
            LASSO + 'export graph "folder.dot"': "Is a directory",
            'check start |= True .\nexport trace "t.html"': "HOLDS, has no trace",
            'search start =>1 X:State .\nexport automaton "a.hoa"': "a search, which has no",
            BIG + 'check c(0) |= [] ~ p .\nexport graph "g.dot"': r"5000 states.*check \[2000\]",
        }
        for commands, cause in mistakes.items():
            with self.subTest(cause):
                done = self.run_here(f"{MODEL}{commands} .\n", "-allow-files")
                self.assertEqual(len(done.warnings), 1)
                self.assertRegex(done.warnings[0], cause)
                self.assertEqual([path.name for path in self.folder.iterdir()], ["folder.dot"])

    def test_the_result_outlives_its_module(self):
        done = self.run_here(MODEL + LASSO + "fmod NOTES is endfm\nshow trace .\n")
        self.assertEqual((done.warnings, done.out.count("--- back in state 1")), ([], 2))


if __name__ == "__main__":
    unittest.main()
