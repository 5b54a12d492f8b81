"""Give a row what the list states only once for an invoice, a contract or a customer."""

from itertools import pairwise

from bot.files.importing.invoices.choosing import later_lines_in
from bot.files.importing.invoices.periods import period_in
from bot.files.importing.invoices.tables import ListTable
from bot.files.importing.invoices.values import Values

_HEAD = ("number", "customer_no", "issued")
_PERIOD = ("first", "last", "period", "year")


class Heads:
    def __init__(self, table: ListTable) -> None:
        later_lines = later_lines_in(table.columns)
        self._of_lines = {
            field
            for field, column in table.read.items()
            if any(column.values[row] != "" for row in later_lines)
        }
        self._groups = {field for field in ("customer_no", "ref") if _heads_groups(table, field)}
        self._above: Values = {}

    def fill_down(self, values: Values) -> None:
        above = self._above
        self._above = values
        if values.keys() >= above.keys():
            return
        for field in self._of_the_invoice(values, above) or self._of_the_group(values, above):
            if field in above:
                values.setdefault(field, above[field])

    def _of_the_invoice(self, values: Values, above: Values) -> list[str]:
        """Return the fields that a later line of an invoice shares with the line above."""
        names = _HEAD if "number" in above else (*_HEAD, "ref")
        if any(field in values and values[field] != above.get(field) for field in names):
            return []
        if "number" not in above and "issued" in values:
            return []
        is_bare = any(field in above and field not in values for field in names)
        fields = [*_HEAD, "kind", "status", "cancels"] if is_bare else []
        if is_bare or "ref" not in self._of_lines:
            fields.append("ref")
        has_own = values.keys() & _PERIOD or period_in(values.get("text", ""), above.get("issued"))
        if not has_own and self._of_lines.isdisjoint(_PERIOD):
            fields += _PERIOD
        return fields

    def _of_the_group(self, values: Values, above: Values) -> list[str]:
        if "customer_no" in values:
            is_same = values["customer_no"] == above.get("customer_no")
            return [*self._groups] if is_same else []
        return [*self._groups] if "ref" in self._groups or "ref" not in values else []


def _heads_groups(table: ListTable, field: str) -> bool:
    """Tell whether the list is grouped by the field, which only a group's first row then has."""
    if field not in table.read:
        return False
    column = table.read[field]
    others = (table.read[each] for each in ("number", "issued", "text") if each in table.read)
    blanks = sum(cell == "" for cell in column.values)
    return (
        all(column.index < other.index for other in others)
        and blanks > max(1, len(column.values) / 4)
        and column.values[0] != ""
        and not any(above == own != "" for above, own in pairwise(column.values))
    )
