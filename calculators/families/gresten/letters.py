"""Write the letters to a site: a warning before the ISP deadline, and the basis of a surcharge."""

from collections.abc import Sequence
from datetime import date

from calculators.answer import Refusal
from calculators.base.money import raised_by
from calculators.base.workdays import EXTENSION_CLAUSE, extended
from calculators.calculation import Context
from calculators.contracts.claims import Account
from calculators.contracts.letter_kind import SharedLetter
from calculators.families.gresten.edition import edition_of
from calculators.families.gresten.facts import SiteContract
from calculators.families.gresten.kinds import SiteLetter
from calculators.families.gresten.money_due import formula
from calculators.families.gresten.obligation import NOT_CONNECTED, Standing, Unit, standing
from calculators.families.gresten.services import unit_in_words
from calculators.letters.claim_letter import claim_letter
from calculators.letters.letter import Letter, with_vat
from calculators.text import Text, _, join, neutral

_CLAIM_LETTER = SharedLetter.CLAIM.step()._replace(label=SharedLetter.CLAIM.label)


def isp_letter(contract: SiteContract, context: Context) -> Letter:
    terms = edition_of(contract, context)
    site = standing(contract, context)
    if site.owes_regular_price:
        reason = _("`missed` is recorded, so the regular price replaces the ISP surcharge.")
        raise Refusal(reason, None, [_CLAIM_LETTER])
    if site.due is None:
        raise Refusal(NOT_CONNECTED)
    if not site.short or (contract.ended and contract.ended < site.due):
        raise Refusal(_("{ref} is not short of ISP contracts.", ref=contract.ref))
    if not site.open_on(context.today):
        reason = _("The deadline for new ISP contracts was {day}.", day=extended(site.due))
        raise Refusal(reason, None, [_CLAIM_LETTER])
    tier = site.tier
    missing = tier.isps - site.kept
    percent = context.law.vat.percent
    letter = Letter(SiteLetter.ISP, contract, neutral("ISP-Verträge bis {day}", day=site.due))
    letter.say(
        "für Ihren Glasfaser-Hausanschluss mit {units} Nutzungseinheiten gilt der Aktionspreis von "
        "{promo:eur} netto, wenn bis zum {day} für mindestens {required} Einheiten ein Vertrag mit "
        "einem Internetanbieter (ISP) abgeschlossen ist und danach {months} Monate ohne "
        "Unterbrechung aufrecht bleibt ({clause}).{extension}",
        units=contract.units,
        promo=tier.promo,
        day=site.due,
        required=tier.isps,
        months=terms.hold.months,
        clause=terms.signup.clause,
        extension=""
        if extended(site.due) == site.due
        else neutral(
            " Da dieser Tag arbeitsfrei ist, läuft die Frist bis zum {day} ({clause}).",
            day=extended(site.due),
            clause=EXTENSION_CLAUSE,
        ),
    )
    letter.set_out(
        neutral("Nach unseren Unterlagen zählen: {kept}", kept=_list_counting_units(site)),
        neutral("Es fehlen noch: {missing}", missing=missing),
    )
    if lost := [unit for unit in site.units if not unit.run.counts]:
        letter.say("{units}", units=_explain_lost_units(lost, context.today))
    if any(unit.short_run_end and unit.short_run_end >= context.today for unit in lost):
        letter.say(
            "Eine Einheit zählt weiter, wenn am Tag nach dem Ende ihres ISP-Vertrags ein neuer in "
            "Betrieb ist ({clause}).",
            clause=terms.hold.clause,
        )
    letter.say(
        "Bleibt es dabei, verrechnen wir den Unterschied zwischen Ersatzentgelt und Aktionspreis "
        "anteilig nach ({clause}): {formula}.",
        clause=terms.plan.clause,
        formula=formula(tier, missing),
    )
    letter.set_out(*with_vat(site.at_risk, raised_by(site.at_risk, percent), percent))
    letter.say(
        "Jeder weitere rechtzeitig abgeschlossene Vertrag senkt diesen Betrag. Bitte teilen Sie "
        "uns mit, wenn ein Vertrag besteht, der hier nicht mitgezählt ist."
    )
    return letter


def surcharge_letter(account: Account) -> Letter:
    contract = account.contract.narrowed(SiteContract)
    site = standing(contract, account.context)
    situation = neutral("Ihr Standort hat {units} Nutzungseinheiten.", units=contract.units)
    if contract.missed:
        failures = {
            "wiring": "Die Innenverkabelung wurde nicht fristgerecht fertiggestellt.",
            "site": "Der Hausanschluss konnte nicht fristgerecht hergestellt werden.",
        }
        situation = join([situation, failures[contract.missed]], " ")
    else:
        today = account.context.today
        names = [unit_in_words(unit.name) for unit in site.units if today < unit.lost_on]
        lost = [unit for unit in site.units if unit.lost_on <= today]
        situation = neutral(
            "{situation} Für den Aktionspreis waren bis zum {day} ISP-Verträge für {required} "
            "Einheiten nötig, die {months} Monate ohne Unterbrechung aufrecht bleiben.{counted}"
            "{lost}",
            months=edition_of(contract, account.context).hold.months,
            lost=neutral("\n{units}", units=_explain_lost_units(lost, today)) if lost else "",
            situation=situation,
            day=extended(site.due) if site.due else None,
            required=site.tier.isps,
            counted=neutral(" Derzeit zählen: {names}.", names=join(names)) if names else "",
        )
    return claim_letter(account, situation)


def _explain_lost_units(units: Sequence[Unit], today: date) -> Text:
    """Name each unit that has an ISP contract and still does not count, with the reason."""
    lines = (
        neutral(
            "{name} zählt nicht: Der ISP-Vertrag {ends} am {end}, müsste aber bis zum {until} "
            "ohne Unterbrechung aufrecht bleiben.{gap}"
            if unit.run.in_time
            else "{name} zählt nicht: Der ISP-Vertrag wurde erst am {start} abgeschlossen, also "
            "nach Ablauf der Frist.",
            name=unit_in_words(unit.name),
            ends="endete" if (unit.run.end or today) < today else "endet",
            end=unit.run.end,
            until=unit.run.hold_until,
            start=unit.run.signed,
            gap=neutral(
                " Der nachfolgende Vertrag ist erst ab dem {day} in Betrieb und schließt daher "
                "nicht unmittelbar an.",
                day=unit.run.resumed,
            )
            if unit.run.resumed
            else "",
        )
        for unit in units
    )
    return join(lines, "\n")


def _list_counting_units(site: Standing) -> Text:
    count = neutral("{kept} von {required} ISP-Verträgen", kept=site.kept, required=site.tier.isps)
    names = join(unit_in_words(unit.name) for unit in site.counting)
    return neutral("{count} ({names})", count=count, names=names) if site.kept else count
