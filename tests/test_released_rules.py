"""The rule and catalog files of release 0.1.0, kept as `git archive ade3142 rules catalog | xz` wrote them."""

import tarfile
from pathlib import Path

import pytest

from odelore.algebra.budget import start_job
from odelore.matching import library
from odelore.matching.document import Document
from odelore.model.equation import Equation
from odelore.notation.reader import read_equation
from odelore.strategy import classification
from odelore.strategy.solver import Solver
from odelore.tasks import catalog


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(Path(__file__).parent / "released" / "0.1.0.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="module")
def old_book(released):
    return library.load([str(released / "rules")])


def old_rules(book, released):
    return [rule for rule in book.rules if released in rule.document.path.parents]


def recognised(book, rule, text):
    start_job()
    reading = read_equation(text, hint="y(x)")
    only = book.subset(rule.id, lambda other: other is rule)
    return next(
        (match for match, _ in classification.families(only, Solver(book), Equation(reading.lhs - reading.rhs))), None
    )


def test_its_rules_load_and_tell_their_examples_apart(old_book, released):
    rules = old_rules(old_book, released)
    assert len(rules) == 146
    for rule in rules:
        assert recognised(old_book, rule, rule.file.examples.match[0]), rule.id
        assert not recognised(old_book, rule, rule.file.examples.reject[0]), rule.id


def test_each_of_its_ids_still_finds_its_example_with_its_labels(old_book, released):
    book = library.load()
    for old in old_rules(old_book, released):
        match = recognised(book, library.find(book, old.id), old.file.examples.match[0])
        assert match and set(old.labels(match.subject.order)) <= set(match.labels), old.id


def test_its_catalog_opens_and_names_families_that_exist(released):
    entries = [Document.read(path).load(catalog.Entry) for path in library.yaml_files(released / "catalog")]
    assert {entry.id for entry in entries} <= {entry.id for entry in catalog.entries()}
    assert {name for entry in entries for name in entry.families} <= set(library.load().library)
