"""A Dask worker that is kept to loopback. The first to be started is also the scheduler.

Usage: python -m tests.support.local_dask SCHEDULER_FILE [first]

Left alone, Dask learns the machine's address by opening a socket toward a public one.
"""

import asyncio
import sys

import distributed.utils
from distributed import Scheduler, Worker

LOCAL = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}


async def serve(file, first):
    if first:
        await Scheduler(port=0, scheduler_file=file, **LOCAL)
    worker = await Worker(scheduler_file=file, nthreads=1, **LOCAL)
    await worker.finished()


if __name__ == "__main__":
    distributed.utils._get_ip = lambda *_, **__: "127.0.0.1"
    asyncio.run(serve(sys.argv[1], "first" in sys.argv[2:]))
