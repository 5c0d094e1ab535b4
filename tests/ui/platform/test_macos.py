from nothanks_game.ui.platform import macos


def test_kiosk_mode_takes_the_menu_and_the_switcher_and_gives_them_back(monkeypatch):
    app = {"presentationOptions": 0, "mainMenu": "the usual menu"}

    def send(receiver, selector, *arguments):
        if arguments:
            app[selector[3].lower() + selector[4:-1]] = arguments[0]
        return app.get(selector, receiver)

    monkeypatch.setattr(macos, "send", send)
    monkeypatch.setattr(macos, "find_class", lambda name: f"a new {name}")
    mode = macos.KioskMode()
    assert app == {"presentationOptions": 0b111111010, "mainMenu": "a new NSMenu"}
    mode.release()
    assert app == {"presentationOptions": 0, "mainMenu": "the usual menu"}
