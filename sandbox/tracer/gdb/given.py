"""What record.ts hands over. It is loaded first, as other modules use it while they load."""

import json
import os
from types import SimpleNamespace

SETTINGS = {}
# The constants of the tracer's C, under their own names, and the members of its structs.
C = SimpleNamespace()
MEMBERS = {}


def load(path):
    with open(path, encoding="utf-8") as file:
        SETTINGS.update(json.load(file))
    os.remove(path)
    vars(C).update(SETTINGS["constants"])
    for name, members in SETTINGS["structs"].items():
        MEMBERS[name] = [member["name"] for member in members]
