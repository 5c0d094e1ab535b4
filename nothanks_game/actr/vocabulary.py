"""ACT-R's commands and parameters that an instance file cannot apply, by what is lost with them."""

OTHERWISE = "so the model will behave otherwise than in ACT-R."

IDLE_COMMANDS = frozenset(
    (
        *("p", "p*", "spp", "pp", "penable", "pdisable", "whynot", "whynot-dm"),
        *("goal-focus", "goal-focus-fct", "mod-focus", "set-buffer-chunk"),
        *("chunk-type", "define-chunks", "extend-possible-slots", "declare-buffer-usage"),
        *("dm", "sdm", "get-base-level", "similarity", "pprint-chunks", "buffer-chunk"),
        *("run", "run-full-time", "reset", "install-device", "set-visloc-default"),
        *("start-hand-at-mouse", "add-act-r-command", "monitor-act-r-command"),
        *("defun", "defmacro", "defvar", "defparameter", "defconstant", "defstruct"),
        *("setf", "setq", "format", "print", "in-package", "require-compiled", "require-extra"),
    )
)
"""They do not touch declarative memory. The models bring their own procedure, goal and task."""

CLEARING_COMMANDS = frozenset(("clear-all", "clear-dm"))

MEMORY_COMMANDS = frozenset(
    f"{command}{ending}"
    for command in (
        *("add-dm", "add-dm-chunks", "merge-dm", "merge-dm-chunks", "clear-dm", "mod-chunk"),
        *("sgp", "sdp", "set-base-levels", "set-all-base-levels", "set-similarities", "add-sji"),
        *("set-fixed-baselevels", "set-all-baselevels", "set-slot-weights", "define-model"),
    )
    for ending in ("", "-fct")
)

IDLE_PARAMETERS = frozenset(
    (
        *(":v", ":act", ":sact", ":cmdt", ":trace-detail", ":trace-filter", ":model-warnings"),
        *(":style-warnings", ":ult", ":cst", ":crt", ":pct", ":ncnar", ":dcnn", ":dcsc-hook"),
        *(":short-copy-names", ":buffer-trace", ":buffer-trace-step", ":save-buffer-trace"),
        *(":traced-buffers", ":show-focus", ":stable-loc-names", ":cache-sim-hook-results"),
        *(":save-p-history", ":save-dm-history", ":use-tree"),
    )
)
"""They concern only what ACT-R prints and keeps."""

AS_HERE: dict[str, str | float] = {
    ":esc": "t",
    ":blc": 0,
    ":ms": 0,
    ":dat": 0.05,
    **dict.fromkeys((":ol", ":er", ":pas", ":mas", ":ul", ":epl", ":randomize-time"), "nil"),
    **dict.fromkeys((":sim-hook", ":bl-hook", ":noise-hook", ":partial-matching-hook"), "nil"),
}
"""The value of each with which ACT-R does what the models do anyway."""

INSTEAD = {
    ":esc": "Activations are always used here.",
    ":seed": "A game's own seed fixes the noise: use --seed.",
    ":md": "Use set-similarities or set-slot-weights.",
    ":ms": "Use set-similarities or set-slot-weights.",
    ":sim-hook": "Use set-similarities or set-slot-weights.",
    ":blc": "Use set-fixed-baselevels.",
    ":mas": "No activation spreads here.",
    ":ol": "Token memory is always computed in full; only instances' references go by :ol.",
    ":er": "A tie goes to the chunk that comes first.",
}
