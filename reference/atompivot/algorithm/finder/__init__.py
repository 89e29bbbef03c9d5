"""The finder of atoms (Section 4).

``search`` runs Clean wherever a schedule says. ``paper_schedule`` is the printed one;
``practical_schedule``, with its ``screening``, is the default.
"""
