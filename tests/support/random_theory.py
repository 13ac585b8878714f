"""Random rewrite theories that terminate, for comparing one evaluator with another.

They are not confluent, so two evaluators agree only if they also choose the same matches.
"""

import random
import re

SIGNATURE = """
  protecting INT .
  sorts Elem Even NeBag Bag List Color Set State .
  subsorts Even < Elem < NeBag < Bag .
  subsort Nat < List .
  subsort Color < Set .
  ops a b c : -> Elem [ctor] .
  op e : Nat -> Elem [ctor] .
  op g : Nat Set -> Elem [ctor] .
  op h : Nat List -> Elem [ctor] .
  op p : Elem Elem -> Elem [ctor comm] .
  op box : Bag -> Elem [ctor] .
  op cold : Elem -> Elem [ctor frozen] .
  op later : Nat -> Elem [ctor strat (0)] .
  op none : -> Bag [ctor] .
  op __ : Bag Bag -> Bag [ctor assoc comm id: none] .
  op __ : NeBag Bag -> NeBag [ctor ditto] .
  op nil : -> List [ctor] .
  op _;_ : List List -> List [ctor assoc id: nil] .
  ops red green blue : -> Color [ctor] .
  op _%_ : Set Set -> Set [ctor assoc comm] .
  op <_|_|_> : Nat Bag List -> State [ctor] .
  op stop : Nat -> State [ctor] .
"""

# For each sort: a format and the sorts of its arguments. The constants come first.
CONSTRUCTORS = {
    "Nat": [("0",), ("1",), ("2",), ("s({})", "Nat")],
    "Elem": [("a",), ("b",), ("c",), ("e({})", "Nat"), ("e({})", "Nat"), ("g({}, {})", "Nat", "Set"),
             ("h({}, {})", "Nat", "List"), ("p({}, {})", "Elem", "Elem"), ("box({})", "Bag"),
             ("cold({})", "Elem"), ("later({})", "Nat")],
    "Color": [("red",), ("green",), ("blue",)],
    "Bool": [("true",), ("false",)],
}
OPERATIONS = {
    "Nat": [("(({} + {}) rem 4)", "Nat", "Nat"), ("sd({}, {})", "Nat", "Nat"),
            ("min({}, {})", "Nat", "Nat"), ("(({} * 1073741823) rem 5)", "Nat"),
            ("abs({} - {})", "Nat", "Nat")],
    "Bool": [("({} < {})", "Nat", "Nat"), ("({} == {})", "Elem", "Elem"),
             ("({} =/= {})", "Nat", "Nat"), ("({} and {})", "Bool", "Bool"), ("(not {})", "Bool"),
             ("({} == {})", "List", "List"), ("({} :: NeBag)", "Bag")],
}
# For each sort of collections: its elements, its operator and its identity.
COLLECTIONS = {"Bag": ("Elem", " ", "none"), "List": ("Nat", " ; ", "nil"),
               "Set": ("Color", " % ", None)}
SUBSORTS = {"Elem": ["Even"], "Bag": ["NeBag"], "Nat": ["NzNat"]}
VALUE_SORTS = ["Nat", "Elem", "Bag", "List", "Set", "Bool"]


