import re
from importlib.metadata import distribution

from build_scripts.licences import collect_pygame_libraries


def test_each_systems_libraries_get_their_text_and_a_stranger_is_named(tmp_path):
    files = ["SDL2_ttf.dll", "libSDL2-2.0.0.dylib", "libpng16-fefdc88d.so.16.58.0", "libodd-1.dll"]
    assert collect_pygame_libraries(tmp_path, [*files, "base.pyd"])[1:] == ["libodd-1.dll"]
    readme = (tmp_path / "README.txt").read_text()
    assert "SDL2_ttf.dll: libsdl2-ttf-2.0-0.txt" in readme
    assert "libSDL2-2.0.0.dylib: libsdl2-2.0-0.txt" in readme
    assert "libpng16-fefdc88d.so.16.58.0: libpng16-16.txt" in readme
    assert "lacking here: NanoSVG (inside SDL2_image), libodd-1.dll." in readme


def test_every_text_that_is_named_for_this_systems_wheel_is_there(tmp_path):
    collect_pygame_libraries(tmp_path, [file.name for file in distribution("pygame-ce").files])
    named = set(re.findall(r": (\S+\.txt)$", (tmp_path / "README.txt").read_text(), re.MULTILINE))
    assert len(named) > 10
    assert named <= {path.name for path in (tmp_path / "pygame-libraries").iterdir()}
