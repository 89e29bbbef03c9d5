"""The ``atompivot`` command, which is also ``python -m atompivot_verify``."""

from atompivot_verify.cli.unexpected_errors import no_stray_exit, no_verdict_on_error


def main() -> None:
    # Even the import can fail, as when someone's edit has broken the reference.
    with no_verdict_on_error(), no_stray_exit():
        from atompivot_verify.cli.main import main as run_command
    run_command()


if __name__ == "__main__":
    main()
