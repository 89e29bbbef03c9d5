import os

import pytest

from atompivot_verify.proofs.coq import trusted_files
from support import run_cli


@pytest.mark.parametrize("asked", ["--coq", "coq-model"])
def test_the_command_says_what_to_install(tmp_path, asked):
    done = run_cli("verify", asked, "--jobs", 1, env={**os.environ, "PATH": str(tmp_path)})
    assert (done.returncode, done.stdout) == (2, "")
    assert "apt-get install coq" in done.stderr


def test_the_statements_are_the_recorded_ones():
    assert trusted_files.changed_files() == []
