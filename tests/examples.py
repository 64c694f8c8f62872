"""Designs of the worked examples, with changes."""

import ddbd_core as ddbd


def design(name, **changes):
    return ddbd.design(ddbd.example(name).replace(**changes))


MASSENA_MEMBERS = {"beam_width": 0.3, "outer_column": 0.5, "inner_column": 0.55}
