"""JSON, with its faults explained."""

import json
from collections.abc import Callable
from typing import Any

from plateplot.errors import InputError


def parsed_json(data: bytes, object_hook: Callable[[dict[str, Any]], Any] | None = None) -> Any:
    try:
        return json.loads(data, object_hook=object_hook)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: it is not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError("it is nested too deeply to be a map") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("it is not valid JSON") from None
