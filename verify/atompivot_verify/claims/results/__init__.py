"""What a run found.

A ``tally`` of cases, with its ``coverage``, becomes a ``claim_result``, and those make a
``run_report``. It is shown as a ``summary``, which begins with ``answers``, in full as ``text``, or
as a ``json_document``. These share ``views`` and ``wording``. ``manual_table`` lists the claims.
"""
