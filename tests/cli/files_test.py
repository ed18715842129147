#!/usr/bin/env python3
"""Files as other programs save them: archives, pickles, code pages, and maps with a projection."""

import io
import json
import pickle
import unittest
import zipfile
from collections import OrderedDict
from pathlib import Path

from command_case import INPUTS, ROOT, CommandCase

MISREAD = ROOT / "tests" / "misread"


def archive(names: list[str], method: int = zipfile.ZIP_STORED) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as members:
        for name in names:
            members.write(INPUTS / "three-instances.npy", name)
    return packed.getvalue()


class Files(CommandCase):
    def test_an_archive_of_one_array_is_that_array(self) -> None:
        length = self.record("solve", INPUTS / "three-instances.npy", "--instance", 3)["length"]
        for method in [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED]:
            Path("set.npz").write_bytes(content := archive(["locs.npy"], method))
            for file in ["set.npz", "-"]:
                record = self.record("solve", file, "--instance", 3, stdin=content)
                self.assertEqual(record["length"], length)
        output, _ = self.kdtour("batch", MISREAD / "set.npz", "--out-dir", "out", "--json")
        self.assertEqual(sorted(json.loads(line)["length"] for line in output.splitlines()),
                         [2.15937289, 2.56535282, 3.07432507])

    def test_any_other_archive_is_refused_with_its_cause(self) -> None:
        damaged = bytearray(archive(["a.npy"]))
        damaged[200] ^= 1
        for content, cause in [(archive(["a.npy", "b.npy"]), "several arrays, such as 'a.npy'"),
                               (archive(["xl/workbook.xml"]), "save it as CSV"),
                               (archive(["a.npy"])[:-30], "cut off or damaged"),
                               (bytes(damaged), "cannot be unpacked")]:
            Path("set.npz").write_bytes(content)
            self.assertIn(cause, self.kdtour("solve", "set.npz", "--instance", 4, status=1)[1])

    def test_a_pickle_of_any_protocol_is_refused_as_a_pickle(self) -> None:
        points = [[1.5, 2], [3, 4]]
        for value in [points, {"locs": points}, ((1.5, 2), (3, 4)), OrderedDict(a=points)]:
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
                content = pickle.dumps(value, protocol)
                _, errors = self.kdtour("solve", "-", stdin=content, status=1)
                self.assertIn("Python pickle", errors)

    def test_a_guessed_code_page_is_shown_and_can_be_overruled(self) -> None:
        text = "name;x;y\nŁódź;0;0\nKraków;3;4\nGdańsk;3;0\n".encode("cp1250")
        self.assertRegex(self.record("solve", "-", stdin=text)["read_as"], "3 cities, .+ text, col")
        record = self.record("solve", "-", "--encoding", "cp1250", "--start", "Łódź", stdin=text)
        self.assertEqual(record["length"], 12)

    def test_a_projection_is_carried_to_the_route(self) -> None:
        self.kdtour("solve", MISREAD / "mercator.geojson", "-o", "route.geojson")
        self.assertEqual(json.loads(Path("route.geojson").read_text())["crs"],
                         json.loads((MISREAD / "mercator.geojson").read_text())["crs"])
        self.kdtour("solve", MISREAD / "name-and-title.geojson", "-o", "route.geojson")
        self.assertNotIn("crs", json.loads(Path("route.geojson").read_text()))

    def test_a_route_may_repeat_its_first_city_even_if_that_has_a_twin(self) -> None:
        rows = ["name,x,y", "A,0,0", "B,0,0", "C,3,4", "D,3,0"]
        Path("cities.csv").write_text("\n".join(rows))
        for route in ["\n".join(rows + rows[1:2]), "1 2 3 4 1", "[0, 1, 2, 3, 0]"]:
            checked = self.record("check", "cities.csv", "-", stdin=route.encode())
            self.assertEqual(checked["length"],
                             12)


if __name__ == "__main__":
    unittest.main()
