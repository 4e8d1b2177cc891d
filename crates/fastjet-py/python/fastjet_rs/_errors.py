class FastJetError(ValueError, RuntimeError):
    """Input or a request that cannot be clustered or answered.

    It is a RuntimeError too, because that is what scripts written for `fastjet` catch.
    """

    __module__ = "fastjet_rs"
