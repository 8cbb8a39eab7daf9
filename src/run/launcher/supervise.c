// Starts the program, watches its clocks, memory and output, and ends all that it started.
#include "launcher.h"

#include <time.h>

// The start of standard error holds a compiler's first complaint; the end holds a crash's cause.
enum { KEPT_ERROR_BYTES = 16384, SANDBOXED_TICK_MS = 4, BARE_TICK_MS = 15, GROWTH_KIB = 8192, GROWTH_MS = 250 };

static int child_signal[2];

static void note_child(int number) {
  int saved = errno;
  if (write(child_signal[1], &number, 1) < 0) errno = saved;
}

static uint64_t now_us(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000ull + now.tv_nsec / 1000;
}

static void open_pipe(int ends[2]) {
  if (pipe(ends) < 0) fail("open a pipe");
  fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  fcntl(ends[1], F_SETFD, FD_CLOEXEC);
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
}

static bool set_limit(int resource, rlim_t value) { return setrlimit(resource, &(struct rlimit){value, value}) == 0; }

// Set here, not in the child, so that a refusal is the judge's error and not the program's.
static void set_limits(const struct limits *limits) {
  // A core limit of 1 also keeps crash reporters away, which 0 does not.
  if (!set_limit(RLIMIT_CORE, 1)) set_limit(RLIMIT_CORE, 0);
  if (!set_limit(RLIMIT_FSIZE, limits->scratch_kib * 1024ull)) fail("set the file size limit (see ulimit -f)");
  set_limit(RLIMIT_NOFILE, 256);
  if (sandboxed && !set_limit(RLIMIT_NPROC, limits->processes)) fail("set the process limit (see ulimit -u)");
  if (limits->stack_kib == 0 || set_limit(RLIMIT_STACK, limits->stack_kib * 1024ull)) return;
#ifdef __linux__
  fail("let the stack use the memory limit (start from a shell where ulimit -Hs is unlimited)");
#else
  struct rlimit stack;
  if (getrlimit(RLIMIT_STACK, &stack) == 0) set_limit(RLIMIT_STACK, stack.rlim_max);
#endif
}

static pid_t start(const struct request *request, int out, int err, int exec_error) {
  int input = open(request->stdin_path, O_RDONLY | O_CLOEXEC);
  if (input < 0) fail("open the input");
  pid_t program = fork();
  if (program < 0) fail("start a process");
  if (program > 0) return program;
  setsid();
  signal(SIGPIPE, SIG_DFL);
  signal(SIGXFSZ, SIG_DFL);
  signal(SIGCHLD, SIG_DFL);
  dup2(input, STDIN_FILENO);
  dup2(out, STDOUT_FILENO);
  dup2(err, STDERR_FILENO);
  confine_program(&request->limits);
  execv(request->command[0], request->command);
  int error = errno;
  _exit(write(exec_error, &error, sizeof error) < 0);
}

// Each returns false once its pipe has nothing more for now.
static bool drain_output(struct pollfd *source, struct stream *out, size_t limit) {
  if (source->fd < 0 || out->length > limit) return false;
  ssize_t got = read(source->fd, out->bytes + out->length, limit + 1 - out->length);
  if (got == 0) source->fd = -1;
  if (got > 0) out->length += got;
  return got > 0;
}

static bool drain_errors(struct pollfd *source, struct stream *err) {
  static char piece[65536];
  ssize_t got = source->fd < 0 ? -1 : read(source->fd, piece, sizeof piece);
  if (got == 0) source->fd = -1;
  if (got <= 0) return false;
  memcpy(err->bytes + err->length, piece, got);
  err->length += got;
  if (err->length > 2 * KEPT_ERROR_BYTES) {
    memmove(err->bytes + KEPT_ERROR_BYTES, err->bytes + err->length - KEPT_ERROR_BYTES, KEPT_ERROR_BYTES);
    err->length = 2 * KEPT_ERROR_BYTES;
  }
  return true;
}

