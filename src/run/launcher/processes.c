// Finds, measures and ends the processes of the program.
#include "launcher.h"

#ifdef __linux__
#include <time.h>

struct process {
  char state;
  int parent, session;
  uint64_t cpu_ms, children_ms, system_ms, resident_kib;
};

static char *read_proc(const char *folder, const char *file) {
  static char text[2048];
  char path[640];
  snprintf(path, sizeof path, "%s/%s", folder, file);
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0) return NULL;
  ssize_t length = read(descriptor, text, sizeof text - 1);
  close(descriptor);
  if (length <= 0) return NULL;
  text[length] = 0;
  return text;
}

static bool read_process(const char *folder, struct process *process) {
  char *text = read_proc(folder, "stat");
  // The name may hold brackets of its own; the last one closes it.
  char *fields = text ? strrchr(text, ')') : NULL;
  unsigned long long user, system, child_user, child_system, pages;
  if (!fields || sscanf(fields, ") %c %d %*s %d %*s %*s %*s %*s %*s %*s %*s %llu %llu %llu %llu %*s %*s %*s %*s %*s %*s %llu",
                        &process->state, &process->parent, &process->session, &user, &system, &child_user, &child_system, &pages) != 8) return false;
  process->cpu_ms = (user + system + child_user + child_system) * 1000 / sysconf(_SC_CLK_TCK);
  process->children_ms = (child_user + child_system) * 1000 / sysconf(_SC_CLK_TCK);
  process->system_ms = system * 1000 / sysconf(_SC_CLK_TCK);
  process->resident_kib = pages * (sysconf(_SC_PAGESIZE) / 1024);
  return true;
}

// /proc rounds each time down to a tick, which would let every timeout run 15 ms longer.
static uint64_t exact_cpu_ms(pid_t id, const struct process *process) {
  clockid_t clock;
  struct timespec own;
  if (clock_getcpuclockid(id, &clock) != 0 || clock_gettime(clock, &own) < 0) return process->cpu_ms;
  return own.tv_sec * 1000ull + own.tv_nsec / 1000000 + process->children_ms;
}

// A process whose first thread has ended shows no memory; its other threads still do.
static uint64_t resident_of_threads(const char *folder) {
  char path[600];
  snprintf(path, sizeof path, "%s/task", folder);
  DIR *threads = opendir(path);
  struct process thread = {0};
  for (struct dirent *entry; threads && thread.resident_kib == 0 && (entry = readdir(threads));) {
    snprintf(path, sizeof path, "%s/task/%d", folder, atoi(entry->d_name));
    read_process(path, &thread);
  }
  if (threads) closedir(threads);
  return thread.resident_kib;
}

// Pages that processes share after a fork count once in all.
static uint64_t proportional_kib(const char *folder, uint64_t resident_kib) {
  char *text = read_proc(folder, "smaps_rollup");
  char *line = text ? strstr(text, "\nPss:") : NULL;
  return line ? strtoull(line + 5, NULL, 10) : resident_kib;
}

static uint64_t status_kib(const char *status, const char *key) {
  const char *line = status ? strstr(status, key) : NULL;
  return line ? strtoull(line + strlen(key), NULL, 10) : 0;
}

// Its largest address space, less what is neither data nor the stack that it has reached, such as libraries' code.
uint32_t peak_reserved_kib(pid_t process) {
  enum { LIBRARIES_DATA_KIB = 1024 };
  char folder[32];
  snprintf(folder, sizeof folder, "/proc/%d", process);
  char *status = read_proc(folder, "status");
  int64_t freed = status_kib(status, "\nVmPeak:") - status_kib(status, "\nVmSize:");
  int64_t stack = status_kib(status, "\nVmStk:");
  int64_t kib = freed + status_kib(status, "\nVmData:") + stack - LIBRARIES_DATA_KIB;
  // Terabytes are a sanitizer's shadow memory.
  return stack > 0 && kib > 0 && kib <= UINT32_MAX ? kib : 0;
}

static void add_call(const char *thread, struct activity *activity) {
  char *text = read_proc(thread, "syscall");
  // Where the system will not tell, a thread that sleeps may be waiting.
  switch (text ? strtol(text, NULL, 10) : SYS_ppoll) {
    // A thread that has just woken reads as "running", which is no number.
    case SYS_read: case SYS_readv: activity->is_reading |= *text != 'r'; break;
    case SYS_write: case SYS_writev: activity->is_writing = true; break;
#ifdef SYS_poll
    case SYS_poll: case SYS_select: case SYS_epoll_wait:
#endif
    case SYS_ppoll: case SYS_pselect6: case SYS_epoll_pwait: activity->is_polling = true;
  }
  if (text && *text == 'r') activity->is_runnable = true;
}

