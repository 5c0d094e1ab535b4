from tests.support.scenes import follow_the_guide, guided


def test_it_shows_what_running_out_of_tokens_means_and_ends_on_the_missing_card(screen):
    screen.stage.window.resize((960, 600))
    guided(screen, "nothanks", lessons=3)
    guide = screen.scene
    assert guide.state.tokens[0] == 0
    follow_the_guide(screen)
    assert "Tokens are hidden" in screen.words
    assert guide.state.tokens[3] == 0
    while not guide.taught:
        follow_the_guide(screen)
    assert guide.state.hands[0] == {4, 5, 7, 31}
    assert guide.state.hands[3] == {35}
    assert 6 in guide.state.removed
