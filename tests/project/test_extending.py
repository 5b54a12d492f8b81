"""What the architecture page promises, tried on a copy of the calculators."""

import json
import re
import shutil

import pytest

from tests.support.helpers import DATA, ROOT
from tests.support.user import User, fields_of

pytestmark = pytest.mark.cold_start


@pytest.fixture
def calculators(tmp_path):
    """A process looks for it in its working folder first."""
    return shutil.copytree(ROOT / "calculators", tmp_path / "calculators")


async def test_a_calculation_is_one_module(calculators, fristbot):
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    (calculators / "families" / "magenta" / "pause.py").write_text(example, encoding="utf-8")
    answer = json.loads((await fristbot.run("ask", "--json", "/price pause 42 2")).out)
    assert answer["values"] == {"saved": "84.00"}
    assert answer["steps"] == [{"text": "No basic fee for 2 months", "clause": "§ 5"}]


async def test_a_family_is_one_folder_and_one_line(calculators, fristbot, slack, session, posted):
    shutil.copytree(DATA / "rack", calculators / "families" / "rack")
    with (calculators / "rulebook.py").open("a") as rulebook:
        rulebook.write(
            'from calculators.families.rack.family import Rack\nFAMILIES["rack"] = Rack\n'
        )
    server = await fristbot.serve()
    user = User(session, server.url, slack)
    await user.type("/contract add R-1 rack start=2025-07-15")
    assert "14 January 2027" in (await user.type("/term R-1"))["text"]
    form = await user.open_form("/contract edit R-1")
    assert ("start" in fields_of(form), "units" in fields_of(form)) == (True, False)
    await server.drained()
    assert posted() == [("DU1", "R-1", "term-end", "2027-01-14")]
