import json

from tools import measured


def test_the_measurements_are_met_as_the_manual_says(run_cli):
    result = run_cli("verify", "measured", "--json")
    rows = json.loads(result.stdout)["measured"]

    def errors(study):
        return [abs(row["computed"] / row["measured"] - 1) for row in rows if row["study"] == study]

    assert result.exit_code == 0
    assert sum(errors("cooked_joints")) / 7 <= 0.15
    assert max(errors("chicken_conductivity")) <= 0.12
    assert [row["computed"] <= 1 for row in rows if row["study"] == "pans"] == [False, False, True, False] * 2
    assert "slower than the slow end" in run_cli("verify", "measured").stdout


def test_the_manual_has_a_table_for_each_study_and_a_picture():
    assert measured.tables().count("\n## ") == 4
    assert measured.picture().startswith(b"\x89PNG")
