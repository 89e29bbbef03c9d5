"""Copies of the Coq sources with something planted in them."""

import shutil

import pytest

from atompivot_verify.proofs.coq import toolchain

needs_coq = [
    pytest.mark.skipif(not toolchain.is_installed(), reason="Coq is not installed"),
    # On one worker, the first build fills the cache for the rest.
    pytest.mark.xdist_group("coq"),
]


def plant(monkeypatch, folder, file, old, new):
    shutil.copytree(toolchain.coq_folder(), folder / "coq")
    text = (folder / "coq" / file).read_text(encoding="utf-8")
    assert old in text
    (folder / "coq" / file).write_text(text.replace(old, new, 1), encoding="utf-8")
    monkeypatch.setattr(toolchain, "coq_folder", lambda: folder / "coq")
