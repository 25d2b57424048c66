"""The results that the OMP-2007 paper prints (Johnston & Butterworth), to test the stand-in with.

A row is (median, 5th percentile, 95th). Rows run over Areas 1+2, 3+4, 5+6, 7 and 8+, and then all.
"""

from dataclasses import dataclass, field

from plimsoll.rules.base import Rule
from plimsoll.rules.constant_catch import ConstantCatch
from plimsoll.rules.lobster.empirical import LobsterIndexLevel, LobsterIndexSlope
from plimsoll.rules.lobster.omp_2007 import LobsterOmp2007

Row = tuple[float, float, float]


@dataclass(frozen=True)
class Column:
    """A rule at the paper's tuning, and the median catch that the tuning gave it."""

    name: str
    rule: Rule
    catch: float
    printed: dict[str, list[Row]] = field(default_factory=dict)


def _rows(text: str) -> list[Row]:
    return [(float(a), float(b), float(c)) for a, b, c in map(str.split, text.split(","))]


def _column(name: str, rule: Rule, catch: float, recovery: str, *catches: str) -> Column:
    """`catches` are the commercial, offshore and AAV rows of Areas 3+4, 7 and 8+, and all."""
    printed = dict(zip(("mean_catch", "mean_catch_offshore", "aav"), catches, strict=False))
    printed["biomass_ratio"] = recovery
    return Column(name, rule, catch, {measure: _rows(text) for measure, text in printed.items()})


_CONSTANT = ConstantCatch(tac=2200)
_OMP1, _OMP2 = LobsterOmp2007(growth_window=3, alpha=3900), LobsterOmp2007()
_FIXED = (
    "230 230 230, 590 590 590, 1310 1310 1310, 2200 2200 2200",
    "140 140 140, 590 590 590, 910 910 910, 1640 1640 1640",
    "0 0 0, 0 0 0, 0 0 0, 0 0 0",
)

TABLE_1 = [
    _column(
        "Constant", _CONSTANT, 2200,
        ".77 .48 1.31, 1 .55 2.56, 1.75 .58 11.26, 1.29 .42 3.44, .96 .21 2.86, 1.24 .53 2.98",
        *_FIXED,
    ),
    _column(
        "OMP1", _OMP1, 2206,
        ".79 .5 1.31, .95 .55 2.43, 1.76 .63 11.28, 1.33 .44 3.36, .99 .47 2.57, 1.22 .69 2.83",
        "234 169 385, 602 352 907, 1309 1032 1991, 2206 1758 3233",
        "144 80 294, 602 352 907, 909 632 1592, 1615 1168 2642",
        "17 12 23, 13 7 21, 9 6 13, 8 5 11",
    ),
    _column(
        "OMP2", _OMP2, 2195,
        ".78 .5 1.31, .95 .55 2.44, 1.77 .63 11.28, 1.34 .53 3.44, 1 .5 2.63, 1.23 .7 2.84",
        "233 167 378, 599 351 891, 1292 1029 1899, 2195 1727 3192",
        "143 77 288, 599 351 891, 892 629 1499, 1605 1138 2602",
        "17 12 24, 12 7 21, 9 5 13, 8 5 11",
    ),
]  # fmt: skip

# Low growth only, at Table 1's tunings.
TABLE_2 = [
    _column(
        "Constant", _CONSTANT, 2200,
        ".77 .48 1.31, .87 .46 1.92, 1.5 .51 8.43, 1.22 .35 3.25, .63 .16 1.37, .95 .43 2.07",
        *_FIXED,
    ),
    _column(
        "OMP1", _OMP1, 2206,
        ".79 .51 1.32, .83 .49 1.91, 1.52 .56 8.47, 1.23 .5 3.16, .69 .34 1.4, 1 .54 2.11",
        "226 171 306, 610 358 846, 1300 1018 1649, 2188 1798 2693",
        "136 81 216, 610 358 846, 900 618 1249, 1598 1203 2103",
        "16 12 21, 13 8 21, 9 6 13, 9 6 12",
    ),
    _column(
        "OMP2", _OMP2, 2195,
        ".79 .51 1.32, .87 .53 1.93, 1.54 .56 8.49, 1.33 .55 3.28, .79 .44 1.57, 1.05 .64 2.19",
        "211 161 288, 571 341 799, 1215 960 1527, 2065 1690 2616",
        "121 70 198, 571 341 799, 815 560 1127, 1476 1100 1927",
        "15 11 20, 12 7 22, 9 5 13, 9 5 12",
    ),
]  # fmt: skip

