// Starts the program, watches its clocks, memory and output, and ends all that it started.
#include "launcher.h"

#include <time.h>

enum { SANDBOXED_TICK_MS = 4, BARE_TICK_MS = 15, LONGEST_TICK_MS = 50, FASTEST_KIB_PER_MS = 16384, SMALL_WRITE_BYTES = 32768 };

static int child_signal[2];

static void note_child(int number) {
  int saved = errno;
  if (write(child_signal[1], &number, 1) < 0) errno = saved;
}

uint64_t now_us(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000ull + now.tv_nsec / 1000;
}

// The pipes take the place of the standard streams, or are there to be opened as /dev/fd/3 and /dev/fd/4.
static void give_pipes(const struct limits *limits, const int pipes[2]) {
  enum { FIRST_FREE = 3, OUT_OF_THE_WAY = 64 };
  int moved[] = {fcntl(pipes[0], F_DUPFD_CLOEXEC, OUT_OF_THE_WAY), fcntl(pipes[1], F_DUPFD_CLOEXEC, OUT_OF_THE_WAY)};
  for (int side = 0; side < 2; side++) dup2(moved[side], (limits->opens_pipes ? FIRST_FREE : STDIN_FILENO) + side);
}

static pid_t start(const struct request *request, int input, int out, int err, int exec_error, const int pipes[2]) {
  for (char **setting = request->environment; *setting; setting++) putenv(*setting);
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
  if (request->limits.role != ALONE) give_pipes(&request->limits, pipes);
  confine_program(&request->limits);
  execv(request->command[0], request->command);
  int error = errno;
  _exit(write(exec_error, &error, sizeof error) < 0);
}

// Takes a bounded number of events, so that a traced program cannot keep its limits from being checked.
static bool reap_program(pid_t program, const struct limits *limits, struct facts *facts) {
  for (int events = 0, status; events < 64; events++) {
    pid_t process = waitpid(-1, &status, WNOHANG);
    if (process <= 0) return false;
    if (limits->is_traced || WIFSTOPPED(status)) follow_trace(process, status, limits, facts);
    if (process != program || WIFSTOPPED(status)) continue;
    facts->ending = WIFEXITED(status) ? EXITED : SIGNALLED;
    facts->code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
    return true;
  }
  note_child(SIGCHLD);
  return false;
}

// Each look costs processor time, so the further a program is from its limits, the later the next one comes.
static uint64_t next_tick_ms(const struct limits *limits, const struct facts *facts) {
  int64_t shortest = sandboxed ? SANDBOXED_TICK_MS : BARE_TICK_MS, tick = LONGEST_TICK_MS;
  int64_t by_memory = ((int64_t)limits->memory_kib - facts->total_kib) / FASTEST_KIB_PER_MS;
  int64_t by_time = ((int64_t)limits->cpu_ms - facts->cpu_ms) / 8;
  if (by_memory < tick) tick = by_memory;
  if (by_time < tick) tick = by_time;
  return tick < shortest ? shortest : tick;
}

enum { OUTPUT, ERRORS, CHILDREN, JUDGE, PIPES, SOURCES = PIPES + PIPE_SOURCES };

static void watch(const struct request *request, pid_t program, struct pollfd *sources, uint64_t started, struct facts *facts) {
  const struct limits *limits = &request->limits;
  bool is_wide = request->stdout_sink >= 0 && widen_pipe(sources[OUTPUT].fd), lets_pipe_fill = false;
  uint64_t tick_ms = next_tick_ms(limits, facts), sampled = started;
  bool has_peer = limits->role != ALONE;
  for (;;) {
    // Waking for each small write of a large output would cost more than the writing does.
    sources[OUTPUT].events = lets_pipe_fill ? 0 : POLLIN;
    if (has_peer) choose_pipe_sources(sources + PIPES);
    uint64_t sleep_ms = lets_pipe_fill ? 1 : has_peer ? pipe_tick_ms(tick_ms) : tick_ms;
    // The judge sends nothing during a run, so a readable standard input means that it has ended.
    if (poll(sources, has_peer ? SOURCES : PIPES, sleep_ms) > 0 && sources[JUDGE].revents) {
      kill_everything(program);
      _exit(1);
    }
    size_t drained = drain_output(&sources[OUTPUT], &facts->out, request);
    lets_pipe_fill = is_wide && drained > 0 && drained < SMALL_WRITE_BYTES;
    drain_errors(&sources[ERRORS], &facts->err, limits->stderr_bytes);
    char signals[256];
    bool has_ended = read(child_signal[0], signals, sizeof signals) > 0 && reap_program(program, limits, facts);
    uint64_t now = now_us();
    facts->wall_ms = (now - started + 500) / 1000;
    if (has_ended || facts->out.length > limits->stdout_bytes) return;
    if (has_peer && !serve_pipes(limits, program, sources + PIPES, facts)) return;
    if (now - sampled < 1000 * tick_ms) continue;
    sampled = now;
    if (is_over_a_limit(request, program, facts)) return;
    tick_ms = next_tick_ms(limits, facts);
  }
}

struct facts supervise(const struct request *request) {
  const struct limits *limits = &request->limits;
  struct facts facts = {0};
  int out[2], err[2], exec_error[2], input = open(request->stdin_path, O_RDONLY | O_CLOEXEC);
  if (input < 0) fail("open the input");
  open_pipe(out);
  open_pipe(err);
  open_pipe(exec_error);
  open_pipe(child_signal);
  fcntl(child_signal[1], F_SETFL, O_NONBLOCK);
  int stops = limits->is_traced || limits->measures_reserved ? 0 : SA_NOCLDSTOP;
  sigaction(SIGCHLD, &(struct sigaction){.sa_handler = note_child, .sa_flags = SA_RESTART | stops}, NULL);
  adopt_orphans();
  set_limits(limits);

  int pipes[2];
  if (limits->role != ALONE) meet_peer(limits, pipes);
  uint64_t started = now_us();
  pid_t program = start(request, input, out[1], err[1], exec_error[1], pipes);
  if (limits->role != ALONE) close(pipes[0]), close(pipes[1]);
  close(out[1]);
  close(err[1]);
  close(exec_error[1]);
  struct pollfd sources[SOURCES] = {{out[0], POLLIN, 0}, {err[0], POLLIN, 0}, {child_signal[0], POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}};
  watch(request, program, sources, started, &facts);
  note_reserved(program, limits, &facts);
  kill_everything(program);
  if (limits->role != ALONE) close_pipes(limits, &facts);
  // Following only its end shows nothing of who signalled it.
  if (!limits->is_traced) facts.trace.is_on = false;

  while (drain_output(&sources[OUTPUT], &facts.out, request)) continue;
  while (drain_errors(&sources[ERRORS], &facts.err, limits->stderr_bytes)) continue;
  keep_start_and_end(&facts.err, limits->stderr_bytes);
  struct usage used = reaped_usage();
  // The samples are coarse, so they count only where they ended the run.
  if (facts.ending != OVER_CPU || used.cpu_ms > facts.cpu_ms) facts.cpu_ms = used.cpu_ms;
  if (used.largest_kib > facts.memory_kib) facts.memory_kib = used.largest_kib;
  struct stat status;
  facts.read_stdin = fstat(input, &status) == 0 && was_read(&status);
  if (lseek(input, 0, SEEK_CUR) > 0) facts.read_stdin = true;
  if (facts.out.length > limits->stdout_bytes) facts.ending = OVER_OUTPUT;
  if (read(exec_error[0], &facts.code, sizeof facts.code) > 0) facts.ending = UNSTARTABLE;
  return facts;
}
