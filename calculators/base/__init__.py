"""Handle days, periods, money and spelling. Nothing here knows a contract."""
