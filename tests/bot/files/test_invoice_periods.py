import random
from datetime import date

import pytest

from bot.files.importing.invoices.periods import period_in, period_of

ISSUED = date(2026, 7, 3)
JULY = "2026-07-01 2026-07-31"
THIRD_QUARTER = "2026-07-01 2026-09-30"
SPELLINGS = {
    JULY: """07/2026; 7/2026; 07.2026; 07-2026; 2026-07; 2026/07;
        2026M07; 07/26; Juli 2026; JULI 2026;
        Jul 26; Jul-26; Jul. 2026; Jul/26; July '26; July, 2026; Juli; 01.07.–31.07.2026;
        01.07.2026 - 31.07.2026; 1.7.26-31.7.26; 01.-31.07.2026; 01.07-31.07.2026; 01.07.-31.07.;
        vom 01.07.2026 bis 31.07.2026; 2026-07-01 - 2026-07-31; 2026-07-01/2026-07-31;
        2026-07-01..2026-07-31; 1. bis 31. Juli 2026; 1 Jul 2026 to 31 Jul 2026;
        Jul 1 – Jul 31, 2026; 01/07/2026 - 31/07/2026; 07/01/2026 - 07/31/2026; 07 / 2026""",
    THIRD_QUARTER: """Q3 2026; Q3/2026; Q3/26; Q3-2026; 2026-Q3;
        2026 Q3; 3. Quartal 2026; 3.Qu.2026;
        Quartal 3/2026; III. Quartal 2026; 3rd quarter 2026; Q3; 07-09/2026; 7-9/2026; 07-09/26;
        07 - 09/2026; 07/2026-09/2026; 07/26 - 09/26; 2026-07 bis 2026-09; Juli–September 2026;
        Jul-Sep 26; Jul 26 - Sep 26; Juli bis September; Juli, August und September 2026;
        Juli/August/September 2026; 07/2026, 08/2026, 09/2026; 07.-09.2026""",
    "2026-07-01 2026-08-31": "Juli/August 2026; 07+08/2026; Juli + August",
    "2026-07-01 2026-12-31": "2. Halbjahr 2026; H2 2026; Q3-Q4 2026; 3.-4. Quartal 2026",
    "2027-01-01 2027-01-31": "Jänner 2027; Jaenner 27; Jän. 27; Januar 2027; January 2027",
    "2026-03-01 2026-03-31": "März; Mrz 26; Maerz 2026; Mar-26",
    "2026-11-01 2027-01-31": "11-01/2027; November–Jänner 2027; Nov 2026 - Jan 2027",
    "2026-12-15 2027-01-14": "15.12.-14.01.2027; 15.12.2026 bis 14.01.",
    "2026-01-01 2026-12-31": "Jahresentgelt 2026; annual fee 2026; 01-12/2026",
}


def shown(days):
    return days and f"{days[0]} {days[1]}"


@pytest.mark.parametrize(
    ("written", "days"),
    [(each.strip(), days) for days, listed in SPELLINGS.items() for each in listed.split(";")],
)
def test_a_period_is_read_in_a_cell_and_in_a_text(written, days):
    assert shown(period_of(written, ISSUED)) == days
    assert shown(period_in(f"Internet 250/50 {written}", ISSUED)) == days
    assert shown(period_in(f"K-17 Entgelt ({written}), danke", ISSUED)) == days


@pytest.mark.parametrize(
    "text",
    [
        *("gigakraft 1000", "Internet 250/50", "Internet 10/20", "Kabel 2026", "Tel. 01/2026345"),
        *(
            "RE 2026-07",
            "Rechnung 2026-07",
            "Re.Nr. 07/2026",
            "AR2026-07",
            "RE-2026-07",
            "2026-0712",
        ),
        *("Storno zu Rechnung vom 01.07.2026", "Storno zu Rechnung vom 1. Juli 2026"),
        *("Invoice dated 1 July 2026", "Herstellung 15.07.2026", "Bindung bis 06/2027"),
        *(
            "Anpassung ab April 2026",
            "VPI 12/2025",
            "Jan Muster",
            "AR 17 Tischlerei Mai",
            "Maier",
            "Marketing",
            "Hauptstr. 9/2/14",
        ),
        *("31.07.2026 - 01.07.2026", "30.02.-31.02.2026", "Jahresentgelt 2026/27", "Audi Q7", ""),
    ],
)
def test_these_texts_name_no_period(text):
    assert period_in(text, ISSUED) is None


@pytest.mark.parametrize(
    "text",
    [
        "Storno zu RE 2026-05 vom 01.05.2026, Entgelt 07/2026",
        "Entgelt 07/2026 (VPI 12/2025)",
        "Top 3 Juli 2026",
        "Top 3 - 07/2026",
        "Sorglos 12 - Juli 2026",
        "V-0001 - 07/2026",
        "Rechnung 07/2026",
        "Abr.07/2026",
        "Entgelt-07/2026",
        "Entgelt_2026-07",
        "Mai Bau GmbH Juli",
        "Juli 12 Wohnungen",
        "Entgelt 07/2026 - 10 % Rabatt",
        "Vertrag Nr. 17 07/2026",
    ],
)
def test_the_period_is_told_from_what_stands_beside_it(text):
    assert shown(period_in(text, ISSUED)) == JULY


def test_a_month_without_a_year_is_the_nearest():
    assert shown(period_in("Entgelt Jänner", date(2026, 12, 20))) == "2027-01-01 2027-01-31"
    assert shown(period_in("Entgelt Dezember", date(2027, 1, 5))) == "2026-12-01 2026-12-31"
    assert period_in("Entgelt Dezember", None) is None


@pytest.mark.parametrize("cell", ["202607", "072026", "7", "07", "7 2026", "7,2026", "7.26"])
def test_a_number_is_a_month_only_in_a_cell_for_periods(cell):
    assert shown(period_of(cell, ISSUED)) == JULY
    assert period_in(cell, ISSUED) is None


def test_any_text_gives_a_period_in_order_or_none():
    chance = random.Random(1)
    pieces = [
        *"0123456789./- –+,QHſİı٣",
        "2026",
        "07",
        "31",
        "00",
        "Juli",
        "MAİ",
        "ſep",
        "bis",
        "iv",
    ]
    for _ in range(5000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 9)))
        for read in (period_in, period_of):
            days = read(text, chance.choice([ISSUED, None, date.min, date.max]))
            assert days is None or days[0] <= days[1]
