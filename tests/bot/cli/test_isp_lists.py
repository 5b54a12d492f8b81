from tests.support.helpers import rows_of


async def test_a_list_is_previewed_answered_and_imported(fristbot, tmp_path):
    for ref in ("G-1", "G-2"):
        await fristbot.run("ask", f'/contract add {ref} gresten units=4 site="Augasse 2"')
    await fristbot.run("ask", "/contract isp G-1 unit=2 isp=Tal start=2026-02-01")
    (file := tmp_path / "list.csv").write_text("Wer;Wo;Beginn\nZauner;Augasse 2/1;1.3.2026")
    assert "--isp" in (await fristbot.run("import", file, "--complete", "30.11.2026")).error
    words = ("import", file, "--isp", "Tal", "--column", "Wo=address", "--complete", "30.11.2026")
    assert "--site" in (await fristbot.run(*words)).error
    words += ("--site", "Augasse 2=G-1")
    preview = await fristbot.run(*words, "--dry-run", "--changes", tmp_path / "changes.xlsx")
    assert "Preview" in preview.out
    assert "missing from the list of Tal" in str(rows_of((tmp_path / "changes.xlsx").read_bytes()))
    assert "1 changed" in (await fristbot.run(*words)).out
    assert "0 changed" in (await fristbot.run(*words[:-2])).out
