"""Every example in the README and the manual is run, and its output compared."""

import doctest
import os
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [
    page
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
    if re.search("```(console|pycon)", page.read_text(encoding="utf-8"))
]


def run_console(block, command, folder):
    for line, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        words = shlex.split(line.replace("python3 run", "odelore"))
        target = words[-1] if words[-2:-1] == [">"] else None
        assert words[0] == "odelore"
        done = command(*words[1 : -2 if target else None])
        assert done.returncode == 0 or (expected and "Traceback" not in done.stderr), done.stderr
        if target:
            (folder / target).write_text(done.stdout, encoding="utf-8")
        elif expected:
            output = done.stderr.replace(str(folder) + os.sep, "") + done.stdout
            assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), f"{line}\n{output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, warm_command, tmp_path):
    names = {}
    for language, block in re.findall(
        r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    ):
        if language == "console":
            run_console(block, warm_command, tmp_path)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False).failed
            names = test.globs
        elif name := re.match(r"# (\S+\.(?:yaml|txt))\n", block):
            (tmp_path / name[1]).write_text(block, encoding="utf-8")
