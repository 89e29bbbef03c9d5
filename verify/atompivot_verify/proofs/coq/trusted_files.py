"""The text of ``Spec/`` that the claims were matched with, as SHA-256 digests.

A theorem means what these files define. Whoever changes one must read the claims against it again,
and then put its new digest here.
"""

import hashlib

from atompivot_verify.proofs.coq import toolchain

DIGESTS = {
    "Spec/Distribution.v": "c3172ee703f3faeef6f9b69428a140b3d17f0a895b5c959158f1d48527cb1c11",
    "Spec/Definitions.v": "1db7caa57b26a61bcbf1c81a9d7e511f4d282ae2de51316dd9aac941aac52e29",
    "Spec/Formulas.v": "1df03e398e4af724b70178de712b169058cf8e1e8434ee05e1ffeace0bfd3a89",
    "Spec/Steps.v": "e8b2ca36054fc69311a435fa56d19df1fd9cacde7eb3570102b728f5b55eaeaa",
    "Spec/Finder.v": "94f24560973907f78fef10eca20f3b9f5461f55871c6e10782e70b3641931ca8",
    "Spec/Loop.v": "2cd9d1eeb00cf5037f202452788909c49fe60c11502dfd95f7219f551a762c91",
    "Spec/Strategies.v": "32735978e03a09cbde749cace004a1c38ca30b618aabd26a824121e9f2c20fc9",
    "Spec/Analysis.v": "1dcba0b1123760834f91fbf14c77d1a04f27dbc43f3468d1d7d7d4826281d9c9",
    "Spec/Statements.v": "eb12791197c507146657af978ca987d003a23008b8464d219f1259fc0417134c",
    "Spec/Evaluate.v": "da22d69b71221594d02237746e6f48afdae72f7bc0d4ee47c027cf2faaf23fcc",
}


def changed_files() -> list[str]:
    """The files of ``Spec/`` that are new, gone, or no longer as recorded."""
    present = {name: _digest(name) for name in toolchain.spec_files()}
    return sorted({name for name, _ in present.items() ^ DIGESTS.items()})


def _digest(name: str) -> str:
    # Read as text, so that a checkout with Windows line ends has the same digest.
    text = (toolchain.source_folder() / name).read_text(encoding="utf-8")
    return hashlib.sha256(text.encode()).hexdigest()
