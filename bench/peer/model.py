"""CP-SAT's model, without a cost that the peer has no need to pay."""

from ortools.sat.python import cp_model


class Model(cp_model.CpModel):
    def _add_pre_pep8_methods(self) -> None:
        """Each new model would wrap its methods under their old names, for a fifth of a small proof's time."""
