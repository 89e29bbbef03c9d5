import gzip
import json
import tracemalloc

import pytest

from atompivot import InputError
from atompivot_verify.optimum.certificate import files


def read(tmp_path, text):
    path = tmp_path / "proof.json.gz"
    path.write_bytes(gzip.compress(text.encode()))
    return files.read_certificate(str(path))


def test_what_is_written_or_indented_reads_back(tmp_path):
    document = {"format": "x", "proof": [[1, [2], list(range(500)), 1]]}
    assert read(tmp_path, files.format_certificate(document)) == document
    assert read(tmp_path, json.dumps(document, indent=4).replace("\n", "\r\n")) == document


def test_padding_takes_no_memory(tmp_path):
    path = tmp_path / "proof.json.gz"
    path.write_bytes(gzip.compress(b"[1," + (b" " * 10_000 + b"\n") * 2000 + b"2]"))
    tracemalloc.start()
    try:
        assert files.read_certificate(str(path)) == [1, 2]
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("text", "line"), [(" " * 1000 + "[]", 1), ("\n" * 500 + "[]", 101)])
def test_an_oversized_file_is_refused_where_it_passes_the_limit(tmp_path, monkeypatch, text, line):
    monkeypatch.setattr(files, "MAX_CHARACTERS", 1000)
    monkeypatch.setattr(files, "MAX_LINES", 100)
    with pytest.raises(InputError, match=f"gz:{line}: .*limit of 1,000 characters or 100 lines"):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[" * 501 + "]" * 501, "deeper than the limit of 500"),
        ('{"lower_bound":' * 100_000, "deeper than the limit of 500"),
        ('["]]",' * 200_000, "deeper than the limit of 500"),
        ("1" * 5000, "number in it is too long"),
        ("[1,\n\n  2,\n oops]", "gz:4: not JSON"),
        ("", "not JSON"),
    ],
    ids=lambda text: text[:12],
)
def test_other_bad_files_are_explained(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)
