"""Judge the readings themselves by a cooling rule, a lethality or a growth. No fitted curve is used here."""
