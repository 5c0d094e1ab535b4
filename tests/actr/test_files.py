import pytest

from nothanks_game.actr.files import read_instances
from nothanks_game.errors import InputError
from nothanks_game.games.nothanks.players.instances import FORMAT, stock
from tests.support.games import SAMPLES, lineup

ACTR = (SAMPLES / "instances.actr").read_text(encoding="utf-8")
CSV = (SAMPLES / "instances.csv").read_text()
EXPECTED = [
    ("none", 12, 0, 11, "pass", 0),
    ("none", 12, 6, 11, "take", 0),
    ("extension", 20, 0, 5, "take", 0.5),
    ("completion", 30, 1, 9, "take", -0.25),
]


def rows(instances):
    return [(*chunk.slots.values(), chunk.fixed_level) for chunk in instances.chunks]


def test_a_real_model_file(read):
    instances = read(ACTR, "mine.actr")
    assert rows(instances) == EXPECTED
    assert instances.settings == {
        "threshold": -2, "noise": 0.1, "latency_factor": 0.2, "mismatch_penalty": 5, "decay": 0.4
    }  # fmt: skip
    (warning,) = instances.warnings
    assert all(word in warning for word in ("chunk-type", " p,", "goal-focus", ":esc"))
    assert instances.fingerprint == read(CSV, "mine.csv").fingerprint != stock().fingerprint


def test_the_command_line_wins_over_the_file_and_the_file_over_the_defaults(read):
    seat = lineup("tom1,tom0,tom0", instances=read(ACTR, "mine.actr"), noise=0.3).seats[0]
    assert [seat.parameters[name] for name in ("noise", "threshold", "turn_time")] == [0.3, -2, 1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_ending(read, encoding, newline):
    for content, name in (
        (ACTR, "a.actr"),
        (ACTR.upper(), "a.actr.txt"),
        ("Café\n" + CSV, "a.csv"),
    ):
        assert rows(read(content.replace("\n", newline), name, encoding)) == EXPECTED


@pytest.mark.parametrize(
    "saved",
    [
        CSV.replace(",", ";").replace(".", ",").replace(";12;", ";12,0;"),
        CSV.replace(",", "\t").replace("\t12\t", "\t12.0\t"),
        CSV.replace(",12,", ',"12,0",'),
        CSV.replace("\ni", "\n#") + "# the end, at last\n",
        CSV.upper().replace(",", " , "),
        "sep=,\nMy instances,,,\n\n" + CSV.replace("\n", "\n,,,,,,\n\n"),
        "\n".join(",".join(["x", *line.split(",")[::-1]]) for line in CSV.splitlines()),
        "\n".join(line.partition(",")[2] for line in CSV.splitlines()),
        CSV.replace("pot,tokens", "Tokens on card,Tokens owned").replace("pass", "Place token"),
    ],
)
def test_a_spreadsheet_as_people_save_it(read, saved):
    assert rows(read(saved, "mine.csv")) == EXPECTED


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("pot 6 tokens", "pot tokens", "line 10: 'pot' is unpaired"),
        ("(i3 ", "(I1 ", "line 11: the name 'I1' is already used on line 9"),
        ("action take) ;", "action take ;", "is never closed"),
        ("(goal-focus goal))", "(goal-focus goal)))", "line 17: this ')' closes no bracket"),
        ("category completion", "category none", "without any for category 'completion'"),
        ("card 30", "card 36", "line 12: card is a whole number from 3 to 35"),
        ("action pass", "action pas", "Did you mean 'pass'?"),
        (" pot 1 ", " ", "line 12: 'i4' has no slot 'pot'"),
        (":ans 0.1", ":ans -1", "line 4: -1 is out of range for :ans"),
        (":activation 0.5", ":activation nan", "line 11: 'nan' is not a number"),
        ("(i4 -0.25)", "(i9 1)", "line 14: no add-dm defines a chunk 'i9'"),
        ("|# |#", "|#", "line 6: this '#|' comment is never closed"),
    ],
)
def test_mistakes_in_actr_name_their_line(read, old, new, message):
    with pytest.raises(InputError) as error:
        read(ACTR.replace(old, new), "mine.actr")
    assert message in str(error.value)


def test_a_chunk_without_its_bracket_is_the_one_blamed(read):
    with pytest.raises(InputError, match="line 2: a"):
        read("(add-dm\n(a isa instance card 3\n(b isa instance card 4)\n)", "mine.actr")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("12,6", "12.5,6", "row 3, column C (card): card is a whole number"),
        ("12,6,11", "12,6,1.000", "row 3, column E (tokens): '1.000' may mean 1 or 1000"),
        ("12,6", "12,0,6", "row 3, column H: the row has more cells"),
        ("12,6", ",6", "row 3, column C (card): the value is missing"),
        ("take,0\n", 'take,"0\n', "row 3, column G: a quotation mark opens here"),
        ("activation", "Card", "columns C and G both hold 'card'"),
        ("pot", "pots?", "row 1: there is no column 'pot'"),
        ("i2", "I1", "row 3, column A (name): 'I1' is already used in row 2"),
    ],
)
def test_what_is_ambiguous_in_a_spreadsheet_names_its_cell(read, old, new, message):
    with pytest.raises(InputError) as error:
        read(CSV.replace(old, new), "mine.csv")
    assert message in str(error.value)


def test_a_spreadsheet_has_a_limit_on_its_rows(read, monkeypatch):
    for module in ("instances", "csv_file"):
        monkeypatch.setattr(f"nothanks_game.actr.{module}.MAX_INSTANCES", 1000)
    with pytest.raises(InputError, match="limit of 1,000"):
        read("category,card,pot,tokens,action\n" + "none,3,0,1,take\n" * 1001, "big.csv")


def test_limits(read):
    with pytest.raises(InputError, match="limit of 100,000"):
        read("(add-dm " + "(i isa instance)" * 100_001 + ")", "big.actr")
    with pytest.raises(InputError, match="limit of 20 MB"):
        read(" " * 20_000_001, "big.actr")


@pytest.mark.parametrize("name", ["out.actr", "out.csv"])
def test_the_built_in_set_is_written_out_whole_and_over_nothing(nothanks, refused, tmp_path, name):
    assert nothanks("instances", "write", tmp_path / name)[0] == 0
    assert read_instances(tmp_path / name, FORMAT).chunks == stock().chunks
    assert stock().fingerprint in nothanks("instances", "check", tmp_path / name)[1]
    assert "already exists" in refused("instances", "write", tmp_path / name)


def test_a_misspelt_optional_column_is_not_dropped_in_silence(read):
    (warning,) = read(CSV.replace("activation", "activaton"), "mine.csv").warnings
    assert "Did you mean 'activation'?" in warning
