# The build makes this module from the C headers, with every name as it is there.
from typing import Any

def __getattr__(name: str) -> Any: ...
