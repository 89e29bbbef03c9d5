import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent


def run_cli(*arguments, stdin="", **options):
    """Run the real command in a process of its own."""
    return subprocess.run(
        [sys.executable, "-m", "atompivot_verify", *map(str, arguments)],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        check=False,
        **options,
    )
