"""Answer ``/price speed``: a cable tariff's speeds, as the sheet prints them."""

from calculators import vocabulary as v
from calculators.answer import Answer, Table
from calculators.arguments import Inputs
from calculators.calculation import Context, calculation
from calculators.families.magenta.edition import find_tariff, subscriptions
from calculators.text import _

LEVELS = {
    "maximum": _("At most"),
    "normal": _("Normally (95 % of the day)"),
    "average": _("On average over 24 hours"),
    "minimum": _("At least"),
}


class SpeedInputs(Inputs):
    tariff: v.Tariff
    family: v.FamilyName = "cable"


@calculation(
    "price",
    "speed",
    "geschwindigkeit",
    "bandbreite",
    "bandwidth",
    title=_("Speeds of a cable tariff"),
    example="tariff=100+tvm",
    families=subscriptions(lambda terms: terms.speeds),
)
def speed(inputs: SpeedInputs, context: Context) -> Answer:
    found = find_tariff(context, inputs.tariff, inputs.family)
    speeds = found.terms.stated(found.terms.speeds)
    profile = speeds.profiles[found.terms.stated(found.tariff.speed)]
    down, up = found.terms.stated(profile.get("maximum"))
    answer = Answer(
        _("Up to {down} Mbit/s down and {up} Mbit/s up", down=down, up=up),
        {
            f"{level}_{way}": rate
            for level, pair in profile.items()
            for way, rate in zip(("down", "up"), pair, strict=True)
        },
        table=Table(
            [_("Speed in Mbit/s"), _("Download"), _("Upload")],
            [(label, *profile[level]) for level, label in LEVELS.items() if level in profile],
        ),
        sources=found.terms.documents,
        assumed={"tariff": found.name},
    )
    answer.step(_("The figures are given as printed"), speeds.clause)
    if any(pair[0] > down or pair[1] > up for pair in profile.values()):
        answer.note(_("The sheet contradicts itself: a typical speed is above the maximum."))
    return answer
