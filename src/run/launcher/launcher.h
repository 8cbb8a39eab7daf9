// The launcher runs one command at a time, measures it and reports facts. It judges nothing.
// docs/architecture.md says why stock tools cannot do this. ../wire.ts is the other end of the protocol.
#ifndef LAUNCHER_H
#define LAUNCHER_H

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

struct limits {
  uint32_t cpu_ms, wall_ms, memory_kib, stack_kib, processes, scratch_kib;
  uint32_t stdout_bytes, collect_bytes, waits_for_children;
};

struct request {
  struct limits limits;
  char **command;
  char *stdin_path;
  // The file or folder to send back afterwards.
  char *collect_path;
};

enum ending { EXITED, SIGNALLED, OVER_CPU, OVER_WALL, OVER_MEMORY, OVER_OUTPUT, UNSTARTABLE };

struct stream {
  char *bytes;
  size_t length;
};

struct facts {
  enum ending ending;
  // The exit code, the signal or errno, as the ending calls for.
  uint32_t code;
  uint32_t cpu_ms, wall_ms, memory_kib;
  struct stream out, err;
};

struct usage {
  uint64_t cpu_ms, system_ms, largest_kib, total_kib;
};

// False under --sandbox none, where the program shares the machine's process table.
extern bool sandboxed;

// wire.c
_Noreturn void fail(const char *action);
bool read_limits(struct limits *limits);
void read_request(struct request *request);
void write_response(const struct request *request, struct facts *facts, bool reusable);

// supervise.c
struct facts supervise(const struct request *request);

// processes.c
void adopt_orphans(void);
struct usage sample_usage(pid_t program, uint64_t memory_limit_kib);
void kill_everything(pid_t program);

// confine.c
pid_t fork_into_fresh_namespaces(void);
void mount_fresh_scratch(uint32_t scratch_kib);
void drop_privileges(uid_t user);
void confine_program(const struct limits *limits);

#endif
