"""Finding and loading rule files: the shipped ones, then the user's, which may add to, replace or disable them."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

import odelore.rules
from odelore.errors import InputError
from odelore.matching.document import Document, suggestion
from odelore.matching.rule import Rule
from odelore.matching.rulebook import RuleBook, with_aliases

SHIPPED = Path(odelore.rules.__path__[0])
Stamp = tuple[str, int, int]


def yaml_files(path: Path) -> list[Path]:
    """The file itself, or the YAML files at any depth of a folder, less hidden ones."""
    if path.is_file():
        return [path]
    if not path.is_dir():
        raise InputError(f"there is no file or folder {path}")
    found = []
    for folder, folders, names in os.walk(path):
        folders[:] = sorted(name for name in folders if name[0] != ".")
        found += [Path(folder, n) for n in sorted(names) if n.lower().endswith((".yaml", ".yml")) and n[0] != "."]
    return found


def _unique(rules: Sequence[Rule]) -> dict[str, Rule]:
    found: dict[str, Rule] = {}
    for rule in rules:
        if rule.id in found:
            message = f"the id {rule.id} is also used by {found[rule.id].document.path}; rename one of them"
            raise rule.document.error(("id",), message)
        found[rule.id] = rule
    return found


@functools.cache
def shipped_rules() -> dict[str, Rule]:
    """The tests validate these, so their formulas are read only when needed."""
    return _unique([Rule(Document.read(path)) for path in yaml_files(SHIPPED)])


def read_ahead() -> Iterator[Rule]:
    """Read the formulas of one shipped rule at each step, the likeliest first, for a worker that has nothing to do."""
    for rule in load().rules:
        if rule.concludes and not rule.file.label_only:
            rule.read_formulas()
            yield rule


def user_rules(path: Path) -> dict[str, Rule]:
    rules = [Rule(Document.read(file)) for file in yaml_files(path)]
    for rule in rules:
        rule.validate()
    return _unique(rules)


def load(paths: Sequence[str] = ()) -> RuleBook:
    """Later paths win over earlier ones. The result is kept until one of the files changes."""
    files = (file for path in paths for file in yaml_files(Path(path)))
    return _load(tuple(paths), tuple((str(file), (stat := file.stat()).st_mtime_ns, stat.st_size) for file in files))


@functools.lru_cache(maxsize=4)
def _load(paths: tuple[str, ...], _: tuple[Stamp, ...]) -> RuleBook:
    library = dict(shipped_rules())
    disabled: set[str] = set()
    for path in paths:
        for rule in user_rules(Path(path)).values():
            if not rule.file.disabled:
                library[rule.id] = rule
                disabled.discard(rule.id)
            elif known := with_aliases(library.values()).get(rule.id):
                disabled.add(known.id)
            elif not (rule.file.pattern or rule.file.order or rule.file.swap):
                raise rule.document.error(
                    ("id",), f"there is no rule {rule.id} to disable{suggestion(rule.id, library)}"
                )
    return RuleBook((rule for rule in library.values() if rule.id not in disabled), with_aliases(library.values()))


def named(book: RuleBook, name: str) -> list[Rule]:
    """The rule with this id, or those whose Maple labels hold it, as `Bernoulli` or `_mu_xy`."""
    word = name.strip("_").lower()
    labelled = (
        r
        for r in book.rules
        for label in r.stated_labels
        if word in (p.strip(" _").lower() for p in (label, *label.split(",")))
    )
    return [find(book, name)] if name in book.library else list(labelled) or [find(book, name)]


def find(book: RuleBook, name: str) -> Rule:
    """The rule in force with this id or alias."""
    rule = book.library.get(name)
    if rule is None or rule.id not in book.by_id:
        advice = suggestion(name, book.by_id) or "; `odelore rules list` shows them"
        raise InputError(f"there is no rule {name!r}{advice}")
    return rule
