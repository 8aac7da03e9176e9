"""The buildings on which the rule was set. The study does not run them.

Each was designed with strong elastic columns and shaken by the calibration half, in the preset `building`.
The histories of moment and axial force gave the steel that each column would have needed not to yield. Forms
of the envelope were compared by the steel with which they cover that need, and the cheapest simple one was
kept: its `RISE` is the least, in tenths, that covers nine runs in ten. The building of twelve storeys
with a setback was left out of that comparison, as its trial design outgrew every size.
"""

from studies.papers.higher_modes.buildings import SURABAYA, Archetype, asce, eurocode, sni

CALIBRATION = (
    Archetype(4, "m-pcd", [6] * 3, [6] * 3, "corner", (700, 700), "300x550", sni("D", 0.75, 0.35)),
    Archetype(6, "pcd", [7] * 4, [], ["A", "E"], (750, 650), "300x600", asce(1.0, 0.6)),
    Archetype(8, "pcd-storey-shear", [7] * 3, [7] * 4, "perimeter", (900, 600), "300x650", SURABAYA),
    Archetype(10, "pcd", [8] * 3, [8] * 3, "corner", (1000, 900), "300x700", SURABAYA),
    Archetype(
        *(12, "m-pcd", [6] * 3, [6] * 2, ["A1", "A3", "C1", "C3"], (900, 750), "400x700", asce(1.0, 0.6)),
        setback=(7, "A1-C3"),
        elastic_bases="hinged",
    ),
    Archetype(14, "pcd", [6] * 3, [], ["B", "C"], (900, 650), "350x650", sni("C", 1.0, 0.4)),
    Archetype(4, "pcd", [7] * 2, [6] * 2, "corner", (700, 600), "300x600", sni("D", 1.0, 0.45)),
    Archetype(
        *(6, "pcd-storey-shear", [6] * 3, [5] * 3, ["B1", "C1", "B4", "C4"], (950, 650), "300x550"),
        site=sni("C", 0.9, 0.4),
        setback=(4, "B1-C4"),
        heights=(4.2, 3.4),
    ),
    Archetype(
        7,
        "m-pcd",
        [6, 4, 6],
        [6] * 4,
        "corner",
        (850, 850),
        "350x650",
        eurocode("C", 0.2),
        elastic_bases="hinged",
    ),
    Archetype(
        *(9, "pcd", [7] * 4, [], ["A", "C"], (900, 700), "350x650", sni("D", 0.6, 0.3)),
        setback=(6, "A-C"),
        heights=(4.5, 3.6),
    ),
    Archetype(
        12, "pcd-storey-shear", [8] * 2, [6] * 3, ["A", "C"], (1100, 700), "350x700", asce(0.8, 0.45), fc=35
    ),
    Archetype(
        *(15, "m-pcd", [7] * 2, [7] * 2, ["A2", "B1", "B3", "C2"], (1000, 800), "400x700"),
        site=sni("D", 0.8, 0.4),
        heights=(4.0, 3.3),
        fc=40,
    ),
    Archetype(5, "pcd", [6] * 2, [7] * 2, "corner", (750, 650), "300x600", asce(0.9, 0.5)),
    Archetype(
        *(8, "pcd-storey-shear", [6] * 3, [], ["A", "C"], (950, 700), "350x600", sni("D", 0.9, 0.4)),
        setback=(6, "A-C"),
    ),
    Archetype(
        *(11, "m-pcd", [7] * 2, [], ["A", "C"], (950, 750), "350x700", sni("C", 0.8, 0.35)),
        elastic_bases="hinged",
    ),
    Archetype(14, "pcd", [7.5] * 2, [], ["A", "C"], (1050, 750), "400x700", asce(0.7, 0.4), fc=35),
    Archetype(5, "m-pcd", [6] * 3, [], ["A", "D"], (700, 600), "300x550", asce(1.0, 0.6)),
    Archetype(6, "m-pcd", [7] * 3, [], ["B"], (900, 800), "300x600", sni("D", 0.8, 0.4), heights=(4.2, 3.5)),
    Archetype(9, "m-pcd", [6] * 3, [], ["A", "D"], (850, 700), "350x600", sni("D", 0.7, 0.3)),
)
