import type { Language } from "./language.js";
import type { Toolchain } from "./toolchain.js";

const usualHeapMib = (limitMib: number) => Math.max(limitMib / 2, limitMib - 56 - limitMib / 64);

/** How much of the memory limit a collected heap may take. The runtime itself needs the rest. */
const HEAPS = {
  usual: usualHeapMib,
  "small-young": usualHeapMib,
  small: (limitMib: number) => Math.max(limitMib / 4, 0.75 * limitMib - 56),
  whole: (limitMib: number) => limitMib,
};

export type Heap = keyof typeof HEAPS;

/** A large young generation is faster, but V8 takes three times its size on top of the heap. */
function youngMibOf(heap: Heap, limitMib: number): number {
  return heap === "usual" ? 16 : Math.max(1, Math.floor(limitMib / 128));
}

export interface Placeholders {
  /** A list makes several words of a word that is nothing but {source}. */
  readonly source: string | readonly string[];
  readonly class?: string;
  readonly memoryKib: number;
  readonly heap?: Heap;
}

/** The JVM refuses a larger stack. */
const MAX_RUNTIME_STACK_KIB = 1024 * 1024;

/** Without it, static arrays beyond 2 GiB fail to link. */
const LARGE_DATA_FLAGS = process.arch === "x64" ? ["-mcmodel=medium"] : [];

const OLD_C_HABITS = ["implicit-int", "implicit-function-declaration", "int-conversion"];

/** GCC 14 and Clang 16 refuse what C89 allowed. An older GCC would warn of the flag that mends it. */
export function oldCFlags(version: string): string[] {
  if (/clang/i.test(version)) return OLD_C_HABITS.map((habit) => `-Wno-error=${habit}`);
  return Number(/\) (\d+)\./.exec(version)?.[1]) >= 14 ? ["-fpermissive"] : [];
}

export type HeapSize = "heapMib" | "youngMib";

export function mentions(template: readonly string[], placeholder: "source" | "class" | HeapSize): boolean {
  return template.some((word) => word.includes(`{${placeholder}}`));
}

export function takesSize({ run, flags, env = [] }: Language, size: HeapSize): boolean {
  return mentions([...run, ...flags, ...env], size);
}

function fillWords(words: readonly string[], given: Placeholders): string[] {
  const memoryMib = Math.floor(given.memoryKib / 1024);
  const { heap = "usual" } = given;
  const values = new Map([
    ["{source}", [given.source].flat().join(" ")],
    ["{class}", given.class],
    ["{memoryMib}", `${memoryMib}`],
    ["{heapMib}", `${Math.floor(HEAPS[heap](memoryMib))}`],
    ["{youngMib}", `${youngMibOf(heap, memoryMib)}`],
    ["{stackKib}", `${Math.min(given.memoryKib, MAX_RUNTIME_STACK_KIB)}`],
  ]);
  return words.map((word) => word.replace(/\{\w+\}/g, (placeholder) => values.get(placeholder) ?? placeholder));
}

export function fillEnvironment({ language }: Toolchain, given: Placeholders): string[] | undefined {
  return language.env && fillWords(language.env, given);
}

export function fillCommand(template: readonly string[], toolchain: Toolchain, given: Placeholders): string[] {
  const expand = (word: string, index: number) => {
    if (word === "{source}") return given.source;
    if (word === "{flags}") return toolchain.language.flags;
    if (word === "{largeData}") return LARGE_DATA_FLAGS;
    if (word === "{oldC}") return oldCFlags(toolchain.version);
    return (index === 0 && toolchain.tools.get(word)) || word;
  };
  return fillWords(template.flatMap(expand), given);
}
