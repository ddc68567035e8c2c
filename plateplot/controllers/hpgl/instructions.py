"""The instructions of HPGL and HP-GL/2, sorted by what they have to do with the pen's path."""

OF_CUTTERS = {"IN", "PU", "PD", "PA", "SP"}
"""All that a plain cutter carries out."""
IGNORED_BY_CUTTERS = {"AP", "AS", "CO", "EC", "FS", "NR", "PG", "PS", "PT", "PW", "VA", "VN"}

FIGURES = {"EA", "ER", "EW", "RA", "RR", "WG"}
"""Rectangles and wedges, each of which takes the place of the polygon in the buffer."""
USING_THE_POLYGON = {"EP", "FP"}
MOVING = {"PU", "PD", "PA", "PR", "PE", "AA", "AR", "AT", "RT", "BZ", "BR", "CI", *FIGURES}
ONLY_IN_HPGL_2 = {"PE", "AT", "RT", "BZ", "BR"}
COORDINATES = {"IP", "IR", "RO", "SC", "IW", "PS"}

LETTERING = {"LB", "PB", "CP", "UC"}
"""They are not followed, and leave the pen where only the plotter knows."""
MARKING = {"XT", "YT", "SM", "RP"}
"""Ticks, symbols and a second copy. They are not followed, and leave the pen where it is."""

TEXT_STYLES = {"CS", "CA", "SS", "SA", "SI", "SR", "SL", "DI", "DR", "DT", "ES", "LO", "DV", "TL"}
PEN_STYLES = {"AP", "AS", "EC", "FS", "PW", "VA", "VN", "WU", "CV", "QL", "MT", "ST", "NP", "CR", "TR", "MC", "PP"}
STYLES_IN_PARTS = {"LA", "PC", "SD", "AD", "SV", "RF", "AC", "CF", "TD", "SB", "FI", "FN", "CC", "CM", "DS", "IV", "IM"}
"""One may set a part of what another of its name has set, and leave the rest."""
PASSING = {"CO", "MG", "NR", "WD", "OA", "OC", "OD", "OE", "OF", "OH", "OI", "OO", "OP", "OS", "OT", "OW"}
"""Comments, messages and questions."""
FEEDING = {"PG", "AF", "AH", "FR"}
WITHOUT_EFFECT = {*TEXT_STYLES, *PEN_STYLES, *STYLES_IN_PARTS, *PASSING, *FEEDING, "BL", "DL", "GM"}
"""They leave the pen's path as it is."""
