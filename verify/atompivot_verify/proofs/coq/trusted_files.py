"""The text of ``Spec/`` that the claims were matched with, as SHA-256 digests.

A theorem means what these files define. Whoever changes one must read the claims against it again,
and then put its new digest here.
"""

import hashlib

from atompivot_verify.proofs.coq import toolchain

DIGESTS = {
    "Spec/Distribution.v": "49ec5cce510f2cf9f7c03d3fee2df855a74617d25ca327c46feb56644f1750fe",
    "Spec/Definitions.v": "1db7caa57b26a61bcbf1c81a9d7e511f4d282ae2de51316dd9aac941aac52e29",
    "Spec/Formulas.v": "c576a8d47b8de026e60b5548bc5e8fe0360432e0e19b333fc1f768cee72c9f86",
    "Spec/Steps.v": "0bd38861f6ca7e43ea5d7ebf24155d7c68e6677c4f8ba9f3e9ea5f5b476af021",
    "Spec/Finder.v": "401e0378c0e7bb2783a817e0c9c220ef624d5222e785b00155c0b0c511797484",
    "Spec/Loop.v": "bfeb2d23b0b92f2fd0013d98c4c027e1175f84cdc374fcafe0f9e647877868af",
    "Spec/Strategies.v": "7318331ff7bcbf107a05a097670b82284f9031081dcb821de29bec31447c7f48",
    "Spec/Analysis.v": "7a3ef34553c31cb6a520e8beebba9b5cce675b2cfa1fc084e7689dd7d44794f5",
    "Spec/Statements.v": "0702829663d6f79717344c791e24ff3796db115fc2cd708a934d7a1eccecc654",
    "Spec/Evaluate.v": "71d1d870a99db54f9514b3ba6cf6c0f974debccbfb985c259461f9399e409784",
}


def changed_files() -> list[str]:
    """The files of ``Spec/`` that are new, gone, or no longer as recorded."""
    present = {name: _digest(name) for name in toolchain.spec_files()}
    return sorted({name for name, _ in present.items() ^ DIGESTS.items()})


def _digest(name: str) -> str:
    # Read as text, so that a checkout with Windows line ends has the same digest.
    text = toolchain.source_text(name)
    return hashlib.sha256(text.encode()).hexdigest()
