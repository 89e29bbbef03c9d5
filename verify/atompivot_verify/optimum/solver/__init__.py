"""The solver. Nothing here is trusted: the checker confirms its bounds.

Start at ``components``, which takes a quick answer from ``moves`` and ``packing`` and hands the
rest to ``exact``. That applies ``reductions`` to a ``problem``, and runs the ``search`` on its
``relaxation``. ``proof`` records each step for the certificate.
"""
