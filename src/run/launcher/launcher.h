// The launcher runs one command at a time, measures it and reports facts. It judges nothing.
// docs/architecture.md says why stock tools cannot do this. ../sandbox/wire.ts is the other end of the protocol.
#ifndef LAUNCHER_H
#define LAUNCHER_H

#define _GNU_SOURCE
#include <dirent.h>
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

// What the system-call filters of confine.c and trace.c are written in.
#ifdef __linux__
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define RETURN(action) BPF_STMT(BPF_RET | BPF_K, action)
#define JUMP(test, value, if_true, if_false) BPF_JUMP(BPF_JMP | test | BPF_K, value, if_true, if_false)
#define REFUSE(call, error) JUMP(BPF_JEQ, SYS_##call, 0, 1), RETURN(SECCOMP_RET_ERRNO | error)
// Decides a call by the low half of its first argument.
#define BY_ARGUMENT(call, test, value, if_true, if_false) \
  JUMP(BPF_JEQ, SYS_##call, 0, 4), LOAD(args[0]), JUMP(test, value, 0, 1), RETURN(if_true), RETURN(if_false)
#define ALLOW SECCOMP_RET_ALLOW
#define DENY (SECCOMP_RET_ERRNO | EPERM)
#endif

// The judge's temporary folder, which holds what is too large for the protocol. It is closed before a program starts.
enum { SPOOL = 4 };

// In an interactive task, each of the two sides has a launcher of its own.
enum role { ALONE, PROGRAM, INTERACTOR };

struct limits {
  uint32_t cpu_ms, growth_grace_ms, wall_ms, last_wall_ms, memory_kib, stack_kib, processes, scratch_kib;
  uint32_t stdout_bytes, stderr_bytes, collect_bytes, waits_for_children, is_traced, measures_reserved, copies_shared;
  uint32_t role, opens_pipes, transcript_bytes, rejection;
};

// Each list ends in NULL.
struct request {
  struct limits limits;
  char **command, **environment;
  // Files and folders to send back afterwards.
  char **collect_paths;
  // Pairs of a path in the scratch folder and a file in the spool.
  char **shared;
  // Empty, or the files in the spool that take standard output and the collected file.
  char **sink_names;
  // Empty, or the pipes in the spool: to the command, from it, from the other launcher and to it.
  char **pipe_names;
  char *stdin_path, *watched_path;
  int stdout_sink, collect_sink;
};

enum ending { EXITED, SIGNALLED, OVER_CPU, OVER_WALL, OVER_MEMORY, OVER_OUTPUT, UNSTARTABLE };

// What became of a side that waited for the other.
enum wait { NO_WAIT, GOT_END_OF_INPUT, BOTH_WAITING, NOT_READING };

struct stream {
  char *bytes;
  size_t length;
};

// What only a traced run shows.
struct trace {
  uint32_t is_on, foreign_signal, fatal_signal, overflowed_stack, largest_mapping_mib;
};

struct facts {
  enum ending ending;
  // The exit code, the signal or errno, as the ending calls for.
  uint32_t code;
  uint32_t cpu_ms, wall_ms, waited_ms, memory_kib, read_stdin;
  // The part of the wall time that was not spent by the other side.
  uint32_t own_wall_ms;
  enum wait wait;
  // Of all its processes, at the last look.
  uint32_t total_kib;
  // The most that one process had reserved, where that was asked for and can be told. Otherwise 0.
  uint32_t reserved_kib;
  bool has_threads;
  struct stream out, err, transcript;
  struct trace trace;
  // Paths that could not be opened, each after an r or a w and before a zero byte.
  struct stream missed;
};

struct usage {
  uint64_t cpu_ms, system_ms, largest_kib, total_kib;
  // The longest that one thread has run or waited for a processor, and whether any wants one now.
  uint64_t awake_ms;
  bool is_runnable;
};

// What the threads of a command are doing.
struct activity {
  // How long they have run or waited for a processor, together.
  uint64_t awake_ns;
  // The kernel keeps no such clock, so that is only their CPU time, in coarse steps.
  bool has_no_clock;
  int threads;
  bool is_runnable, is_reading, is_writing, is_polling;
};

// False under --sandbox none, where the program shares the machine's process table.
extern bool sandboxed;

// wire.c
_Noreturn void fail(const char *action);
void read_exactly(void *target, size_t length);
void write_exactly(int descriptor, const void *source, size_t length, const char *action);
uint32_t read_number(void);
char *read_string(void);
bool read_limits(struct limits *limits);
void read_request(struct request *request);
void put_bytes(FILE *target, const char *bytes, size_t length);
void write_response(const struct request *request, struct facts *facts, bool reusable);

// files.c
extern const char *const WRITE_SPOOL, *const MAKE_PIPE;
void open_spooled_files(struct request *request, bool can_mount);
void receive_files(void);
bool was_read(const struct stat *status);
bool collect_files(const struct request *request, FILE *target);
void list_scratch(FILE *target);

// streams.c
void open_pipe(int ends[2]);
bool widen_pipe(int end);
size_t drain_output(struct pollfd *source, struct stream *out, const struct request *request);
bool drain_errors(struct pollfd *source, struct stream *err, size_t kept);
void keep_start_and_end(struct stream *stream, size_t kept);

// pipes.c
enum { PIPE_SOURCES = 3 };
void open_pipes(char **names);
void meet_peer(const struct limits *limits, int given[2]);
void choose_pipe_sources(struct pollfd sources[PIPE_SOURCES]);
bool holds_data(int end);
bool serve_pipes(const struct limits *limits, pid_t program, struct pollfd sources[PIPE_SOURCES], struct facts *facts);
uint64_t pipe_tick_ms(uint64_t tick_ms);
bool look_at_pipes(const struct limits *limits, pid_t program, struct facts *facts);
void close_pipes(const struct limits *limits, struct facts *facts);

// relay.c
void start_relay(int given[2]);
void choose_relay_sources(struct pollfd sources[2]);
void relay(struct stream *transcript, size_t kept);
bool relay_holds_input(void);
void finish_relay(struct stream *transcript, size_t kept);

// limits.c
void lift_inherited_limits(void);
void set_limits(const struct limits *limits);
struct usage reaped_usage(void);
bool is_over_a_limit(const struct request *request, pid_t program, struct facts *facts);

// supervise.c
uint64_t now_us(void);
struct facts supervise(const struct request *request);

// processes.c
void adopt_orphans(void);
struct usage sample_usage(pid_t program, uint64_t memory_limit_kib);
struct usage sample_waiting(pid_t program);
struct activity sample_activity(pid_t program);
uint32_t peak_reserved_kib(pid_t process);
void kill_everything(pid_t program);

// confine.c
void hide_spool(void);
pid_t fork_into_fresh_namespaces(void);
void mount_fresh_scratch(uint32_t scratch_kib);
void mount_shared(const char *name, const char *path);
void drop_privileges(uid_t user);
void confine_program(const struct limits *limits);

// trace.c
void ask_to_be_traced(const struct limits *limits);
void note_reserved(pid_t process, const struct limits *limits, struct facts *facts);
void follow_trace(pid_t process, int status, const struct limits *limits, struct facts *facts);

#endif
