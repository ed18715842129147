"""Runs while a wheel is installed. It copies in the shared libraries that the module and the
command load, and the licences of all the libraries that they hold."""

import argparse
import hashlib
import importlib.metadata
import json
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

C_LIBRARY = re.compile(r"lib(c|dl|m|mvec|pthread|rt|util)\.so")
CXX_RUNTIME = re.compile(r"lib(stdc\+\+|gcc_s)\.so")
SYSTEM_FOLDER = re.compile(r"(/usr)?/lib")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def loaded_by(binaries: list[Path]) -> dict[str, Path]:
    """Asks the loader, since CMake's own search misreads the run paths of conda's compilers."""
    listing = output_of("ldd", *binaries)
    if missing := re.search(r"\S+ => not found", listing):
        sys.exit(f"The wheel cannot carry a library that is missing: {missing[0]}")
    return {name: Path(path) for name, path in re.findall(r"\t(lib\S+) => (.+) \(0x", listing)
            if not C_LIBRARY.match(name)}


def bundle(libraries: dict[str, Path], package: Path) -> list[Path]:
    """Copies libraries into the package, and returns those that it took.

    A process keeps the first library of each name that it loads, so ours get names of their own.
    It cannot hold two C++ runtimes, so the module shares Python's. Only the command, which is a
    process of its own, gets a copy of a runtime that is not the system's.
    """
    own_names = {}
    taken = []
    (package / "lib").mkdir(exist_ok=True)
    for name, path in libraries.items():
        if not CXX_RUNTIME.match(name):
            digest = hashlib.sha256(path.read_bytes()).hexdigest()[:8]
            own_names[name] = name.replace(".so", f"-kdtour-{digest}.so", 1)
            copy = shutil.copyfile(path, package / "lib" / own_names[name])
            output_of("patchelf", "--set-soname", own_names[name], copy)
        elif SYSTEM_FOLDER.match(str(path)):
            continue
        else:
            shutil.copyfile(path, package / "bin" / name)
        taken.append(path)
    renaming = [word for names in own_names.items() for word in ("--replace-needed", *names)]
    for pattern, run_path in (("*.so", "$ORIGIN/lib"), ("lib/*", "$ORIGIN"),
                              ("bin/kdtour", "$ORIGIN:$ORIGIN/../lib")):
        for binary in package.glob(pattern):
            output_of("patchelf", *renaming, binary)
            # Unlike a RUNPATH, an RPATH leaves the interpreter's in force, by which a conda
            # environment finds its own C++ runtime.
            output_of("patchelf", "--force-rpath", "--set-rpath", run_path, binary)
    return taken


# Each of these yields the package that installed a file, and that package's licence files.

Licences = Iterator[tuple[str, list[Path]]]


def from_pip(file: Path) -> Licences:
    for folder in file.parents:
        if folder.name == "site-packages":
            name = file.relative_to(folder).parts[0]
            for package in importlib.metadata.distributions(name=name, path=[str(folder)]):
                yield name, [folder / each for each in package.files or [] if "LICEN" in each.name]


def from_conda(file: Path) -> Licences:
    for prefix in file.parents:
        for listing in prefix.glob("conda-meta/*.json"):
            package = json.loads(listing.read_bytes())
            if str(file.relative_to(prefix)) in package["files"]:
                unpacked = Path(package["extracted_package_dir"], "info", "licenses")
                installed = [prefix / each for each in package["files"] if "/licenses/" in each]
                yield package["name"], [*unpacked.rglob("*"), *installed]


def from_conan(file: Path) -> Licences:
    for folder in file.parents:
        if (folder / "conaninfo.txt").exists():
            yield file.relative_to(folder).parts[1], list((folder / "licenses").rglob("*"))


def from_debian(file: Path) -> Licences:
    if not shutil.which("dpkg-query"):
        return
    # A package may list a file of /usr/lib as one of /lib.
    search = ["dpkg-query", "--search", str(file), str(file).removeprefix("/usr")]
    for line in subprocess.run(search, capture_output=True, text=True).stdout.splitlines():
        name = line.split(":")[0]
        if (notice := Path("/usr/share/doc", name, "copyright")).exists():
            cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text("utf-8"))
            yield name, [notice, *map(Path, cited)]


def copy_licences(file: Path, folder: Path) -> str:
    """Returns the name of the folder that it has put them in."""
    for source in (from_pip, from_conda, from_conan, from_debian):
        for name, listed in source(file.resolve()):
            if licences := [each for each in listed if each.is_file()]:
                (folder / name).mkdir(parents=True, exist_ok=True)
                for licence in licences:
                    shutil.copyfile(licence, folder / name / licence.name)
                return name
    print(f"warning: found no licence for {file}; add it if you pass the wheel on", file=sys.stderr)
    return "(not found)"


def find_header(name: str, compile_commands: Path, usual_folders: list[str]) -> Path:
    given = re.findall(r"(?:-I|-isystem )(\S+)", compile_commands.read_text("utf-8"))
    places = (Path(folder, name) for folder in given + usual_folders)
    return next((place for place in places if place.exists()), Path(name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in ("--package", "--compile-commands"):
        parser.add_argument(option, type=Path, required=True)
    parser.add_argument("--binaries", type=Path, nargs="*", help="as built; none bundles nothing")
    parser.add_argument("--headers", nargs="+", help="one of each library that is compiled in")
    parser.add_argument("--include-folders", nargs="*", help="the compiler's own")
    given = parser.parse_args()
    files = [find_header(name, given.compile_commands, given.include_folders)
             for name in given.headers]
    if given.binaries:
        files += bundle(loaded_by(given.binaries), given.package)
    (folder := given.package / "licenses").mkdir(exist_ok=True)
    lines = [f"{file.parent.name}/{file.name}: {copy_licences(file, folder)}\n" for file in files]
    (folder / "index.txt").write_text("".join(lines), "utf-8")


if __name__ == "__main__":
    main()
