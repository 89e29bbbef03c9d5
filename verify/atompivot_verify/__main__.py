"""``python -m atompivot_verify`` is the ``atompivot`` command."""

from atompivot_verify.cli.main import main

if __name__ == "__main__":
    main()
