"""What is run and how it is judged. The judging was fixed before any held-out building was designed.

1. The far-field suite is dealt into two halves, so that no earthquake is in both.
2. The rule is set on the buildings of calibration.py, under the half that is harsher at short periods.
3. The held-out buildings are then designed with and without the rule, and shaken by the other half. Since
   that half is the milder, they are shaken by the calibration half too.
4. Each half is scaled to a building's MCE as a suite, as `sidesway history --level mce` scales it.
5. A run holds if it reaches the record's end and no elastic column yields above the base. A run that
   collapses or does not converge does not hold.
6. The verdict is that of the preset `building`, in the planar model along x. `asce41` stands beside it, and
   one building is also shaken in 3D.
7. Steel is that of the whole building. Both of its designs are enlarged until they pass every check.
"""

HELD_OUT_HALF, CALIBRATION_HALF = "held out", "calibration"
HALVES = {
    HELD_OUT_HALF: "far-field:1,2,5,6,9,10,13,14,18,19,20",
    CALIBRATION_HALF: "far-field:3,4,7,8,11,12,15,16,17,21,22",
}
LEAST_SHARE_ELASTIC = 0.9
MOST_ADDED_STEEL = 0.15
