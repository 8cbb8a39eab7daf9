/**
 * Stands in for a linker: Python itself would miss a function only in the run. Its arguments are the source and then the
 * jury's modules. Wherever names may be made or missed on purpose, it says nothing.
 */
export const PYTHON_CHECK = `
import ast, builtins, contextlib, dis, importlib.util, py_compile, re, sys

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

def names_in(code, at_top, inside):
    names = {step.argval for step in dis.get_instructions(code) if step.opname in at_top + inside}
    return names.union(*(names_in(inner, [], inside) for inner in code.co_consts if hasattr(inner, "co_code")))

def defined_in(file):
    return names_in(compile(texts[file], file, "exec"), ["STORE_NAME"], ["STORE_GLOBAL"])

def used_in(file):
    return names_in(compile(texts[file], file, "exec"), ["LOAD_NAME"], ["LOAD_GLOBAL"])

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
        called = {getattr(node.func, "id", None) for node in nodes if isinstance(node, ast.Call)}
        names |= (called & used_in(file)) - defined_in(file) - set(dir(builtins))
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

def has_hidden_names(text):
    return re.search(r"\\b(globals|locals|vars|exec|setattr|__getattr__|modules)\\b", text)

# Only libraries are imported here, never the source or the jury's modules.
starred = [node.module for node in ast.walk(ast.parse(texts[source]))
           if isinstance(node, ast.ImportFrom) and node.module and node.names[0].name == "*"]
if not has_hidden_names(texts[source]) and not any(name + ".py" in texts for name in starred):
    defined = defined_in(source)
    for name in starred:
        with contextlib.suppress(ImportError):
            defined.update(dir(importlib.import_module(name)))
    missing = ["%s:1: error: undefined reference to '%s'" % (file, name)
               for file in jury for name in sorted(needed_by(file) - defined)]
    sys.exit("\\n".join(missing) or None)
`;
