"""The link to the Coq development in verify/coq/.

``toolchain`` builds it and runs scripts against it. ``theorems`` audits what it proves, against the
``trusted_files``. ``model`` evaluates its algorithm on graphs.
"""