static struct usage reaped_usage(void) {
  struct rusage used;
  getrusage(RUSAGE_CHILDREN, &used);
  uint64_t us = (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1000000ull + used.ru_utime.tv_usec + used.ru_stime.tv_usec;
#ifdef __APPLE__
  used.ru_maxrss /= 1024;
#endif
  return (struct usage){.cpu_ms = (us + 500) / 1000, .largest_kib = used.ru_maxrss};
}

static bool reap_program(pid_t program, struct facts *facts) {
  int status;
  for (pid_t ended; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
    if (ended != program) continue;
    facts->ending = WIFEXITED(status) ? EXITED : SIGNALLED;
    facts->code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
    return true;
  }
  return false;
}

static uint64_t larger(uint64_t left, uint64_t right) { return left > right ? left : right; }

// Where fresh pages are slow, as in many virtual machines, a runaway heap uses up its time before its memory.
// MLE comes before TLE, so such a program may go on until the wall limit to show which it is.
static bool is_mostly_taking_memory(struct usage live, uint32_t wall_ms) {
  static uint64_t marked_kib, marked_ms;
  if (live.total_kib >= marked_kib + GROWTH_KIB) marked_kib = live.total_kib, marked_ms = wall_ms;
  return marked_kib > 0 && wall_ms - marked_ms < GROWTH_MS && 2 * live.system_ms > live.cpu_ms;
}

static bool is_over_a_limit(const struct request *request, pid_t program, struct facts *facts) {
  static bool was_over_in_total;
  const struct limits *limits = &request->limits;
  // Reaped first: a process that ends between the two looks is missed once, never counted twice.
  uint64_t reaped_ms = reaped_usage().cpu_ms;
  struct usage live = sample_usage(program, limits->memory_kib);
  // A child that is about to exec shares its parent's memory for a moment, so a total must show twice.
  bool is_over_in_total = live.total_kib > limits->memory_kib;
  facts->memory_kib = larger(facts->memory_kib, is_over_in_total && was_over_in_total ? live.total_kib : live.largest_kib);
  was_over_in_total = is_over_in_total;
  facts->cpu_ms = reaped_ms + live.cpu_ms;
  bool may_overrun = is_mostly_taking_memory(live, facts->wall_ms);
  struct stat output;
  if (facts->memory_kib > limits->memory_kib) facts->ending = OVER_MEMORY;
  else if (lstat(request->collect_path, &output) == 0 && S_ISREG(output.st_mode) && output.st_size > limits->collect_bytes) facts->ending = OVER_OUTPUT;
  else if (facts->cpu_ms > limits->cpu_ms && !may_overrun) facts->ending = OVER_CPU;
  else if (facts->wall_ms > limits->wall_ms) facts->ending = OVER_WALL;
  else return false;
  return true;
}

struct facts supervise(const struct request *request) {
  const struct limits *limits = &request->limits;
  struct facts facts = {.out.bytes = malloc(limits->stdout_bytes + 1), .err.bytes = malloc(2 * KEPT_ERROR_BYTES + 65536)};
  if (!facts.out.bytes || !facts.err.bytes) fail("allocate");
  int out[2], err[2], exec_error[2];
  open_pipe(out);
  open_pipe(err);
  open_pipe(exec_error);
  open_pipe(child_signal);
  fcntl(child_signal[1], F_SETFL, O_NONBLOCK);
  sigaction(SIGCHLD, &(struct sigaction){.sa_handler = note_child, .sa_flags = SA_RESTART | SA_NOCLDSTOP}, NULL);
  adopt_orphans();
  set_limits(limits);

  uint64_t tick_us = 1000 * (sandboxed ? SANDBOXED_TICK_MS : BARE_TICK_MS);
  uint64_t started = now_us(), sampled = started;
  pid_t program = start(request, out[1], err[1], exec_error[1]);
  close(out[1]);
  close(err[1]);
  close(exec_error[1]);
  struct pollfd sources[] = {{out[0], POLLIN, 0}, {err[0], POLLIN, 0}, {child_signal[0], POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}};
  bool judge_is_gone = false;
  while (!judge_is_gone) {
    // The judge sends nothing during a run, so a readable standard input means that it has ended.
    judge_is_gone = poll(sources, 4, tick_us / 1000) > 0 && sources[3].revents;
    drain_output(&sources[0], &facts.out, limits->stdout_bytes);
    drain_errors(&sources[1], &facts.err);
    char signals[256];
    bool has_ended = read(child_signal[0], signals, sizeof signals) > 0 && reap_program(program, &facts);
    uint64_t now = now_us();
    facts.wall_ms = (now - started + 500) / 1000;
    if (has_ended || facts.out.length > limits->stdout_bytes) break;
    if (now - sampled < tick_us) continue;
    sampled = now;
    if (is_over_a_limit(request, program, &facts)) break;
  }
  kill_everything(program);
  if (judge_is_gone) _exit(1);

  while (drain_output(&sources[0], &facts.out, limits->stdout_bytes)) continue;
  while (drain_errors(&sources[1], &facts.err)) continue;
  struct usage used = reaped_usage();
  // The samples are coarse, so they count only where they ended the run.
  facts.cpu_ms = facts.ending == OVER_CPU ? larger(facts.cpu_ms, used.cpu_ms) : used.cpu_ms;
  facts.memory_kib = larger(facts.memory_kib, used.largest_kib);
  if (facts.out.length > limits->stdout_bytes) facts.ending = OVER_OUTPUT;
  if (read(exec_error[0], &facts.code, sizeof facts.code) > 0) facts.ending = UNSTARTABLE;
  return facts;
}
