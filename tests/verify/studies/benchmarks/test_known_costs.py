import pytest

from atompivot import InputError
from atompivot_verify.studies.benchmarks.known_costs import read_known_costs


@pytest.fixture
def costs_in(tmp_path):
    def costs(text, column=None, encoding="utf-8"):
        (tmp_path / "t.csv").write_text(text, encoding=encoding)
        return read_known_costs(tmp_path / "t.csv", column, print)

    return costs


@pytest.mark.parametrize(
    "text",
    [
        "instance,optimum\n007,3\nNA,1234",
        'Costs, 2021\n\nInstance,best,other\n007,3.0,9\n,,\nNA,"1,234",9\nopen,,9',
        "sep=;\noptimum;name\n3;007\n1 234;NA",
        "which\tcost\n007\t3\nNA\t1234\n",
    ],
)
def test_tables_as_people_save_them(costs_in, text):
    assert costs_in(text) == costs_in(text, encoding="utf-16") == {"007": 3, "NA": 1234}


def test_a_column_by_name(costs_in):
    assert costs_in("instance,a,B\nx,1,2", "b") == {"x": 2}
    with pytest.raises(InputError, match="no column 'c' among a, b"):
        costs_in("instance,a,B\nx,1,2", "c")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "expected a header"),
        ("x,1\ny,2", "expected a header"),
        ("instance,cost\nx,1\nx,2", ":3: 'x' is listed twice"),
        ("instance,cost\nx,1,234", ":2: the row has more cells"),
        ("instance,cost\nx,1.234", ":2: the cost '1.234'"),
        ("instance,cost\nx,-1", ":2: the cost '-1'"),
    ],
)
def test_bad_tables(costs_in, text, message):
    with pytest.raises(InputError, match=message):
        costs_in(text)
