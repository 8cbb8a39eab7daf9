import { c } from "../support/programs.js";

// One interactor and one program act out every ending. A case's input is a script for each, the program's being sent
// to it as the first line. Each letter is a step, and most mean the same to both.
const STEPS = `
void act(const char *script) {
  static char line[4096], flood[65536];
  for (; *script; script++) switch (*script) {
    case 'w': puts("hello"), fflush(stdout); break;
    case 'u': puts("not flushed"); break;
    case 'r': if (!fgets(line, sizeof line, stdin)) exit(ON_END); break;
    case 'R': if (!fgets(line, sizeof line, stdin)) abort(); break;
    case 'e': while (getchar() != EOF); break;
    case 'c': fclose(stdout); break;
    case 'x': for (int turn = 0; turn < 1000; turn++) printf("%d\\n", turn), fflush(stdout), act("r"); break;
    case 'y': for (int turn = 0; turn < 1000; turn++) act("r"), printf("re %s", line), fflush(stdout); break;
    case 'f': memset(flood, 'x', sizeof flood); for (;;) if (write(1, flood, sizeof flood) < 0) exit(9);
    case 'F': for (int piece = 0; piece < 48; piece++) fwrite(flood, sizeof flood, 1, stdout); break;
    case 'l': while (fgets(line, sizeof line, stdin)) puts("more"), fflush(stdout), usleep(10000); break;
    case 's': for (;;);
    case 'z': for (;;) pause();
    case 'n': usleep(30000); break;
    case 'N': usleep(1700000); break;
    case 'b': while (clock() < CLOCKS_PER_SEC * 0.4); break;
    case 'm': for (int piece = 0; piece < 96; piece++) memset(kept = malloc(1 << 20), 1, 1 << 20); break;
    case 'k': raise(SIGSEGV);
    case 'K': raise(SIGKILL);
    case 'p': if (system("cat input answer /scratch/input /spool/* /proc/*/cwd/input 2>/dev/null | grep -q secre[t]") == 0) abort(); break;
    case '0': exit(0);
    case 'A': exit(42);
    case 'W': fputs("that is wrong", stderr), exit(43);
  }
}`;
const sideOf = (onEnd, body) => c(`char script[99]; ${body}`, `#define ON_END ${onEnd}\nchar *volatile kept;${STEPS}`);

export const INTERACTOR = sideOf(
  43,
  `char other[99]; FILE *input = fopen("input", "r");
   if (fscanf(input, "%98s %98s", script, other) != 2) return 1;
   puts(other), fflush(stdout), act(script); return 1;`,
);
export const PROGRAM = sideOf(0, "if (fgets(script, sizeof script, stdin)) act(script); return 0;");

/** The interactor's script, the program's, the verdict and a part of its message. */
export const ENDINGS = {
  "a right answer": ["rA", "w", "AC"],
  "a long conversation": ["yA", "x", "AC"],
  "an interactor that reads to the end": ["reA", "w", "AC"],
  "a program that reads to the end": ["rA", "we", "AC"],
  "a program that writes on after it is accepted": ["rA", "wnw", "AC"],
  "an interactor that writes on after the program has left": ["rnwA", "w", "AC"],
  "an interactor that closes its output to say that it is done": ["crA", "ew", "AC"],
  "an interactor that takes time and memory": ["rbmwrA", "wrw", "AC"],
  "a program that looks for the jury's files": ["rA", "pw", "AC"],
  "a wrong answer": ["rW", "w", "WA", "that is wrong"],
  "a wrong answer at the end of a long conversation": ["yW", "x", "WA"],
  "a wrong answer, then a crash at once": ["rW", "wk", "WA"],
  "a wrong answer, then a crash before a slow interactor has said so": ["rnW", "wk", "WA"],
  "a rejection in words, then a crash": ["rwW", "wrk", "WA"],
  "a rejection, then a crash on the end of input": ["rW", "wR", "WA"],
  "a rejection, then a loop": ["rW", "ws", "WA"],
  "a rejection, then a flood": ["rW", "f", "WA"],
  "a rejection, then a signal to itself": ["rW", "wK", "WA"],
  "a right answer, then a loop": ["rA", "ws", "TLE", "CPU time"],
  "a right answer, then a crash": ["rA", "wk", "RTE", "SIGSEGV"],
  "a right answer, then a flood": ["rA", "wf", "OLE", "never read"],
  "a crash midway": ["rwrA", "wrk", "RTE"],
  "a crash midway that crashes the interactor": ["rwRA", "wrk", "RTE"],
  "a loop midway": ["rA", "s", "TLE", "CPU time"],
  "too much memory": ["rA", "mw", "MLE"],
  "leaving early": ["rwrA", "w", "WA", "stopped while the interactor was waiting"],
  "leaving early, which crashes the interactor": ["rwRA", "w", "WA", "stopped while the interactor was waiting"],
  "closing its output, which crashes the interactor": ["RA", "ce", "WA", "stopped while the interactor was waiting"],
  "a flood that crashes the interactor": ["rk", "f", "OLE"],
  "output that is not flushed": ["rwA", "ur", "TLE", "flush"],
  "both sides writing": ["FeA", "f", "TLE", "kept writing"],
  "an interactor that crashes, and then the program": ["rk", "wR", "JE", "the interactor failed"],
  "an interactor that crashes after the last answer": ["rk", "w", "JE", "the interactor failed"],
};

/** These wait for the wall limit. */
export const SLOW_ENDINGS = {
  "an interactor that sleeps for longer than the program may": ["rNwrA", "wrw", "AC"],
  "a flood that a slow interactor keeps reading": ["lW", "f", "TLE", "kept writing"],
  "a right answer, then sleep": ["rA", "wz", "TLE", "wall limit"],
};

export const SETTINGS = "interactor: interactor.c\nprotocol: kattis\ntimeLimit: 0.2\nmemoryLimit: 64\n";

/** Each ending as so many cases, whose ids start with its place in the list. */
export function casesOf(endings, copies = 1) {
  const cases = Object.values(endings).flatMap(([interactor, program], index) =>
    Array.from({ length: copies }, (_, copy) => [`${index}-${copy}.in`, `${interactor} ${program} secret ${copy}\n`]),
  );
  return { ...Object.fromEntries(cases), "suite.yaml": SETTINGS, "interactor.c": INTERACTOR };
}
