/** Each cause fits a source that has all of `has` and nothing of `lacks`. */
const USUAL_CAUSES: readonly { sources: RegExp; has: RegExp[]; lacks?: RegExp; cause: string }[] = [
  {
    sources: /\.cpp$/,
    has: [/sync_with_stdio\s*\(\s*(false|0|NULL|nullptr)/, /\bcout\b/, /\bfclose\s*\(\s*stdout/],
    cause: "after sync_with_stdio(false), fclose(stdout) loses what cout still holds: remove the fclose",
  },
  {
    sources: /\.(c|cpp)$/,
    has: [/\b(_exit|_Exit|quick_exit)\s*\(/],
    lacks: /flush|endl/,
    cause: "_exit and its like end the program without writing what is buffered: use exit or return",
  },
  {
    sources: /\.pas$/,
    has: [/\brewrite\s*\((?!\s*output)/i],
    lacks: /\b(close|closefile|flush)\s*\((?!\s*input)/i,
    cause: "a file is opened with rewrite and never closed, so what was written to it is lost",
  },
  {
    sources: /\.java$/,
    has: [/\bnew\s+[\w.]*(PrintWriter|BufferedWriter|FileWriter|OutputStreamWriter|BufferedOutputStream)\b/],
    lacks: /\.(flush|close)\s*\(|\btry\s*\(/,
    cause: "a writer is never flushed or closed, so what was written to it is lost",
  },
  {
    sources: /\.go$/,
    has: [/bufio\.NewWriter/],
    lacks: /\.Flush\b/,
    cause: "a bufio.Writer is never flushed, so what was written to it is lost",
  },
  {
    sources: /\.go$/,
    has: [/defer\s+\w+\.Flush/, /os\.Exit\(/],
    cause: "os.Exit skips a deferred Flush, so what is buffered is lost",
  },
  {
    sources: /\.rs$/,
    has: [/BufWriter/, /\bexit\s*\(/],
    lacks: /\.flush\s*\(/,
    cause: "process::exit does not flush a BufWriter, so what it holds is lost",
  },
  {
    sources: /\.py$/,
    has: [/\bos\._exit\s*\(/],
    lacks: /flush/,
    cause: "os._exit ends the program without writing what is buffered: use sys.exit",
  },
  {
    sources: /\.py$/,
    has: [/^def main\s*\(/m],
    lacks: /(?<!def )\bmain\b(?!__)/,
    cause: "main is defined but never called",
  },
  {
    sources: /\.[cm]?js$/,
    has: [/createWriteStream/, /process\.exit\s*\(/],
    cause: "process.exit does not wait for a write stream, so what it holds is lost",
  },
];

/** Why a program may have written nothing, where its source shows one of the usual reasons. */
export function guessWhyEmpty(sourceFile: string, source: string): string | undefined {
  const code = source.replace(sourceFile.endsWith(".py") ? /^[ \t]*#.*/gm : /^[ \t]*\/\/.*/gm, "");
  return USUAL_CAUSES.find(
    ({ sources, has, lacks }) => sources.test(sourceFile) && has.every((it) => it.test(code)) && !lacks?.test(code),
  )?.cause;
}
