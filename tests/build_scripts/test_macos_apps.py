import platform
import plistlib

from build_scripts import macos_apps


def test_the_kiosk_is_an_app_with_a_real_program_that_takes_protocols():
    facts = plistlib.loads(plistlib.dumps(macos_apps.info_plist(macos_apps.KIOSK)))
    assert facts["CFBundleExecutable"] == "nothanks-kiosk"
    assert facts["LSArchitecturePriority"] == [platform.machine()]
    assert facts["CFBundleDocumentTypes"][0]["CFBundleTypeExtensions"] == ["toml"]


def test_the_game_takes_records():
    (kind,) = macos_apps.info_plist(macos_apps.GAME)["CFBundleDocumentTypes"]
    assert kind["CFBundleTypeExtensions"] == ["jsonl"]


def test_the_most_demanding_part_sets_the_oldest_macos():
    parts = ["macosx-10.9-universal2", "Tag: cp311-cp311-macosx_14_0_arm64", "Tag: py3-none-any"]
    assert macos_apps.oldest_macos(parts) == "14.0"
