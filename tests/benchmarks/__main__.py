"""Measure the figures in the docs: python -m tests.benchmarks [NAME…]"""

import os
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

NAMES = sorted(path.stem for path in Path(__file__).parent.glob("[a-z]*.py"))

if __name__ == "__main__":
    os.environ.update(OPENBLAS_NUM_THREADS="1", PYGAME_HIDE_SUPPORT_PROMPT="1")
    if len(sys.argv) == 2:
        print(f"\n== {sys.argv[1]}", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            os.environ["NOTHANKS_DATA_DIR"] = str(Path(folder) / "data")
            import_module(f"tests.benchmarks.{sys.argv[1]}").measure(Path(folder))
    else:
        for name in sys.argv[1:] or NAMES:  # A process each: one cannot outlive its display.
            subprocess.run([sys.executable, "-m", "tests.benchmarks", name], check=True)
