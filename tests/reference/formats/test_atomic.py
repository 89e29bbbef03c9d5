import pytest

from atompivot import InputError
from atompivot.formats.atomic import write_atomically


def test_a_failed_write_keeps_the_old_file_and_leaves_no_draft(tmp_path, monkeypatch):
    write_atomically(tmp_path / "out", "old é")

    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(InputError, match="cannot write: No space"):
        write_atomically(tmp_path / "out", "new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == ["old é".encode()]