TABLE_3 = [
    _column(
        "2,000 t", LobsterOmp2007(alpha=2750), 2005,
        ".79 .51 1.33, 1 .6 2.49, 1.78 .64 11.3, 1.44 .63 3.56, 1.15 .62 2.83, 1.33 .79 2.94",
        # The paper prints 17127. Its offshore row, 1,327 t, and 400 t of limited rights make 1,727.
        "207 153 332, 543 330 798, 1188 959 1727, 2005 1627 2888",
        "117 63 242, 543 330 798, 788 599 1327, 1415 1037 2298",
        "16 11 22, 13 8 22, 9 6 13, 8 5 12",
    ),
    Column("2,200 t", _OMP2, 2195, TABLE_1[2].printed),
    _column(
        "2,400 t", LobsterOmp2007(alpha=4350), 2410,
        ".78 .5 1.31, .89 .49 2.35, 1.75 .61 11.26, 1.2 .37 3.24, .82 .3 2.42, 1.08 .6 2.69",
        "263 188 423, 663 382 1019, 1426 1132 2105, 2410 1884 3518",
        "173 98 334, 663 382 1019, 1026 732 1765, 1822 1294 2928",
        "18 14 25, 12 7 21, 9 5 12, 8 6 11",
    ),
]  # fmt: skip

# Its ranges are the 10th to 90th percentiles.
TABLE_4 = [
    _column(
        "OMP1", _OMP1, 2206,
        ".79 .55 1.14, .95 .6 1.95, 1.76 .76 7.45, 1.33 .74 2.81, .99 .56 1.92, 1.22 .76 2.3",
    ),
]  # fmt: skip
TABLE_4_OMP_2003: Row = (1.15, 0.67, 2.50)

# Tuned and run under low growth only.
TABLE_A2_1 = [
    _column(
        "A", _CONSTANT, 2200,
        ".77 .48 1.3, .87 .46 1.92, 1.5 .51 8.43, 1.22 .35 3.25, .63 .16 1.37, .95 .43 2.07",
    ),
    _column(
        "B", _OMP1, 2200,
        ".79 .51 1.32, .83 .49 1.91, 1.52 .56 8.47, 1.23 .5 3.16, .69 .34 1.4, .97 .6 2.07",
    ),
    _column(
        "C", LobsterIndexLevel(alpha=2550), 2200,
        ".79 .51 1.32, .84 .44 1.9, 1.53 .55 8.48, 1.23 .49 3.26, .71 .28 1.46, 1 .54 2.11",
    ),
    _column(
        "D", LobsterIndexSlope(source="trap", offset=0.014), 2200,
        ".79 .51 1.33, .85 .43 1.91, 1.53 .55 8.48, 1.22 .48 3.21, .7 .21 1.46, 1 .5 2.13",
    ),
    _column(
        "E", LobsterIndexSlope(source="fims", offset=-0.038), 2200,
        ".79 .51 1.33, .86 .46 1.9, 1.54 .56 8.48, 1.27 .45 3.22, .72 .27 1.46, .99 .53 2.09",
    ),
    _column(
        "F", LobsterIndexSlope(source="combined", offset=-0.04), 2200,
        ".79 .51 1.33, .85 .43 1.9, 1.42 .52 7.72, 1.24 .46 3.25, .71 .26 1.44, .99 .52 2.08",
    ),
]  # fmt: skip
