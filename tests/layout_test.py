#!/usr/bin/env python3
"""The source tree keeps the layout that docs/design.md describes."""

import graphlib
import re
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent

# Each layer, and those right below it. A layer may include whatever lies below it, at any depth.
LAYERS: dict[str, list[str]] = {
    "base": [],
    "spatial": ["base"],
    "engine": ["spatial"],
    "api": ["engine"],
    "exact": ["api"],
    "io": ["engine"],
    "jobs": ["io", "exact"],
    "report": ["jobs"],
    "cli": ["report"],
    "python": ["report"],
}

# Folders under tests/ that serve the tests, and mirror nothing.
TEST_MATERIAL = {"support", "inputs", "fixtures", "fuzz"}

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)


class Include(NamedTuple):
    """Both paths are relative to the top of the tree."""

    source: Path
    header: Path

    def __str__(self) -> str:
        return f"{self.source} includes {self.header}"


def includes(root: Path) -> Iterator[Include]:
    """What the layers' files include from the tree, without libraries and generated headers."""
    sources = (file for layer in LAYERS for file in sorted((root / layer).rglob("*.[ch]pp*")))
    for source in sources:
        for name in INCLUDE.findall(source.read_text("utf-8")):
            places = (folder / name for folder in (source.parent, root, root / "api/include"))
            if header := next((place for place in places if place.is_file()), None):
                yield Include(source.relative_to(root), header.resolve().relative_to(root))


def layers_open_to(layer: str) -> set[str]:
    return {layer}.union(*map(layers_open_to, LAYERS[layer]))


def upward_includes(root: Path) -> list[str]:
    return [str(each) for each in includes(root)
            if each.header.parts[0] not in layers_open_to(each.source.parts[0])]


def circle_of_folders(root: Path) -> list[str]:
    """An include for each step of one circle, or nothing if there is no circle."""
    uses: dict[Path, dict[Path, Include]] = {}
    for each in includes(root):
        if each.source.parent != each.header.parent:
            uses.setdefault(each.source.parent, {}).setdefault(each.header.parent, each)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        folders = error.args[1]
        return sorted(str(uses[user][used]) for used, user in zip(folders, folders[1:]))
    return []


def unmirrored_test_folders(root: Path) -> list[str]:
    tests = root / "tests"
    folders = {file.parent.relative_to(tests) for file in tests.rglob("*_test.*")
               if file.suffix in (".cpp", ".py", ".sh")}
    return sorted(f"tests/{folder}" for folder in folders
                  if TEST_MATERIAL.isdisjoint(folder.parts) and not (root / folder).is_dir())


class Layout(unittest.TestCase):
    maxDiff = None

    def test_every_layer_that_the_build_adds_is_checked(self) -> None:
        built = re.findall(r"add_subdirectory\((\w+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))
        self.assertEqual(set(built) - set(LAYERS), {"tests", "benchmarks"})

    def test_no_include_points_up(self) -> None:
        self.assertEqual(upward_includes(ROOT), [])

    def test_no_folders_include_each_other_in_a_circle(self) -> None:
        self.assertEqual(circle_of_folders(ROOT), [])

    def test_every_folder_of_tests_mirrors_a_source_folder(self) -> None:
        self.assertEqual(unmirrored_test_folders(ROOT), [])


class BrokenLayouts(unittest.TestCase):
    """The checks find what they look for."""

    def tree(self, files: dict[str, str]) -> Path:
        """A tree of these files, each of which includes the header given for it, if any."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        root = Path(folder.name).resolve()
        for name, header in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(f"#include {header}\n" if header else "")
        return root

    def test_an_upward_include_is_found_however_it_is_spelt(self) -> None:
        for header in ('"io/b.hpp"', "<io/b.hpp>", '"../io/b.hpp"'):
            root = self.tree({"engine/a.cpp": header, "io/b.hpp": "<vector>",
                              "cli/c.cpp": '"io/b.hpp"'})
            self.assertEqual(upward_includes(root), ["engine/a.cpp includes io/b.hpp"])

    def test_the_library_and_the_readers_do_not_see_each_other(self) -> None:
        root = self.tree({"api/include/kdtour/a.hpp": '"io/b.hpp"', "io/b.hpp": "<kdtour/a.hpp>"})
        self.assertEqual(len(upward_includes(root)), 2)

    def test_a_folder_and_its_subfolder_can_make_a_circle(self) -> None:
        root = self.tree({"io/a.cpp": '"io/read/b.hpp"', "io/read/b.hpp": '"io/text/c.hpp"',
                          "io/text/c.hpp": '"io/d.hpp"', "io/d.hpp": ""})
        self.assertEqual(circle_of_folders(root), ["io/a.cpp includes io/read/b.hpp",
                                                   "io/read/b.hpp includes io/text/c.hpp",
                                                   "io/text/c.hpp includes io/d.hpp"])

    def test_tests_of_a_folder_that_is_gone_are_found(self) -> None:
        root = self.tree(dict.fromkeys(["io/a.cpp", "tests/io/a_test.cpp", "tests/io/old/a_test.py",
                                        "tests/io/sample/a.tsp", "tests/fuzz/a_test.sh"], ""))
        self.assertEqual(unmirrored_test_folders(root), ["tests/io/old"])


if __name__ == "__main__":
    unittest.main()
