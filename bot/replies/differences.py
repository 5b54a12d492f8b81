"""What differs between two states of a contract, in words."""

from bot.replies.labels import shown
from calculators.arguments import arguments_of
from calculators.contract import Contract, IspService
from calculators.rulebook import Rulebook
from calculators.text import Text, _, neutral


def differences(before: Contract, after: Contract, rulebook: Rulebook) -> list[Text]:
    old, new = before.facts(), after.facts()
    found = [
        neutral(
            "{label}: {old} → {new}",
            label=argument.label,
            old=shown(argument, old.get(field), rulebook),
            new=shown(argument, new.get(field), rulebook),
        )
        for field, argument in arguments_of(Contract).items()
        if old.get(field) != new.get(field)
    ]
    kept = {service.key for service in after.services}
    found += [_service(s) for s in after.services if s not in before.services]
    found += [
        _("removed: {service}", service=_service(s)) for s in before.services if s.key not in kept
    ]
    return found


def _service(service: IspService) -> Text:
    what = (
        neutral("{unit} ({isp})", unit=service.unit, isp=service.isp)
        if service.isp
        else service.unit
    )
    if service.end:
        return _("{what} from {start} to {end}", what=what, start=service.start, end=service.end)
    return _("{what} from {start}", what=what, start=service.start)
