#!/usr/bin/env python3
"""On seeded random systems, check agrees with modelCheck, and with fairness encoded by hand."""

import os
import random
import re
import unittest

from support.program import run

SYSTEMS = int(os.environ.get("MAUDLIN_CHECKS", 800)) // 20
LABELS, OWNERS, PROPOSITIONS = "abc", range(2), ("p", "q", "r")
UNARY = "~", "O", "<>", "[]", "<> []", "[] <>"
BINARY = "/\\", "\\/", "U", "R", "W", "|->", "->", "=>", "<->", "<=>"


def formula(chance, size):
    if size <= 1:
        return chance.choice(PROPOSITIONS * 5 + ("True", "False"))
    if size == 2 or chance.random() < 0.55:
        return f"({chance.choice(UNARY)} {formula(chance, size - 1)})"
    left = chance.randint(1, size - 2)
    return f"({formula(chance, left)} {chance.choice(BINARY)} {formula(chance, size - 1 - left)})"


class System:
    """Each move has a label and an owner, which its rule binds to the variable P."""

    def __init__(self, chance):
        places = range(chance.randint(1, 7))
        self.moves = [(place, chance.choice(LABELS), chance.choice(OWNERS), chance.choice(places))
                      for place in places for _ in range(chance.choice((0, 1, 2, 2, 3, 3)))]
        self.moves += [(99, label, 0, 99) for label in LABELS]
        self.truths = [(place, name) for place in places for name in PROPOSITIONS
                       if chance.random() < 0.5]

    def module(self, name, logic, remembers):
        """With `remembers`, a state also says which move led to it."""
        lines = [f"mod {name} is protecting NAT . protecting QID . including {logic} .",
                 "op at : Nat Qid Nat -> State . ops p q r : -> Prop .",
                 "ops can did : Qid Nat -> Prop . vars N P M : Nat . var L : Qid .",
                 "eq at(N, L, P) |= did(L, P) = true ."]
        for source, label, owner, target in self.moves:
            memory = f"'{label}, P" if remembers else "L, M"
            lines += [f"crl [{label}] : at({source}, L, M) => at({target}, {memory})",
                      f"  if P := {owner} .",
                      f"eq at({source}, L, M) |= can('{label}, {owner}) = true ."]
        lines += [f"eq at({place}, L, M) |= {name} = true ." for place, name in self.truths]
        return "\n".join(lines) + "\nendm\n"


def premises(kind, label, is_local):
    groups = [[owner] for owner in OWNERS] if is_local else [OWNERS]
    for group in groups:
        can, did = (" \\/ ".join(f"{name}('{label}, {owner})" for owner in group)
                    for name in ("can", "did"))
        yield f"({'[] <>' if kind == 'fair' else '<> []'} ({can}) -> [] <> ({did}))"


def fairness(chance):
    """The same assumptions for check, and as a formula."""
    rules = [(chance.choice(("just", "fair")), label, chance.random() < 0.5)
             for label in chance.sample(LABELS, chance.randint(0, 3))]
    under = " ; ".join(f"{kind}({label}{', P' if is_local else ''})"
                       for kind, label, is_local in rules)
    conjuncts = [premise for rule in rules for premise in premises(*rule)]
    return under and f"under {under}", " /\\ ".join(conjuncts) or "True"


class Agreement(unittest.TestCase):
    def compare(self, seed):
        chance = random.Random(seed)
        system = System(chance)
        script = ("load model-checker\n" + system.module("FULL", "MODEL-CHECKER", False) +
                  system.module("BARE", "SATISFACTION", False) +
                  system.module("BY-HAND", "MODEL-CHECKER", True))
        start, claims = "at(0, 'none, 0)", []
        for _ in range(20):
            goal, (under, premise) = formula(chance, chance.randint(2, 7)), fairness(chance)
            claims.append(f"{goal} {under}")
            script += (f"check in FULL : {start} |= {goal} {under} .\n"
                       f"check in BARE : {start} |= E ~ {goal} {under} .\n"
                       f"red in BY-HAND : modelCheck({start}, {premise} -> {goal}) == true .\n")
        done = run(script, "-no-advise")
        self.assertEqual(done.err, "")
        answers = re.findall(r"^result(?: Bool)?: (\w+)$", done.out, re.M)
        self.assertEqual(len(answers), 3 * len(claims))
        for i, claim in enumerate(claims):
            self.assertIn(answers[3 * i:3 * i + 3],
                          (["HOLDS", "FAILS", "true"], ["FAILS", "HOLDS", "false"]), (seed, claim))
        return answers.count("true")

    def test_verdicts(self):
        holding = sum(self.compare(seed) for seed in range(SYSTEMS))
        self.assertTrue(4 * SYSTEMS < holding < 16 * SYSTEMS, holding)


if __name__ == "__main__":
    unittest.main()
