"""Writes the fuzzers' first inputs and their dictionary into the folder that is named."""

import gzip
import shutil
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent

INSTANCES = [
    "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    "EDGE_WEIGHT_SECTION\n9 1 2\n3 9 4.5\n5 6 9\nFIXED_EDGES_SECTION\n3 2\n-1\n"
    "DISPLAY_DATA_SECTION\n1 0 0\n3 1 1\n2 4 4\nEOF\n",
    "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_3D\nFIXED_EDGES_SECTION\n7 2\n2 9\n-1\n"
    "NODE_COORD_SECTION\n7 0 0 1\n2 1 5 2\n9 4 4 3\n1 7 7 7\n",
    'id,name,x,y,z\n1,"A, ""b""\nc","1,234.5",2,0\n5,=B,3,4,1\n2,C,5,6e2,2\nTotal,,9,9,9\n',
    "City name  Lat  Lon\nNew York 40°42'N 74°W\nOslo 59.9 10.7\nApia -13.8 -171.7\n",
    "# x y\n3\n1 2\n3 4\n5 7\n",
    "sep=;\n;1;2;3;4\n1;-\n2;1,5;-\n3;2;3;-\n4;4;5;6;-\n",
    "0\t1\t2\t3\n1\t0\t4\t5\n2\t4\t0\t6\n3\t5\t7\t0\n",
    ",a,b,c,d\na,0,inf,,3\nb,4,0,NA,1e12\nc,.7,null,0,9\nd,1,2,6,0\n",
    "TYPE: HCP\nDIMENSION: 4\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 4 -1\n3 2 4 -1\n",
    "TYPE: ATSP\nDIMENSION: 3\nEDGE_DATA_SECTION\n0 1 2.5\n1 2 inf\n2 0 7\n1 2 inf\n-1\n",
    "EDGE_WEIGHT_TYPE: GEO\nEDGE_DATA_SECTION\n1 2\n2 3\n3 1\n-1\nFIXED_EDGES :\n1 2\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 5 6\n",
    "4 5\n0 1 5\n0 2 1\n1 2 7\n2 3 4\n3 0 9\n",
    "0 1 5\n0 2 1\n1 2 7\n2 3 4\n3 0 9\n",
    "a b {'weight': 1, 'km': np.float64(2.5)}\nb c {'weight': 2}\nc a {'weight': 3}\n",
    "0 1 2 3 0 inf 5 6 0\n0 1 2 3 0 4 5 6 0\n", ".1 .2 .3 .4 .5 .6 .7 .8\n",
    "[[1, 2], [3.5, 4], [5, -6e1]]",
    '{"code":"Ok","durations":[[0,1,null],[2,0,3],[4,5,0]],"sources":[{"name":"a"}]}',
    '{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:3857"}},"features":[{"id":3,'
    '"type":"Feature","properties":{"name":"\\u00e9"},"geometry":{"type":"MultiPoint",'
    '"coordinates":[[1,2],[3,4]]}}]}',
    # The lines after the first thousand are read in runs.
    "x,y,name\n1,2,a\n" + "\n" * 1000 + "3,4.5,b\n5,6,c\n",
    "EDGE_WEIGHT_TYPE: EXACT_2D\nSALESMEN: 1\nNODE_COORD_SECTION\n1 0 0\n" + "\n" * 1000
    + "2 3 4\n3 5 6\nDEPOT_SECTION\n1\n-1\n",
]

TEXTS = [
    "5\n0 2 4 3 1\n", "5 5\n0 2 1\n2 4 1\n4 3 1\n3 1 1\n1 0 1\n", "1 2 3 4 5\n5 4 3 2 1\n",
    "name,x,y\nA,0,0\nD,4,4\nB,1,5\nC,4,4\nE,3.5,9\n", "id;name\n1;A\n3;C\n2;B\n5;E\n4;D\n",
    '{"features":[{"properties":{"ids":[1,3,2,5,4]}}]}',
    "sep=;\n#note;file;seeds;time-limit;kicks\n#1;a.tsp;1.0,3-5;1,5s;1.000\n",
    "NAME : a\nTYPE : TOUR\nDIMENSION : 5\nTOUR_SECTION\n1\n3\n2\n5\n4\n-1\nEOF\n",
    "[0, 2, 1, 4, 3, 0]",
    '{"file":"a","name":"b","instance":2,"cities":5,"status":"solved","length":1.5,'
    '"best_known":1,"lower_bound":null,"seconds":0.5,"seconds_to_best":0.1,"method":"lk",'
    '"options":{"seed":"2"},"seed":2,"threads":1,"version":"1","tour_file":null,"error":"e"}',
    "time-limit=1h30m", "improve=2opt,lk", "target=1e3", "target-gap=1%", "columns=x,2", "seed=7",
    "kicks=1e6", "open=yes", "metric=maximum",
]

WORDS = """NAME TYPE TSP ATSP TOUR COMMENT DIMENSION EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT EXPLICIT
EUC_2D CEIL_2D ATT GEO GEOM MAN_2D MAX_3D UPPER_ROW LOWER_DIAG_COL NODE_COORD_SECTION TOUR_SECTION
EDGE_WEIGHT_SECTION FIXED_EDGES_SECTION DISPLAY_DATA_SECTION EOF -1 nan inf 1e15 1e-320 1e999
9223372036854775807 output latitude longitude name total (mm) True <f2 >f4 <i8 |u1 null NA
SALESMEN VEHICLES SCALE EXACT_2D DEPOT_SECTION from to source target cost GPSLat GPSLon sep= file
seeds durations distances type Feature Point MultiPoint geometry coordinates properties features
crs ids HCP EDGE_DATA_FORMAT EDGE_DATA_SECTION EDGE_LIST ADJ_LIST""".split()


def write_all(folder: Path, seeds: list[bytes]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)


def main() -> None:
    folder = Path(sys.argv[1])
    packed = [gzip.compress(INSTANCES[0].encode()), INSTANCES[2].encode("utf-16")]
    write_all(folder / "instance", [text.encode() for text in INSTANCES] + packed)
    for samples in ["inputs", "misread"]:
        shutil.copytree(TESTS / samples, folder / "instance", dirs_exist_ok=True)
    write_all(folder / "text", [text.encode() for text in TEXTS])
    (folder / "words.dict").write_text("".join(f'"{word}"\n' for word in WORDS))


if __name__ == "__main__":
    main()
