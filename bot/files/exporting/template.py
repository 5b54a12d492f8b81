"""Write an empty workbook to fill in and import, with menus and a hint on each column."""

from io import BytesIO

from bot.files.columns import CONTRACT_COLUMNS, SERVICE_COLUMNS
from bot.files.exporting.spreadsheet import LAST_ROW, Spreadsheet
from calculators.arguments import Argument, Kind
from calculators.base.formats import Language
from calculators.rulebook import COMMON_FACTS, Rulebook
from calculators.text import Text, _, join, show, yes_or_no

LONGEST_MENU = 255
LONGEST_HINT = 255


def template(rulebook: Rulebook, language: Language) -> bytes:
    target = BytesIO()
    book = Spreadsheet(target, language)
    for title, arguments in (
        (_("Contracts"), CONTRACT_COLUMNS),
        (_("ISP contracts"), SERVICE_COLUMNS),
    ):
        header = [argument.label.render(language) for argument in arguments]
        sheet = book.add_sheet(title, header).sheet
        for column, argument in enumerate(arguments):
            style = {Kind.DATE: book.day, Kind.AMOUNT: book.money, Kind.COUNT: None}.get(
                argument.kind, book.text
            )
            sheet.set_column(column, column, max(len(header[column]) + 3, 16), style)
            hints = [
                argument.hint,
                _applies_to(argument, rulebook) if arguments is CONTRACT_COLUMNS else None,
            ]
            rule: dict[str, object] = {
                "validate": "any",
                "input_message": join(filter(None, hints), " ").render(language)[:LONGEST_HINT],
            }
            menu = [show(option, language) for option in _menu_options(argument, rulebook)]
            if menu and len(",".join(menu)) <= LONGEST_MENU:
                rule |= {"validate": "list", "source": menu, "error_type": "warning"}
            if menu or rule["input_message"]:
                sheet.data_validation(1, column, LAST_ROW, column, rule)
    book.close()
    return target.getvalue()


def _applies_to(argument: Argument, rulebook: Rulebook) -> Text | None:
    if argument.field in COMMON_FACTS:
        return None
    families = [each.title for each in rulebook.families.values() if argument.field in each.facts]
    return _("For: {families}", families=join(families))


def _menu_options(argument: Argument, rulebook: Rulebook) -> list[object]:
    match argument.kind:
        case Kind.FLAG:
            return [yes_or_no(True), yes_or_no(False)]
        case Kind.FAMILY:
            return [family.title for family in rulebook.families.values()]
        case Kind.TARIFF:
            return [*rulebook.tariffs(rulebook.families)]
    return [choice.label for choice in argument.choices]
