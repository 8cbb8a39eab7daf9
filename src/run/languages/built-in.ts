import { extensionsOf } from "../../files/source-extensions.js";
import type { Language } from "./language.js";

export const DEFAULTS = { flags: [], compile: [], timeFactor: 1, waitsForChildren: false, outOfMemory: [] };
export const CPP_STANDARD = "-std=gnu++17";
const NATIVE = ["./build/main"];
const JVM = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-Dfile.encoding=UTF-8"];

/** Of two that claim an extension, the first has it. */
export const BUILT_IN: readonly Language[] = [
  {
    ...DEFAULTS,
    id: "c",
    name: "C",
    extensions: extensionsOf("C"),
    flags: ["-O2", "-std=gnu17", "-DONLINE_JUDGE", "-Wformat"],
    compile: ["gcc", "{largeData}", "{oldC}", "{flags}", "-o", "build/main", "{source}", "-lm"],
    run: NATIVE,
    selfTest:
      '#include <stdio.h>\nint main(void) { int n; return scanf("%d", &n) != 1 || printf("%d\\n", n + 1) < 0; }\n',
  },
  {
    ...DEFAULTS,
    id: "cpp",
    name: "C++",
    extensions: extensionsOf("C++"),
    flags: ["-O2", CPP_STANDARD, "-DONLINE_JUDGE", "-Wformat"],
    compile: ["g++", "{largeData}", "{flags}", "-o", "build/main", "{source}"],
    run: NATIVE,
    outOfMemory: ["std::bad_alloc"],
    selfTest:
      '#include <cstdio>\nint main() { int n; return std::scanf("%d", &n) != 1 || std::printf("%d\\n", n + 1) < 0; }\n',
  },
  {
    ...DEFAULTS,
    id: "pascal",
    name: "Pascal",
    extensions: extensionsOf("Pascal"),
    flags: ["-O2", "-dONLINE_JUDGE"],
    compile: ["fpc", "-l-", "-v0ew", "-Fawholestack", "{flags}", "-FU.", "-obuild/main", "{source}"],
    run: NATIVE,
    outOfMemory: ["Runtime error 203", "EOutOfMemory"],
    selfTest: "var n: longint;\nbegin readln(n); writeln(n + 1) end.\n",
  },
  {
    ...DEFAULTS,
    id: "python",
    name: "Python",
    extensions: extensionsOf("Python"),
    compile: ["python3", "-I", "-m", "py_compile", "{source}"],
    run: ["python3", "-I", "{flags}", "{source}"],
    outOfMemory: ["MemoryError"],
    selfTest: "print(int(input()) + 1)\n",
  },
  {
    ...DEFAULTS,
    id: "pypy",
    name: "PyPy",
    extensions: extensionsOf("Python"),
    compile: ["pypy3", "-I", "-m", "py_compile", "{source}"],
    run: ["pypy3", "-I", "{flags}", "{source}"],
    // By itself, PyPy sizes these by the machine's cache and memory.
    env: ["PYPY_GC_NURSERY=4MB", "PYPY_GC_MAX={heapMib}MB"],
    outOfMemory: ["MemoryError", "Using too much memory"],
    selfTest: "print(int(input()) + 1)\n",
  },
  {
    ...DEFAULTS,
    id: "java",
    name: "Java",
    extensions: extensionsOf("Java"),
    compile: [
      "javac",
      ...JVM.map((flag) => `-J${flag}`),
      "-J-Xmx1g",
      "-J-XX:TieredStopAtLevel=1",
      "-proc:none",
      "{flags}",
      "-d",
      "build",
      "{source}",
    ],
    // A small young generation lets one array use most of the heap.
    run: ["java", ...JVM, "-XX:NewRatio=15", "-Xms8m", "-Xmx{heapMib}m", "-Xss{stackKib}k", "-cp", "build", "{class}"],
    outOfMemory: ["java.lang.OutOfMemoryError"],
    selfTest:
      "public class Main { public static void main(String[] a) { System.out.println(new java.util.Scanner(System.in).nextInt() + 1); } }\n",
  },
  {
    ...DEFAULTS,
    id: "javascript",
    name: "JavaScript",
    extensions: extensionsOf("JavaScript"),
    compile: ["node", "--check", "{source}"],
    run: [
      "node",
      "--stack-size={stackKib}",
      "--max-old-space-size={heapMib}",
      "--max-semi-space-size={youngMib}",
      "{flags}",
      "{source}",
    ],
    waitsForChildren: true,
    outOfMemory: ["heap out of memory", "Array buffer allocation failed", "Fatal JavaScript invalid size"],
    selfTest: 'console.log(Number(require("fs").readFileSync(0, "utf8")) + 1);\n',
  },
  {
    ...DEFAULTS,
    id: "rust",
    name: "Rust",
    extensions: extensionsOf("Rust"),
    flags: ["-O", "--edition=2021"],
    compile: ["rustc", "{flags}", "-Cstrip=symbols", "-o", "build/main", "{source}"],
    run: NATIVE,
    outOfMemory: ["memory allocation of"],
    selfTest:
      'fn main() { let mut s = String::new(); std::io::stdin().read_line(&mut s).unwrap(); println!("{}", s.trim().parse::<i32>().unwrap() + 1); }\n',
  },
  {
    ...DEFAULTS,
    id: "go",
    name: "Go",
    extensions: extensionsOf("Go"),
    compile: ["go", "build", "-ldflags=-s -w", "{flags}", "-o", "build/main", "{source}"],
    run: NATIVE,
    // Go would start a thread for each core, and let its heap grow to twice what is live.
    env: ["GOMAXPROCS=2", "GOMEMLIMIT={heapMib}MiB", "CGO_ENABLED=0", "GOTOOLCHAIN=local", "GO111MODULE=off"],
    outOfMemory: ["runtime: out of memory"],
    // The imports fill the build cache that later compiles start with.
    selfTest: `package main
import (_ "bufio"; _ "container/heap"; _ "container/list"; "fmt"; _ "math/rand"; _ "sort"; _ "strings")
func main() { var n int; fmt.Scan(&n); fmt.Println(n + 1) }
`,
  },
];
