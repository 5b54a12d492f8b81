"""Load the shipped data files, and a team's own files on top of them.

A file names its ``family`` and may name a ``valid_from`` day. From that day on it is laid over
the family's earlier files, so it needs to state only what differs.
"""

import hashlib
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from calculators.answer import Refusal
from calculators.terms.law import Law
from calculators.terms.sections import UNITS, F, FamilyTerms, T, Versions
from calculators.text import Text, _, join

SHIPPED = "**/*.toml"
"""The shipped files lie in ``data`` or in a family's own folder."""


@dataclass(frozen=True)
class Terms:
    law: Versions[Law]
    families: Mapping[str, Versions[Any]]
    fingerprint: str
    series: Mapping[str, str]
    """This maps each index series that the terms follow to a file that names it."""
    _by_model: dict[type, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def check_series(self, held: Sequence[str]) -> None:
        for series, file in self.series.items():
            if series not in held:
                cause = _(
                    "There are no values of {series}. Choose from {held}, or import its values "
                    "before you add this file.",
                    series=series,
                    held=join(held),
                )
                raise _refusal_of_file(file, ("index", "series"), cause)

    def of(self, model: type[F]) -> Mapping[str, Versions[F]]:
        """Return the families whose terms are instances of ``model``."""
        if model not in self._by_model:
            self._by_model[model] = {
                name: each for name, each in self.families.items() if isinstance(each.latest, model)
            }
        found: Mapping[str, Versions[F]] = self._by_model[model]
        return found

    def versions(self, model: type[F], family: str) -> Versions[F]:
        """Return the editions of a family's terms, or refuse a family of another kind."""
        if versions := self.of(model).get(family):
            return versions
        known = join(each.latest.title for each in self.of(model).values())
        reason = _("This applies only to these contract types: {known}.", known=known)
        raise Refusal(reason, "family")


class _Heading(BaseModel):
    model_config = ConfigDict(extra="allow")

    family: list[Annotated[str, Field(pattern=r"^[a-z][a-z0-9-]{1,29}$")]] = Field(min_length=1)
    valid_from: date = Field(default=date.min, strict=True)

    @field_validator("family", mode="before")
    @classmethod
    def _one_or_several(cls, value: object) -> object:
        return [value] if isinstance(value, str) else value


@dataclass(frozen=True)
class _File:
    name: str
    families: list[str]
    valid_from: date
    content: dict[str, Any]


def read_terms(
    own_folder: Path | None, model_of: Callable[[str, set[str]], type[FamilyTerms]]
) -> Terms:
    """Read all data files, and refuse the first fault.

    ``model_of`` returns the model for a family's files, given the family's name and sections.
    """
    paths = sorted(Path(__file__).parents[1].glob(SHIPPED))
    if own_folder:
        if not own_folder.is_dir():
            raise Refusal(_("The folder {folder} does not exist.", folder=str(own_folder)))
        paths += sorted(path for path in own_folder.iterdir() if path.suffix.lower() == ".toml")
    files = [_read_file(path) for path in paths]
    by_family: dict[str, list[_File]] = defaultdict(list)
    for file in files:
        for family in file.families:
            by_family[family].append(file)
    law = _build_versions(Law, by_family.pop("law"))
    families = {
        name: _build_versions(model_of(name, {key for file in own for key in file.content}), own)
        for name, own in by_family.items()
    }
    series = {
        name: file.name
        for file in files
        if isinstance(clause := file.content.get("index"), dict) and (name := clause.get("series"))
    }
    return Terms(law, families, hashlib.sha256(repr(files).encode()).hexdigest(), series)


def _read_file(path: Path) -> _File:
    try:
        raw = path.read_bytes()
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        heading = _Heading.model_validate(tomllib.loads(text, parse_float=Decimal))
    except ValidationError as error:
        first = error.errors()[0]
        raise _refusal_of_file(path.name, first["loc"][:1], first["msg"]) from None
    except UnicodeDecodeError:
        raise Refusal(_("{file}: save it as UTF-8.", file=path.name)) from None
    except (OSError, tomllib.TOMLDecodeError) as error:
        raise Refusal(
            _("{file} cannot be read: {cause}", file=path.name, cause=str(error))
        ) from None
    return _File(path.name, heading.family, heading.valid_from, heading.model_extra or {})


def _build_versions(model: type[T], files: Sequence[_File]) -> Versions[T]:
    editions = {}
    files = sorted(files, key=lambda file: file.valid_from)
    for day in sorted({file.valid_from for file in files}):
        in_force = [file for file in files if file.valid_from <= day]
        try:
            editions[day] = model.model_validate(_overlay(file.content for file in in_force))
        except ValidationError as error:
            errors = error.errors()
            # A misspelt key explains a missing key, so it is reported first.
            first = next((e for e in errors if e["type"] == "extra_forbidden"), errors[0])
            culprit = max(reversed(in_force), key=lambda file: _depth(file.content, first["loc"]))
            raise _refusal_of_file(culprit.name, first["loc"], first["msg"]) from None
    return Versions(editions)


def _overlay(layers: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """Merge the layers. A length replaces one in another unit; ``false`` takes a section out."""
    merged: dict[str, Any] = {}
    for layer in layers:
        if not layer.keys().isdisjoint(UNITS):
            merged = {key: value for key, value in merged.items() if key not in UNITS}
        for key, value in layer.items():
            over_a_table = isinstance(merged.get(key), dict)
            if over_a_table and isinstance(value, dict):
                merged[key] = _overlay((merged[key], value))
            elif over_a_table and value is False:
                del merged[key]
            else:
                merged[key] = value
    return merged


def _depth(content: Any, location: Sequence[int | str]) -> int:
    """Count how many steps of the path to a field a file holds."""
    if location and isinstance(content, dict) and location[0] in content:
        return 1 + _depth(content[location[0]], location[1:])
    return 0


def _refusal_of_file(file: str, location: Sequence[int | str], cause: str | Text) -> Refusal:
    path = ".".join(map(str, location))
    return Refusal(_("{file}, field `{field}`: {cause}", file=file, field=path, cause=cause))
