"""What a run found.

A ``tally`` of cases, with its ``coverage``, becomes a ``claim_result``, and those make a
``run_report``. It is shown as ``text`` or as a ``json_document``, which share ``views``.
``manual_table`` lists the claims.
"""
