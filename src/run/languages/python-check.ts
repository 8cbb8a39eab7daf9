/**
 * Stands in for a linker: Python itself would miss a function only in the run. Its arguments are the source and then the
 * jury's modules. Wherever names may be made or missed on purpose, it says nothing.
 */
export const PYTHON_CHECK = `
import ast, builtins, importlib.util, py_compile, re, symtable, sys

source, *jury = sys.argv[1:]
module = source[:-3]
texts = {}
for file in jury + [source]:
    try:
        py_compile.compile(file, doraise=True)
    except py_compile.PyCompileError as error:
        sys.exit(error.msg)
    with open(file, "rb") as stream:
        texts[file] = importlib.util.decode_source(stream.read())

def defined_in(table):
    names = {symbol.get_name() for symbol in table.get_symbols()
             if (symbol.is_assigned() or symbol.is_imported() or symbol.is_namespace())
             and (table.get_type() == "module" or symbol.is_declared_global())}
    return names.union(*map(defined_in, table.get_children()))

def globals_used_in(table):
    names = {symbol.get_name() for symbol in table.get_symbols() if symbol.is_referenced() and symbol.is_global()}
    return names.union(*map(globals_used_in, table.get_children()))

def walk_outside_try(node):
    yield node
    if not getattr(node, "handlers", None):
        for child in ast.iter_child_nodes(node):
            yield from walk_outside_try(child)

def needed_by(file):
    text = texts[file]
    nodes = list(walk_outside_try(ast.parse(text)))
    aliases = {each.asname or each.name for node in nodes if isinstance(node, ast.Import)
               for each in node.names if each.name == module}
    uses = [node for node in nodes if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in aliases]
    names = {use.attr for use in uses} - {use.attr for use in uses if isinstance(use.ctx, ast.Store)}
    names |= {each.name for node in nodes if isinstance(node, ast.ImportFrom) and node.module == module
              for each in node.names}
    if "*" in names and len(re.findall(r"import\\s*\\*", text)) == 1:
        table = symtable.symtable(text, file, "exec")
        called = {getattr(node.func, "id", None) for node in nodes if isinstance(node, ast.Call)}
        names |= (called & globals_used_in(table)) - defined_in(table) - set(dir(builtins))
    probed = re.findall(r"(?:has|get|set)attr\\([^,]*,\\s*.(\\w+)", text)
    return {name for name in names - {"*", *probed} if not name.startswith("__")}

for file in jury:
    for node in ast.parse(texts[file]).body:
        imported = [each.name for each in node.names] if isinstance(node, ast.Import) else [getattr(node, "module", None)]
        for name in filter(None, imported):
            top = name.split(".")[0]
            if top + ".py" not in texts and not importlib.util.find_spec(top):
                sys.exit("%s:%d: error: ModuleNotFoundError: No module named %r" % (file, node.lineno, top))

def calls_in(nodes):
    for node in nodes:
        if isinstance(node, ast.Call):
            yield node
        if not isinstance(node, (ast.Lambda, ast.If, ast.IfExp, ast.Try, ast.FunctionDef)):
            yield from calls_in(ast.iter_child_nodes(node))

def reads_input(call):
    owner = getattr(call.func, "value", None)
    stream = getattr(owner, "attr", getattr(owner, "id", None))
    return getattr(call.func, "id", None) == "input" or stream == "stdin" and call.func.attr.startswith("read")

# A main program that is not under an "if" would run as it is imported, and take the grader's input.
if any(needed_by(file) for file in jury):
    body = ast.parse(texts[source]).body
    functions = {node.name: node for node in body if isinstance(node, ast.FunctionDef)}
    for call in calls_in(body):
        name = getattr(call.func, "id", None)
        inside = calls_in(functions[name].body) if name == "main" and name in functions else [call]
        if "input" not in functions and any(map(reads_input, inside)):
            sys.exit("%s:%d: error: a second main program reads the input" % (source, call.lineno))

# A name may come from a star import, but hardly from one of the standard library.
starred = re.findall(r"from\\s+(\\w+)\\S*\\s+import\\s*\\*", texts[source])
standard = getattr(sys, "stdlib_module_names", ())
if set(starred) <= set(standard) and not re.search(r"\\b(globals|locals|vars|exec|setattr|__getattr__|modules)\\b", texts[source]):
    defined = defined_in(symtable.symtable(texts[source], source, "exec"))
    for name in starred:
        try:
            defined.update(dir(importlib.import_module(name)))
        except ImportError:
            pass
    missing = ["%s:1: error: undefined reference to '%s'" % (file, name)
               for file in jury for name in sorted(needed_by(file) - defined)]
    sys.exit("\\n".join(missing) or None)
`;
