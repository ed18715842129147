"""The wheel as a neighbour, in a conda environment. Only scripts/test_wheel.sh runs these."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import kdtour
from helpers import PATIENCE

PACKAGE = Path(kdtour.__file__).parent
SOLVE = "import kdtour; assert kdtour.solve([(x % 97, x) for x in range(9000)], preset='quick')"
NEIGHBOURS = ["import scipy.stats", "import matplotlib.pyplot", "import pyarrow",
              "import ctypes; ctypes.CDLL('libtbb.so.12', ctypes.RTLD_GLOBAL)"]


def libraries_after(*statements: str) -> set[Path]:
    """Those that an interpreter of its own has loaded by then."""
    source = "\n".join([*statements, "print(open('/proc/self/maps').read())"])
    maps = subprocess.check_output([sys.executable, "-c", source], text=True, timeout=PATIENCE)
    return set(map(Path, re.findall(r"/\S+/lib[^/\s]+\.so\S*", maps)))


@pytest.mark.parametrize("neighbour", NEIGHBOURS)
def test_a_neighbour_keeps_its_own_libraries_whichever_comes_first(neighbour: str) -> None:
    alone = libraries_after(neighbour)
    for order in ((SOLVE, neighbour), (neighbour, SOLVE)):
        together = libraries_after(*order)
        assert alone <= together
        assert [each.parent.parent for each in together if "libstdc++" in each.name] == [
            Path(sys.prefix).resolve()]
        assert any(each.name.startswith("libtbb-kdtour") for each in together)


def test_the_module_and_the_command_need_only_the_wheel_and_the_runtimes() -> None:
    for binary in (*PACKAGE.glob("_core*.so"), PACKAGE / "bin" / "kdtour"):
        listing = subprocess.run(["ldd", binary], capture_output=True, text=True).stdout
        libraries = dict(re.findall(r"\t(lib\S+) => (\S+)", listing))
        assert any(name.startswith("libfmt") for name in libraries)
        for name, path in libraries.items():
            if not re.match(r"lib(c|dl|m|pthread|rt|stdc\+\+|gcc_s)\.so", name):
                assert "-kdtour-" in name and Path(path).resolve().parent == PACKAGE / "lib"


def test_each_library_in_the_wheel_comes_with_its_licence() -> None:
    index = (PACKAGE / "licenses" / "index.txt").read_text("utf-8")
    folders = dict(re.findall(r"/(.+): (.+)", index))
    shared = {re.sub(r"-kdtour-\w+", "", file.name)
              for file in (*PACKAGE.glob("lib/*"), *PACKAGE.glob("bin/lib*"))}
    assert {"libtbb.so.12", "nanoflann.hpp", "pybind11.h", *shared} <= folders.keys()
    for folder in folders.values():
        assert any(file.stat().st_size > 200 for file in PACKAGE.glob(f"licenses/{folder}/*"))
