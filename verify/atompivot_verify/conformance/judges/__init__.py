"""The judges: each looks at one aspect of an answer, and raises ``Fault`` when it is wrong.

None of them runs anything. Read ``observations``, which they all write to, and ``run``, which
picks the judges for an answer. A clustering alone goes to ``costs``, ``pivot_outputs`` and
``atom_outputs``, which searches ``positions`` for ``explanations``. ``pivot_variants`` has the
exact distributions that outputs are compared with. A trace goes to ``trace``, which calls
``uniformity``, ``atom_steps``, ``cores``, ``inclusions`` and ``missed_atoms`` on the graph in
``remaining``; the last of them asks ``standing_clusters``. ``sightings`` steer the next graphs.
``finder_rounds`` judges a dynamic finder with the same parts.
"""
