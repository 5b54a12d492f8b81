from tests.support.helpers import rows_of

LIST = "Akt;Kunde;Betreuer;Zahlt;Beginn\nA-1;Huber;Steiner;50;1.5.2021"
FLAGS = ("--column", "Akt=ref", "--column", "Zahlt=fee", "--family", "cable")
FLAGS += ("--owner", "Steiner=U4")


async def test_flags_assign_and_an_old_list_says_what_it_overwrites(fristbot, tmp_path):
    (file := tmp_path / "list.csv").write_text(LIST)
    assert "--column" in (await fristbot.run("import", file)).error
    assert "1 new" in (await fristbot.run("import", file, *FLAGS)).out
    await fristbot.run("ask", "/contract edit A-1 customer=Gruber")
    kept = await fristbot.run("import", file, *FLAGS, "--keep-edits")
    assert "1 unchanged; 1 conflict" in kept.out
    done = await fristbot.run("import", file, *FLAGS, "--changes", tmp_path / "changes.xlsx")
    assert "(overwritten)" in done.out
    assert "undo" in done.out
    assert "Gruber" in str(rows_of((tmp_path / "changes.xlsx").read_bytes()))
