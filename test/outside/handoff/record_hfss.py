"""record_hfss.py OPTIONS SCRIPT [ARGUMENT]...: runs a script on the stand-in and prints what it built, as JSON.

OPTIONS is JSON: `facts` is the path of hfss.md, `set` holds variables to change afterwards,
and `fail` names a call that returns False.
"""
import contextlib
import inspect
import json
import re
import runpy
import sys
from pathlib import Path

sys.dont_write_bytecode = True
import pyaedt_stand_in as stand_in


def documented(method, name, facts):
    """The method, now refusing any call that does not mean the same under the signature in the facts' table."""
    parameters = re.search(rf"\b{name}\((.*?)\)`", facts[facts.index("| Call | Tag |"):])[1]
    signature = inspect.signature(eval(f"lambda self, {parameters}: None"))

    def checked(*args, **kwargs):
        ours = inspect.signature(method).bind(*args, **kwargs).arguments
        assert signature.bind(*args, **kwargs).arguments == ours, name
        return method(*args, **kwargs)

    return checked


options, sys.argv = json.loads(sys.argv[1]), sys.argv[2:]
facts = Path(options["facts"]).read_text(encoding="utf-8")
stand_in.Hfss.__init__ = documented(stand_in.Hfss.__init__, "Hfss", facts)
for owner in (stand_in.Hfss, stand_in.Modeler, stand_in.Materials):
    for name, method in inspect.getmembers(owner, inspect.isfunction):
        if not name.startswith("_") and name not in ("millimetres", "evaluated"):
            setattr(owner, name, documented(method, name, facts))
for module in ("ansys", "ansys.aedt", "ansys.aedt.core"):
    sys.modules[module] = stand_in
if "fail" in options:
    owner, method = options["fail"].split(".")
    setattr(getattr(stand_in, owner), method, lambda *args, **kwargs: False)

with contextlib.redirect_stdout(sys.stderr):
    runpy.run_path(sys.argv[0], run_name="__main__")

(app,) = stand_in.Hfss.opened
for name, value in options.get("set", {}).items():
    assert name in app.variables, name
    app[name] = f"{value}mm"
materials = {
    name: {key: getattr(material, key) for key in material.__slots__ if hasattr(material, key)}
    for name, material in app.materials.added.items()
}
bodies = {name: app.evaluated(body) for name, body in app.modeler.bodies.items()}
print(json.dumps({**app.log, "variables": app.variables, "materials": materials, "bodies": bodies}))
