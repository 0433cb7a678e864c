"""pyaedt_interface.py PREFIX: prints, as JSON, the members of the classes that the HFSS script uses in the real PyAEDT.

The package's source is parsed, not imported, since it needs Electronics Desktop to do anything.
A method is given as its parameter list, a property as "get" or "set".
"""
import ast
import json
import sys
from pathlib import Path

package = next(Path(sys.argv[1]).glob("**/site-packages/ansys/aedt/core"))
SOURCES = """hfss application/analysis_3d application/analysis application/design application/analysis_hf
    application/variables modeler/modeler_3d modeler/cad/primitives_3d modeler/cad/primitives modules/material_lib
    modules/material modules/solve_setup modules/solve_sweeps generic/settings""".split()


def parsed(name):
    return ast.parse((package / f"{name}.py").read_text(encoding="utf-8")).body


classes = {node.name: node for name in SOURCES for node in parsed(name) if isinstance(node, ast.ClassDef)}


def parameters(function):
    for node in ast.walk(function.args):
        if isinstance(node, ast.arg):
            node.annotation = None
    return ast.unparse(function.args)


def members(name):
    """A class's own members hide those of its bases, and an earlier base's hide a later one's."""
    found = {}
    for base in reversed(classes[name].bases):
        if ast.unparse(base) in classes:
            found.update(members(ast.unparse(base)))
    for node in classes[name].body:
        if isinstance(node, ast.FunctionDef):
            decorators = " ".join(map(ast.unparse, node.decorator_list))
            found[node.name] = "set" if ".setter" in decorators else "get" if "property" in decorators else parameters(node)
    return found


(template,) = (node.value for node in parsed("modules/setup_templates") if ast.unparse(node).startswith("HFSSDrivenDefault ="))
print(json.dumps({
    "exports": [each.name for node in parsed("__init__") if isinstance(node, ast.ImportFrom) for each in node.names],
    "classes": {name: members(name) for name in ("Hfss", "Modeler3D", "Materials", "Material", "VariableManager", "Settings")},
    "setupKeys": [key.value for key in template.args[0].keys],
}))
