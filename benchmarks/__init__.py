"""armado's speed beside that of its peers (`python -m benchmarks`), and its `outcomes` on a folder of models.

`jobs` times a whole run by stage, `sections` and `statics` set kernels against mento, concreteproperties
and OpenSeesPy. They need Linux or macOS, and the `bench` extra.
"""
