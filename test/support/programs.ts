import { folder, LINE, under } from "./files.js";

const HEADERS =
  "assert.h errno.h fcntl.h pthread.h sched.h signal.h stdio.h stdlib.h string.h time.h unistd.h netinet/in.h sys/mman.h sys/mount.h sys/prctl.h sys/ptrace.h sys/resource.h sys/shm.h sys/socket.h sys/stat.h sys/wait.h";

/** A C program that answers the case LINE rightly, if `body` lets it get that far. */
export function c(body = "", globals = "") {
  const includes = HEADERS.split(" ")
    .map((header) => `#include <${header}>\n`)
    .join("");
  return `#define _GNU_SOURCE\n${includes}${globals}\nint main(void) {\n${body}\nputs("1 R");\nreturn 0;\n}\n`;
}

/** C that spins until the process has used this much CPU time. */
export function burn(milliseconds) {
  return `while (clock() < ${milliseconds} * (CLOCKS_PER_SEC / 1000));`;
}

export function contestOf(submissions, cases = { "1.in": LINE }) {
  return folder({ ...under("cases", cases), ...under("submissions", submissions) });
}
