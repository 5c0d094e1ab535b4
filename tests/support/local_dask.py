"""Dask's command, kept to loopback.

Left alone, it learns the machine's address by opening a socket toward a public one.
"""

import distributed.utils
from dask.cli import run_cli

if __name__ == "__main__":
    distributed.utils._get_ip = lambda *_, **__: "127.0.0.1"
    run_cli()
