from nothanks_game.research import plots


def test_a_heat_map_of_differences_shows_their_signs():
    _, (axes,) = plots.panels()
    plots.heat_map(axes, ["row"], ["a", "b", "c"], [[-0.5, 0, 0.5]], (-0.5, 0.5), ".1f")
    (image,) = axes.images
    loss, nothing, gain = image.to_rgba(image.get_array())[0, :, :3]
    assert loss.argmax() == 0
    assert nothing.min() > 0.9
    assert gain.argmax() == 2
    assert [text.get_text() for text in axes.texts] == ["−0.5", "0.0", "0.5"]
    assert [text.get_color() for text in axes.texts] == ["white", "black", "white"]