class Theory:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.functions = []  # each calls only those before it
        self.variables = []  # of the statement being written, with the sorts they stand for
        self.spent = set()  # collectors that a right side has used, so that terms grow slowly
        self.redexes = []  # pieces of soup that some rule may apply to
        self.is_wrapped = self.chance(0.6)
        self.lines = [SIGNATURE]
        self.add_axioms()
        self.add_census()
        for number in range(5):
            self.add_function(f"f{number}")
        for number in range(self.random.randint(4, 9)):
            self.add_rule(number)
        if self.is_wrapped and self.chance(0.5):
            self.add_census_rule()

    def chance(self, probability):
        return self.random.random() < probability

    def text(self):
        return "mod RANDOM-THEORY is" + "\n  ".join(self.lines) + "\nendm\n"

    def variable(self, sort):
        known = [name for name, its_sort in self.variables if its_sort == sort]
        if known and self.chance(0.05 if sort in COLLECTIONS else 0.35):
            return self.random.choice(known)
        declared = self.random.choice(SUBSORTS.get(sort, [sort])) if self.chance(0.1) else sort
        self.variables.append((f"V{len(self.variables)}:{declared}", sort))
        return self.variables[-1][0]

    def join(self, sort, items):
        element, operator, identity = COLLECTIONS[sort]
        if not items:
            return identity or self.value(element, 0)
        return "(" + operator.join(items) + ")"

    def collection_pattern(self, sort, depth, least=0):
        items = [self.pattern(COLLECTIONS[sort][0], depth)
                 for _ in range(self.random.randint(least, 2))]
        for _ in range(self.random.choice([0, 1, 1, 1, 1, 1, 1, 2])):
            items.insert(self.random.randint(0, len(items)), self.variable(sort))
        return self.join(sort, items)

    def pattern(self, sort, depth):
        if depth == 0 or self.chance(0.6 if sort == "Nat" else 0.25):
            return self.variable(sort)
        if sort in COLLECTIONS:
            return self.collection_pattern(sort, depth - (sort != "Bag"))
        form, *sorts = self.random.choice(CONSTRUCTORS[sort])
        return form.format(*(self.pattern(argument, depth - 1) for argument in sorts))

    def bound(self, sort):
        known = [name for name, its_sort in self.variables
                 if its_sort == sort and name not in self.spent]
        if not known:
            return None
        name = self.random.choice(known)
        if sort in COLLECTIONS:
            self.spent.add(name)
        return name

    def value(self, sort, depth):
        if name := self.chance(0.5 if depth else 0.9) and self.bound(sort):
            return name
        forms = [form for result, form in self.functions if result == sort] + OPERATIONS.get(sort, [])
        if depth > 0 and self.chance(0.1):
            forms = [("if {} then {} else {} fi", "Bool", sort, sort)]
        elif depth == 0 or not forms or (sort != "Bool" and self.chance(0.6)):
            if sort in COLLECTIONS:
                items = [self.value(COLLECTIONS[sort][0], max(depth - 1, 0))
                         for _ in range(self.random.randint(0, 3))]
                return self.join(sort, items + ([name] if (name := self.bound(sort)) else []))
            forms = [form for form in CONSTRUCTORS[sort] if depth > 0 or len(form) == 1]
        form, *sorts = self.random.choice(forms)
        return form.format(*(self.value(argument, depth - 1) for argument in sorts))

    def condition(self):
        fragments = []
        while self.chance(0.3):
            self.spent = set()
            sort = self.random.choice(VALUE_SORTS)
            subject = self.value(sort, 2)
            if sort == "Bool" or self.chance(0.5):
                fragments.append(self.value("Bool", 2))
            elif sort == "Elem" and self.chance(0.5):
                fragments.append(f"{subject} : Even")
            else:
                fragments.append(f"{self.pattern(sort, 1)} := {subject}")
        self.spent = set()
        return " if " + " /\\ ".join(fragments) if fragments else ""

    def add_statement(self, keyword, left, right, attributes=""):
        condition = self.condition()
        prefix = "c" if condition else ""
        self.lines.append(f"{prefix}{keyword} {left} {right()}{condition}{attributes} .")
        self.variables = []

    def add_axioms(self):
        for axiom in ["cmb e(N:Nat) : Even if N:Nat rem 2 = 0 .", "eq C:Color % C:Color = C:Color .",
                      "eq S:Set % S:Set = S:Set .",
                      "eq a a = b .", "ceq e(N:Nat) e(M:Nat) = e(N:Nat) if N:Nat < M:Nat .",
                      "eq E:Elem E:Elem E:Elem = E:Elem .", "eq 2 ; 2 = 1 .",
                      "eq < 3 | c B:Bag | L:List > = < 0 | B:Bag | L:List > ."]:
            if self.chance(0.25):
                self.lines.append(axiom)

    def add_census(self):
        """A function that reads only some elements of a soup."""
        self.lines.append("op census : Bag -> Nat .")
        for _ in range(2):
            form, *sorts = self.random.choice(CONSTRUCTORS["Elem"])
            element = form.format(*(self.pattern(argument, 1) for argument in sorts))
            rest = self.random.choice([" R:Bag"] * 4 + [" R:NeBag", ""])
            right = f"= s(census({rest})) rem 3" if rest else "= 2"
            self.add_statement("eq", f"census({element}{rest})", lambda: right)
        self.lines.append("eq census(R:Bag) = 0 [owise] .")
        self.functions.append(("Nat", ("census({})", "Bag")))

    def add_function(self, name):
        result = self.random.choice(VALUE_SORTS)
        sorts = self.random.choices(VALUE_SORTS[:-1], k=self.random.randint(1, 3))
        attributes = self.random.choice(["", "", "", "", " [memo]", " [strat (1 0)]"])
        self.lines.append(f"op {name} : {' '.join(sorts)} -> {result}{attributes} .")
        form = name + "(" + ", ".join("{}" for _ in sorts) + ")"
        for _ in range(self.random.randint(1, 4)):
            left = form.format(*(self.pattern(sort, 2) for sort in sorts))
            self.add_statement("eq", left, lambda: "= " + self.value(result, 3))
        if self.chance(0.9):
            self.variables = [(f"W{i}:{sort}", sort) for i, sort in enumerate(sorts)]
            left = form.format(*(name for name, _ in self.variables))
            self.add_statement("eq", left, lambda: "= " + self.value(result, 2), " [owise]")
        self.functions.append((result, (form, *sorts)))

    def new_state(self):
        if self.chance(0.05):
            return f"stop({self.value('Nat', 1)})"
        return "< {} | {} | {} >".format(*(self.value(sort, 2) for sort in ["Nat", "Bag", "List"]))

    def add_census_rule(self):
        self.lines.append(
            f"crl < N:Nat | E:Elem R:Bag | L:List > => < census(R:Bag) | {self.value('Elem', 1)} "
            f"R:Bag | L:List > if census(R:Bag) =/= {self.random.randint(0, 2)} .")

    def add_rule(self, number):
        sort = self.random.choice(["State"] * 4 * self.is_wrapped + ["Bag"] * 3 + ["Elem", "List"])
        if sort == "State":
            redex = self.pattern("Bag", 2)
            left = f"< {self.pattern('Nat', 1)} | {redex} | {self.pattern('List', 1)} >"
        elif sort == "Elem":
            form, *sorts = self.random.choice(CONSTRUCTORS[sort])
            left = redex = form.format(*(self.pattern(argument, 1) for argument in sorts))
        elif sort == "List":
            left = f"({self.pattern('Nat', 1)} ; {self.pattern('Nat', 1)})"
            redex = f"h(0, 1 ; {left})"
        else:
            left = redex = self.collection_pattern(sort, 2, least=1)
        self.redexes.append(redex)
        right = self.new_state if sort == "State" else lambda: self.value(sort, 2)
        self.add_statement("rl", f"[r{number}] : {left}", lambda: "=> " + right())

    def ground_call(self):
        _, (form, *sorts) = self.random.choice(self.functions)
        return form.format(*(self.value(sort, 3) for sort in sorts))

    def instance(self, pattern):
        supersorts = {below: above for above in SUBSORTS for below in SUBSORTS[above]}
        values = {name: self.value(supersorts.get(sort, sort), 0)
                  for name, sort in re.findall(r"(V\d+):(\w+)", pattern)}
        return re.sub(r"(V\d+):\w+", lambda variable: values[variable[1]], pattern)

    def goal(self):
        soup = self.random.choice([f"({self.pattern('Elem', 2)} R:Bag)", "R:Bag"])
        if self.is_wrapped:
            soup = f"< {self.pattern('Nat', 1)} | {soup} | L:List >"
        self.variables = []
        return f"{soup} such that census(R:Bag) == {self.random.randint(1, 2)}"

    def initial_state(self):
        """A term and its sort."""
        soup = ""
        for redex in self.random.choices(self.redexes, k=3):
            if len(re.findall(r"\w+", soup)) < 9:  # some rules try every subset
                soup += " " + self.instance(redex)
        if not self.is_wrapped:
            return soup, "Bag"
        return f"< {self.value('Nat', 0)} | {soup} | {self.value('List', 1)} >", "State"
