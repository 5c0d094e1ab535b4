# PyInstaller's recipe. Run it through build_scripts/executable.py, which draws the icon first.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files

from build_scripts import macos_apps
from nothanks_game import __version__

ROOT = Path(SPECPATH).parent
ICON = None if sys.platform == "linux" else str(ROOT / "build" / "nothanks.png")
WEIGHTS = ("Regular", "Medium", "SemiBold", "Bold")
NAME = sys.argv[1]
LAB = NAME == "nothanks-lab"

# Commands, games and pylsl are imported by name. Studies need the research extra.
sources = (path.relative_to(ROOT).with_suffix("") for path in ROOT.glob("nothanks_game/**/*.py"))
modules = [".".join(path.parts).removesuffix(".__init__") for path in sources]
modules = [name for name in modules if LAB or not (".games." in name and ".study" in name)]
modules += ["pylsl"] if LAB else []
modules += ["asyncio", "sqlite3"]  # Users' own players have been able to import these.

UNUSED = """
    IPython PIL.AvifImagePlugin PIL._avif _hashlib _ssl attr attrs cloudpickle dask distributed
    gymnasium hypothesis jax jaxlib jinja2 llvmlite ml_dtypes mypy numba opt_einsum optax pandas
    pettingzoo pkg_resources psutil pygments pytest readline setuptools ssl tkinter yaml
    _pydecimal numpy._core._multiarray_tests pygame._freetype pygame._sdl2 pygame.freetype
    pygame.ftfont pygame.pixelarray
""".split()
# scipy imports numpy.f2py, numpy.testing and pydoc as it loads, and matplotlib needs PIL.
LAB_ONLY = """
    PIL doctest matplotlib numpy.f2py numpy.testing pdb pydoc pylsl scipy unittest
""".split()
# NumPy, SciPy and our own commands read their docstrings as they run.
WITHOUT_DOCSTRINGS = """
    asyncio email filelock http markdown_it multiprocessing platformdirs rich urllib xlsxwriter xml
""".split()

analysis = Analysis(
    [str(ROOT / "build_scripts" / "launcher.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "assets"), "nothanks_game/assets"),
        *collect_data_files("fontpkg_fira_sans", includes=[f"**/FiraSans-{w}.ttf" for w in WEIGHTS]),
    ],
    hiddenimports=[*modules, "secrets"],  # numpy.random imports it from compiled code.
    excludes=UNUSED if LAB else UNUSED + LAB_ONLY,
    hooksconfig={"matplotlib": {"backends": ["Agg"]}},
)
# Graphics drivers need the system's own C++ runtime, which may be newer than the builder's.
analysis.binaries = [b for b in analysis.binaries if not b[0].startswith(("libstdc++", "libgcc_s."))]
analysis.datas = [d for d in analysis.datas if not d[0].endswith("freesansbold.ttf")]  # pygame's.
archive = PYZ(
    [
        (name, path, "PYMODULE-2" if name.partition(".")[0] in WITHOUT_DOCSTRINGS else kind)
        for name, path, kind in analysis.pure
    ]
)


def version_resource(name):
    if sys.platform != "win32":
        return None
    from PyInstaller.utils.win32 import versioninfo as v

    numbers = (*map(int, __version__.split(".")), 0)
    facts = {"ProductName": "No Thanks!", "FileDescription": "No Thanks!", "InternalName": name}
    facts |= {"ProductVersion": __version__, "FileVersion": __version__}
    strings = v.StringTable("040904B0", [v.StringStruct(*fact) for fact in facts.items()])
    kids = [v.StringFileInfo([strings]), v.VarFileInfo([v.VarStruct("Translation", [1033, 1200])])]
    return v.VSVersionInfo(v.FixedFileInfo(numbers, numbers), kids)


programs = [
    EXE(
        archive,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=name.endswith("cli"),
        icon=ICON,
        version=version_resource(name),
        upx=False,
    )
    for name in ("nothanks-cli", "nothanks-kiosk", "nothanks")
]
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name=NAME, upx=False)

if sys.platform == "darwin":
    for app in macos_apps.APPS:
        BUNDLE(
            folder,
            name=app.bundle,
            icon=ICON,
            bundle_identifier=f"nothanks-game.{app.program}",
            version=__version__,
            info_plist=macos_apps.info_plist(app),
        )
