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


async def test_a_changed_fee_rewrites_an_adjustment_only_on_request(fristbot, tmp_path):
    async def fee():
        return (await fristbot.run("ask", "/price A-1")).out.replace("\xa0", " ")

    (file := tmp_path / "list.csv").write_text(
        "ref,family,fee,fee_year,start\nA-1,cable,50,2025,2021-05-01"
    )
    await fristbot.run("import", file)
    await fristbot.run("ask", "/contract apply A-1 on=2026-05-01")
    file.write_text("ref,fee\nA-1,55")
    kept = await fristbot.run("import", file)
    assert ("(kept)" in kept.out, "--overwrite" in kept.out) == (True, True)
    assert "€ 51.75" in await fee()
    assert "(overwritten)" in (await fristbot.run("import", file, "--overwrite")).out
    assert "€ 55.00" in await fee()