static void add_threads(const char *folder, struct usage *usage, struct activity *activity) {
  char path[600];
  snprintf(path, sizeof path, "%s/task", folder);
  DIR *threads = opendir(path);
  for (struct dirent *entry; threads && (entry = readdir(threads));) {
    snprintf(path, sizeof path, "%s/task/%d", folder, atoi(entry->d_name));
    struct process thread;
    if (!read_process(path, &thread)) continue;
    char *text = read_proc(path, "schedstat");
    unsigned long long ran_ns = thread.cpu_ms * 1000000, waited_ns = 0;
    bool has_clocks = text && sscanf(text, "%llu %llu", &ran_ns, &waited_ns) == 2;
    if (thread.state == 'R') usage->is_runnable = true;
    if (has_clocks && (ran_ns + waited_ns) / 1000000 > usage->awake_ms) usage->awake_ms = (ran_ns + waited_ns) / 1000000;
    if (!activity) continue;
    activity->threads++;
    activity->awake_ns += ran_ns + waited_ns;
    activity->has_no_clock |= !has_clocks || ran_ns == 0;
    if (thread.state == 'S') add_call(path, activity);
    else if (thread.state == 'R' || thread.state == 'D') activity->is_runnable = true;
  }
  if (threads) closedir(threads);
}

enum purpose { MEASURE, MEASURE_SHARES, MEASURE_WAITING, KILL };

static struct usage visit(pid_t program, enum purpose purpose, struct activity *activity) {
  struct usage usage = {0};
  pid_t self = getpid();
  DIR *all = opendir("/proc");
  if (!all) fail("read /proc");
  for (struct dirent *entry; (entry = readdir(all));) {
    pid_t id = atoi(entry->d_name);
    char folder[32];
    snprintf(folder, sizeof folder, "/proc/%d", id);
    struct process process;
    if (id == 0 || id == self || !read_process(folder, &process)) continue;
    if (!sandboxed && process.session != program && process.parent != self) continue;
    if (purpose == KILL) kill(id, SIGKILL);
    if (purpose == MEASURE_WAITING) add_threads(folder, &usage, activity);
    uint64_t resident = process.state == 'Z' ? resident_of_threads(folder) : process.resident_kib;
    if (resident > usage.largest_kib) usage.largest_kib = resident;
    usage.total_kib += purpose == MEASURE_SHARES ? proportional_kib(folder, resident) : resident;
    usage.cpu_ms += exact_cpu_ms(id, &process);
    usage.system_ms += process.system_ms;
  }
  closedir(all);
  return usage;
}

void adopt_orphans(void) { prctl(PR_SET_CHILD_SUBREAPER, 1); }

struct usage sample_usage(pid_t program, uint64_t memory_limit_kib) {
  struct usage usage = visit(program, MEASURE, NULL);
  bool hangs_on_sharing = usage.total_kib > memory_limit_kib && usage.largest_kib <= memory_limit_kib;
  return hangs_on_sharing ? visit(program, MEASURE_SHARES, NULL) : usage;
}

struct usage sample_waiting(pid_t program) { return visit(program, MEASURE_WAITING, NULL); }

struct activity sample_activity(pid_t program) {
  struct activity activity = {0};
  visit(program, MEASURE_WAITING, &activity);
  return activity;
}

void kill_everything(pid_t program) {
  for (pid_t ended; (ended = waitpid(-1, NULL, WNOHANG)) >= 0;) {
    if (ended > 0) continue;
    // Only as the first process of the sandbox's own table does -1 mean just the program's processes.
    if (sandboxed && getpid() == 1) kill(-1, SIGKILL);
    else visit(program, KILL, NULL);
    waitpid(-1, NULL, 0);
  }
}

#else
#ifdef __APPLE__
#include <libproc.h>
#include <mach/mach_time.h>
#endif

// With no /proc, only the first process is watched and only its process group is ended.
void adopt_orphans(void) {}

struct usage sample_usage(pid_t program, uint64_t memory_limit_kib) {
  (void)memory_limit_kib;
  struct usage usage = {0};
#ifdef __APPLE__
  struct proc_taskinfo task;
  mach_timebase_info_data_t base;
  if (proc_pidinfo(program, PROC_PIDTASKINFO, 0, &task, sizeof task) > 0 && mach_timebase_info(&base) == 0) {
    usage.cpu_ms = (task.pti_total_user + task.pti_total_system) * base.numer / base.denom / 1000000;
    usage.largest_kib = usage.total_kib = task.pti_resident_size / 1024;
  }
#endif
  return usage;
}

struct usage sample_waiting(pid_t program) { return (struct usage){0}; }

void kill_everything(pid_t program) {
  kill(-program, SIGKILL);
  while (waitpid(-1, NULL, 0) > 0) continue;
}
#endif
