"""The one exception that marks a user's mistake."""


class InputError(ValueError):
    """A bad file, budget or parameter. The message names the cause and the cure."""
