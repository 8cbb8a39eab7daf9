// Sets the kernel's limits, and checks those that the kernel does not hold for us.
#include "launcher.h"

enum { GROWTH_KIB = 8192, GROWTH_MS = 250 };

// No more than the hard limit can be had. The judge knows it, and says where it is too low.
static void set_limit(int resource, rlim_t wanted) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) < 0) fail("read a resource limit");
  limit.rlim_cur = limit.rlim_max = wanted < limit.rlim_max ? wanted : limit.rlim_max;
  if (setrlimit(resource, &limit) < 0 && sandboxed) fail("set a resource limit (see ulimit -a)");
}

void lift_inherited_limits(void) {
  int resources[] = {RLIMIT_AS, RLIMIT_DATA, RLIMIT_CPU, RLIMIT_FSIZE, RLIMIT_NPROC, RLIMIT_MEMLOCK,
#ifdef __linux__
                     RLIMIT_SIGPENDING,
#endif
  };
  for (size_t index = 0; index < sizeof resources / sizeof *resources; index++) set_limit(resources[index], RLIM_INFINITY);
  // A core limit of 1 also keeps crash reporters away, which 0 does not.
  set_limit(RLIMIT_CORE, 1);
  set_limit(RLIMIT_NOFILE, 256);
}

void set_limits(const struct limits *limits) {
  set_limit(RLIMIT_FSIZE, limits->scratch_kib * 1024ull);
  set_limit(RLIMIT_STACK, limits->stack_kib * 1024ull);
  if (sandboxed) set_limit(RLIMIT_NPROC, limits->processes);
}

struct usage reaped_usage(void) {
  struct rusage used;
  getrusage(RUSAGE_CHILDREN, &used);
  uint64_t us = (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1000000ull + used.ru_utime.tv_usec + used.ru_stime.tv_usec;
#ifdef __APPLE__
  used.ru_maxrss /= 1024;
#endif
  return (struct usage){.cpu_ms = (us + 500) / 1000, .largest_kib = used.ru_maxrss};
}

// Where fresh pages are slow, as in many virtual machines, a runaway heap uses up its time before its memory.
// MLE comes before TLE, so a growing program goes on, to show which it is: for a short grace, or for as much CPU time
// as the wall limit allows if its time is mostly the system's.
static bool may_overrun(const struct limits *limits, struct usage live, uint32_t cpu_ms) {
  static uint64_t marked_kib, marked_ms;
  if (live.total_kib >= marked_kib + GROWTH_KIB) marked_kib = live.total_kib, marked_ms = cpu_ms;
  if (marked_kib == 0 || cpu_ms >= marked_ms + GROWTH_MS) return false;
  return cpu_ms <= limits->cpu_ms + limits->growth_grace_ms || (2 * live.system_ms > live.cpu_ms && cpu_ms <= limits->wall_ms);
}

// The wall limit is for programs that sleep. Waiting for a processor does not count, unless the program's own
// threads may have had it, and one that is ready to run goes on.
static bool is_over_wall(const struct limits *limits, pid_t program, struct facts *facts) {
  if (facts->own_wall_ms <= limits->wall_ms && facts->wall_ms <= limits->last_wall_ms) return false;
  struct usage threads = sample_waiting(program);
  if (threads.awake_ms > facts->cpu_ms + facts->waited_ms) facts->waited_ms = threads.awake_ms - facts->cpu_ms;
  if (facts->wall_ms > limits->last_wall_ms) return true;
  return !threads.is_runnable && facts->own_wall_ms > limits->wall_ms + facts->waited_ms;
}

static bool is_over_output(const struct request *request) {
  struct stat output;
  const char *path = request->collect_paths[0];
  return path && lstat(path, &output) == 0 && S_ISREG(output.st_mode) && output.st_size > request->limits.collect_bytes;
}

bool is_over_a_limit(const struct request *request, pid_t program, struct facts *facts) {
  static bool was_over_in_total;
  const struct limits *limits = &request->limits;
  // Reaped first: a process that ends between the two looks is missed once, never counted twice.
  uint64_t reaped_ms = reaped_usage().cpu_ms;
  struct usage live = sample_usage(program, limits->memory_kib);
  // A child that is about to exec shares its parent's memory for a moment, so a total must show twice.
  bool is_over_in_total = live.total_kib > limits->memory_kib;
  uint64_t memory_kib = is_over_in_total && was_over_in_total ? live.total_kib : live.largest_kib;
  if (memory_kib > facts->memory_kib) facts->memory_kib = memory_kib;
  was_over_in_total = is_over_in_total;
  facts->total_kib = live.total_kib;
  facts->cpu_ms = reaped_ms + live.cpu_ms;
  facts->own_wall_ms = facts->wall_ms;
  bool is_deadlocked = limits->role != ALONE && look_at_pipes(limits, program, facts);
  bool goes_on = may_overrun(limits, live, facts->cpu_ms);
  if (facts->memory_kib > limits->memory_kib) facts->ending = OVER_MEMORY;
  else if (is_over_output(request)) facts->ending = OVER_OUTPUT;
  else if (facts->cpu_ms > limits->cpu_ms && !goes_on) facts->ending = OVER_CPU;
  else if (is_deadlocked || is_over_wall(limits, program, facts)) facts->ending = OVER_WALL;
  else return false;
  return true;
}
