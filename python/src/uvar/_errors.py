class UvarError(Exception):
    """The base of this package's errors."""


class RequestError(UvarError, ValueError):
    """The engine refused a request, such as a bad pattern or too small a budget. Nothing has changed."""


class EmptyMaskError(UvarError):
    """No token can come next."""


class DeadlineError(UvarError, TimeoutError):
    """A request took longer than the engine's `timeout`. Nothing has changed, and the engine goes on."""


class EngineError(UvarError):
    """The engine could not start, has died or was closed. If it is still `alive`, only one worker died."""
