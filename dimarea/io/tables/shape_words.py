"""The words of size and form tables, in English, German, French, Dutch, Spanish and Italian.

They are listed in small letters and without accents, as `plain` makes them.
"""

import unicodedata
from functools import lru_cache


def _meanings(**spellings: str) -> dict[str, str]:
    return {word: meaning for meaning, listed in spellings.items() for word in listed.split()}


def _any_of(*lines: str) -> frozenset[str]:
    return frozenset(" ".join(lines).split())


PART_WORDS = _meanings(
    piston="piston pistons kolben zuiger pistone embolo",
    cylinder="cylinder cylinders cyl bore zylinder bohrung cylindre alesage cilinder boring cilindro",
)
KINDS = _meanings(
    radius="radius radii r radien rayon rayons straal radio radios raggio raggi",
    diameter="diameter diameters dia diam d ø ⌀ ∅ durchmesser diametre diametres middellijn "
    "diametro diametros diametri",
    roundness="roundness circularity rundheit circularite rondheid redondez circularidad rotondita circolarita",
    straightness="straightness geradheit rectitude rechtheid rectitud rettilineita",
    angle="angle phi φ theta θ azimuth angular direction orientation winkel richtung azimut hoek richting angulo "
    "direccion angolo direzione",
    height="height heights z x position pos level depth distance hohe hoehe tiefe hauteur profondeur hoogte diepte "
    "positie altura posicion quota altezza posizione",
)
DEVIATION = _any_of("deviation deviations dev δ ∆ delta abweichung abweichungen abw ecart ecarts afwijking") | _any_of(
    "afwijkingen desviacion desviaciones deviazione deviazioni scostamento scostamenti scarto"
)
NOMINAL = _any_of("nominal nom nenn soll nominaal nominale")
SCATTER = _any_of("sd std stdev stddev standard sigma σ s stabw standaard estandar tipica")
UNCERTAINTY = _any_of("u unc uncertainty unsicherheit incertitude onzekerheid incertidumbre incertezza")
CORRECTION = _any_of("correction corrections korrektur korrektion correctie correccion correzione")
# Words that make a column something other than a reading of the part.
NOT_DATA = (NOMINAL | SCATTER | UNCERTAINTY | CORRECTION) | _any_of(
    "mean average avg median mittel mittelwert moyenne moyen gemiddelde gemiddeld media medio promedio",
    "error min max minimum maximum range spread difference diff differenz verschil diferencia differenza",
    "gap clearance spalt spiel jeu spleet speling holgura gioco",
    "tolerance tol toleranz tolerantie tolerancia tolleranza",
    "count sum half semi double twice halb demi probe stylus ball tip taster kugel palpeur palpador tastatore",
)
TEMPERATURE = _any_of("temperature temp t θ theta temperatur temperatuur temperatura")
CORRECTED = _any_of("corrected corr korrigiert korr corrige corrigee gecorrigeerd corregido corretto")
MEASURED = _any_of("measured actual raw uncorrected gemessen ist mesure mesuree gemeten medido misurato")
WAYS = _meanings(
    up="up upward upwards ascending ↑ auf aufwarts montee montant omhoog subida ascendente salita",
    down="down downward downwards descending ↓ ab abwarts descente descendant omlaag bajada descendente discesa",
)
RUNS = _any_of("run series cycle pass lauf reihe messreihe durchgang serie reeks ciclo")
# Words that change nothing.
IDLE = (MEASURED | RUNS) | _any_of(
    "reading readings repeat rep measurement meas no nr trial messung mess meting medida medicion misura",
    "value values wert valeur waarde valor valore axial vertical radial h l deg mm form profile size",
    "outer outside external inner inside internal aussen innen exterieur interieur buiten binnen exterior interior",
    "esterno interno of the from at des der vom von bei du de la le a van bij del di della defaut",
)
LABELS = _meanings(
    part="part component element item object teil bauteil onderdeel pieza pezzo",
    unit="unit units einheit unite eenheid unidad unita",
    serial="serial sn artefact seriennummer serienummer",
)
LABELS |= dict.fromkeys(("serial no", "serial number", "s n"), "serial")
LABELS |= dict.fromkeys((*RUNS, "run no", "run nr", "run number"), "run")

_KNOWN = {*PART_WORDS, *KINDS, *WAYS, *LABELS} | DEVIATION | NOT_DATA | TEMPERATURE | CORRECTED | IDLE


def plain(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word.casefold()) if not unicodedata.combining(c))


@lru_cache(maxsize=4096)
def stems(word: str) -> tuple[str, ...]:
    """A word as it is listed here. German and Dutch join words, as in Kolbendurchmesser; those are taken apart."""
    word = plain(word)
    if word in _KNOWN:
        return (word,)
    for cut in range(len(word) - 4, 2, -1):
        first, rest = word[:cut], word[cut:]
        if known := next((each for each in (first, first.removesuffix("s")) if each in _KNOWN), None):
            others = stems(rest)
            if len(known) > 2 and all(each in _KNOWN for each in others):
                return (known, *others)
    return (word,)
