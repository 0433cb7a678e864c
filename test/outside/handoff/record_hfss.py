"""record_hfss.py OPTIONS SCRIPT [ARGUMENT]...: runs a script on the stand-in and prints what it built, as JSON.

Every call must mean the same to the real PyAEDT. OPTIONS is JSON:
  interface  the path of what pyaedt_interface.py printed
  set        variables to change afterwards
  fail       a call that returns False
  crash      a call that raises
  refuse     a variable that HFSS does not take
  unsolved   whether the solve fails
"""
import contextlib
import inspect
import io
import json
import runpy
import sys
from pathlib import Path
from types import SimpleNamespace

sys.dont_write_bytecode = True
import pyaedt_stand_in as stand_in

options, sys.argv = json.loads(sys.argv[1]), sys.argv[2:]
real = json.loads(Path(options["interface"]).read_text(encoding="utf-8"))
stand_in.faults.update(options)
stand_in.SETUP_KEYS.update(real["setupKeys"])


def as_in_pyaedt(method, parameters, title):
    """The method, now refusing any call whose arguments or defaults differ under the real signature."""
    signature = inspect.signature(eval(f"lambda {parameters}: None"))

    def checked(*args, **kwargs):
        theirs, ours = signature.bind(*args, **kwargs), inspect.signature(method).bind(*args, **kwargs)
        assert theirs.arguments == ours.arguments, f"{title} takes other arguments in PyAEDT"
        for each in (theirs, ours):
            each.apply_defaults()
        assert ours.arguments.items() <= theirs.arguments.items(), f"{title} has other defaults in PyAEDT"
        if title == options.get("fail"):
            return False
        return stand_in.handled(title, method, *args, **kwargs)

    return checked


for name, members in real["classes"].items():
    owner = getattr(stand_in, name)
    for member, method in inspect.getmembers(owner, inspect.isfunction):
        if member in ("__init__", "__setitem__") and name == "Hfss" or not member.startswith("_"):
            setattr(owner, member, as_in_pyaedt(method, members[member], f"{name}.{member}"))
    for slot in (slot for slot in owner.__slots__ if not slot.startswith("_")):
        assert members[slot] in (("get", "set") if name == "Hfss" else ("set",)), f"{name}.{slot} is not PyAEDT's"

exports = {name: getattr(stand_in, name) for name in real["exports"] if hasattr(stand_in, name)}
for module in ("ansys", "ansys.aedt", "ansys.aedt.core"):
    sys.modules[module] = SimpleNamespace(**exports)

printed, error = io.StringIO(), None
try:
    with contextlib.redirect_stdout(printed):
        runpy.run_path(sys.argv[0], run_name="__main__")
except RuntimeError as raised:  # the script's own, or HFSS's; a misuse of the stand-in goes on up
    error = str(raised)

(app,) = stand_in.opened
for name, value in options.get("set", {}).items():
    assert name in app._variables, name
    app[name] = f"{value}mm"
materials = {
    name: {key: getattr(material, key) for key in material.__slots__ if hasattr(material, key)}
    for name, material in app.materials._added.items()
}
bodies = {name: app._evaluated(body) for name, body in app.modeler._bodies.items()}
outcome = {"error": error, "printed": printed.getvalue()}
print(json.dumps({**app._log, **outcome, "variables": app._variables, "materials": materials, "bodies": bodies}))
