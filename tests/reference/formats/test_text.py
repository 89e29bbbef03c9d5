import bz2
import gzip
import lzma

import pytest
from hypothesis import given
from hypothesis import strategies as st

from atompivot import InputError
from atompivot.formats import limits
from atompivot.formats.text import join_names, numbered_lines, split_names

TEXT = "Zoë José\n\n“ß” 7\n"
LINES = [(1, "Zoë José"), (2, ""), (3, "“ß” 7")]


@pytest.fixture
def lines_of(tmp_path):
    def lines(data, notes=None, **options):
        (tmp_path / "f").write_bytes(data)
        on_note = ([] if notes is None else notes).append
        return list(numbered_lines(tmp_path / "f", on_note=on_note, **options))

    return lines


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_unicode_saving_gives_the_same_lines(lines_of, pack, ending):
    text = TEXT.replace("\n", ending)
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"):
        assert lines_of(pack(text.encode(encoding))) == LINES


def test_western_code_page_is_read_with_one_note(lines_of):
    notes = []
    assert lines_of("Zoë José\n€ Ærø".encode("cp1252"), notes) == [(1, "Zoë José"), (2, "€ Ærø")]
    assert len(notes) == 1
    assert "Windows-1252" in notes[0]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Москва", "cp1251"), ("北京市", "gbk"), ("東京タワー", "cp932"), ("Wałęsa", "cp1250")],
)
def test_other_code_pages_ask_for_the_encoding(lines_of, name, encoding):
    data = f"a b\n{name} b".encode(encoding)
    with pytest.raises(InputError, match=r"f:2: .*--encoding"):
        lines_of(data)
    assert lines_of(data, encoding=encoding)[1] == (2, f"{name} b")


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("é\n".encode() + "é".encode("cp1252"), {}, "f:2: the text is neither"),
        ("é ".encode() + "é".encode("cp1252"), {}, "f:1: the text is neither"),
        (b"\xe9", {"encoding": "utf-8"}, "f:1: the line is not valid utf-8"),
        (b"a", {"encoding": "klingon"}, "not a text encoding"),
        (b"a", {"encoding": "hex"}, "not a text encoding"),
        ("a b".encode("utf-16")[:-1], {}, "cannot decode|not valid"),
        (b"a b\n" * 200 + b"\0", {}, "f:201: a zero byte"),
        (b"PK\x03\x04", {}, "save the sheet as CSV"),
        (gzip.compress(b"a b\n" * 99, mtime=0)[:-9], {}, "damaged"),
        (gzip.compress(b"a b\n", mtime=0)[:10] + b"\xff" * 20, {}, "damaged"),
        (lzma.compress(b"a b\n")[:8] + b"\xff" * 40, {}, "damaged"),
        (bz2.compress(b"a b\n")[:12] + b"\xff" * 40, {}, "damaged"),
    ],
)
def test_unreadable_input_names_its_cause(lines_of, data, options, message):
    with pytest.raises(InputError, match=message):
        lines_of(data, **options)


def test_missing_file_and_folder(tmp_path):
    for path in (tmp_path / "absent", tmp_path):
        with pytest.raises(InputError, match=path.name):
            list(numbered_lines(path))


def test_limits_on_lines_are_exact(lines_of, monkeypatch):
    monkeypatch.setattr(limits, "MAX_LINE_LENGTH", 5)
    monkeypatch.setattr(limits, "MAX_LINES", 2)
    assert lines_of(b"12345\r\n12345") == [(1, "12345"), (2, "12345")]
    with pytest.raises(InputError, match="f:2: the line is longer"):
        lines_of(b"1\n123456\n")
    with pytest.raises(InputError, match="f:3: there are more lines"):
        lines_of(b"1\n2\n3")


@given(st.lists(st.text(st.sampled_from('a" \t#%\\\xa0\x1cé,')), max_size=4))
def test_names_read_back_exactly(names):
    line = join_names(names)
    assert split_names(line) == names
    assert not line.startswith(("#", "%"))


def test_bad_lines_of_names():
    with pytest.raises(InputError, match="f:3: a quote is not closed"):
        split_names('a "b c', source="f", line=3)
    with pytest.raises(InputError, match="carriage return"):
        join_names(["a\rb"])


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
def test_the_limit_on_unpacked_bytes_is_exact(lines_of, pack):
    assert len(lines_of(pack(b"a b\n" * 1000), most_bytes=4000)) == 1000
    with pytest.raises(InputError, match=r"f.* larger than the limit of 3,999 bytes"):
        lines_of(pack(b"a b\n" * 1000), most_bytes=3999)
