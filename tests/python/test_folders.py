"""Summaries and curves of result folders."""

from pathlib import Path

import kdtour

from helpers import INPUTS, command


def test_summaries_and_traces_are_the_rows_of_the_report(tmp_path: Path) -> None:
    folders = [tmp_path / "quick", tmp_path / "paper"]
    for folder in folders:
        command("batch", INPUTS / "clean.tsp", "--preset", folder.name, "--seeds", "1-3",
                "--best-known", 2399, "--out-dir", folder, "--quiet")
    summary = kdtour.read_summary(*folders)
    assert [(row["folder"], row["runs"]) for row in summary] == [(str(each), 3) for each in folders]
    assert summary == command("report", *folders, "--summary")
    traces = kdtour.read_traces(*folders)
    assert {row["seed"] for row in traces} == {1, 2, 3}
    assert traces == command("report", *folders, "--traces")
