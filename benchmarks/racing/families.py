"""Instances by name: public ones, packed ones, and generated ones of other families."""

import csv
import gzip
from pathlib import Path

import common
import generated
from common import Instance

COLLECTIONS = {"tsplib/optima.csv": ".tsp", "tsplib-atsp/optima.csv": ".atsp",
               "beyond-tsplib/best.csv": ".tsp", "wider/best.csv": ".tsp.gz",
               "night/best.csv": ".tsp.gz"}


def file_of(name: str, folder: Path) -> tuple[Path, int | None]:
    """The file, made or unpacked in `folder` if need be, and a public one's best known length."""
    made = folder / f"{name}.tsp"
    folder.mkdir(parents=True, exist_ok=True)
    for table, ending in COLLECTIONS.items():
        path = (common.DATA / table).with_name(name + ending)
        if path.exists():
            rows = csv.reader((common.DATA / table).read_text().splitlines())
            if ending.endswith(".gz") and not made.exists():
                made.write_bytes(gzip.decompress(path.read_bytes()))
            return (made if ending.endswith(".gz") else path,
                    next(int(row[1]) for row in rows if row[0] == name))
    if not made.exists():
        text = generated.text_of(name)
        if text is None:
            raise SystemExit(f"no instance named {name} in {common.DATA}")
        made.write_text(text)
    return made, None


def find(name: str, folder: Path, kdtour: Path) -> Instance:
    """A generated instance's best length is its lower bound."""
    path, best = file_of(name, folder)
    bound = path.with_suffix(".best")
    if best is None and not bound.exists():
        bound.write_text(str(common.run(kdtour, "bound", path, "--json").record["lower_bound"]))
    return Instance(name, path, common.cities_in(path), best or int(bound.read_text()))
