"""The same Monte Carlo in Brightway's bw2calc. Reads the inventory as JSON and prints its figures.

It imports nothing of ours, so that it can run in an environment of its own. The product is one
process, with an exchange for each line from the process that stands for the line's factor.
"""

import json
import sys
import time

import bw2calc
import bw_processing
import numpy as np

CERTAIN, LOGNORMAL = 0, 2  # stats_arrays' numbers for them
UNBOUNDED = (np.nan, np.nan, np.nan)  # shape, minimum and maximum
PRODUCT, CO2E = 1, 0
Exchange = tuple[int, int, float, float]  # row, column, amount, sigma


def _add(package: bw_processing.Datapackage, matrix: str, exchanges: list[Exchange]) -> None:
    spreads = [
        (LOGNORMAL, np.log(abs(amount)), sigma, *UNBOUNDED, amount < 0)
        if sigma
        else (CERTAIN, amount, np.nan, *UNBOUNDED, False)
        for _, _, amount, sigma in exchanges
    ]
    package.add_persistent_vector(
        matrix=matrix,
        indices_array=np.array([each[:2] for each in exchanges], bw_processing.INDICES_DTYPE),
        data_array=np.array([each[2] for each in exchanges]),
        distributions_array=np.array(spreads, bw_processing.UNCERTAINTY_DTYPE),
    )


def main() -> None:
    given = json.load(sys.stdin)
    started = time.perf_counter()
    process = {name: PRODUCT + 1 + index for index, name in enumerate(given["factors"])}
    made = [(each, each, 1.0, 0.0) for each in (PRODUCT, *process.values())]
    used = [
        (process[name], PRODUCT, -value, sigma) for name, value, sigma in given["terms"] if value
    ]
    emitted = [(CO2E, process[name], 1.0, sigma) for name, sigma in given["factors"].items()]
    package = bw_processing.create_datapackage()
    _add(package, "technosphere_matrix", made + used)
    _add(package, "biosphere_matrix", emitted)
    _add(package, "characterization_matrix", [(CO2E, CO2E, 1.0, 0.0)])
    lca = bw2calc.LCA({PRODUCT: 1}, data_objs=[package], use_distributions=True, seed_override=1)
    lca.lci()
    lca.lcia()
    scores = [lca.score for _ in zip(range(given["runs"]), lca, strict=False)]
    seconds = time.perf_counter() - started
    json.dump({"seconds": seconds, "totals": scores, "version": bw2calc.__version__}, sys.stdout)


if __name__ == "__main__":
    main()
