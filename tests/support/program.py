"""Running the program under test, which $MAUDLIN names."""

import os
import re
import resource
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MAUDLIN = os.path.abspath(os.environ.get("MAUDLIN", ROOT / "build" / "maudlin"))
SANITIZERS = os.environ.get("MAUDLIN_SANITIZERS", "")
PATIENCE = 300  # seconds, after which a run is taken to hang


@dataclass
class Run:
    out: str
    err: str
    status: int

    @property
    def results(self):
        return re.findall(r"^result [^:]*: (.*)", self.out, re.M)

    @property
    def warnings(self):
        return re.findall(r"^Warning: (.*)", self.err, re.M)


def confine():
    """The usual 8 MB stack and, unless a sanitizer needs more, 2 GB of addresses."""
    resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))
    if not SANITIZERS:
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def run(text="", *arguments, folder=None, env=None):
    """Gives the text, or bytes, to the program's standard input."""
    done = subprocess.run(
        [MAUDLIN, "-no-banner", "-no-wrap", *map(str, arguments)],
        input=text if isinstance(text, bytes) else text.encode(),
        capture_output=True, cwd=folder, env={**os.environ, **(env or {})},
        timeout=PATIENCE, preexec_fn=confine, check=False)
    return Run(done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"),
               done.returncode)


class FolderTest(unittest.TestCase):
    """Each test has an empty folder to work in."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def run_here(self, text="", *arguments, env=None):
        return run(text, *arguments, folder=self.folder, env=env)
