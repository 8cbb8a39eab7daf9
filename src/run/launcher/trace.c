// Looks inside a run that is repeated because something went wrong: who signalled it, and which files it missed.
// A run whose reservations count is stopped only as it ends, since the kernel forgets their peak with the process.
#include "launcher.h"

#ifdef __linux__
#include <sys/mman.h>
#include <sys/ptrace.h>

// The kernel's answer to PTRACE_GET_SYSCALL_INFO, which older C libraries do not declare.
enum { GET_CALL = 0x420e, MISSED_BYTES = 65536, NEAR_STACK_BYTES = 65536 };
struct call {
  uint32_t kind, arch;
  uint64_t instruction, stack, number, args[6], result;
};

#define FOLLOW(call) JUMP(BPF_JEQ, SYS_##call, 0, 1), RETURN(SECCOMP_RET_TRACE)

void ask_to_be_traced(const struct limits *limits) {
  if (ptrace(PTRACE_TRACEME, 0, 0, 0) < 0) return;
  // The supervisor must have set its options before the first followed call.
  kill(getpid(), SIGSTOP);
  struct sock_filter rules[] = {
      LOAD(nr), FOLLOW(exit), FOLLOW(exit_group), BPF_STMT(BPF_JMP | BPF_JA, limits->is_traced ? 1 : 0), RETURN(ALLOW),
      FOLLOW(openat), FOLLOW(mmap), FOLLOW(kill), FOLLOW(tkill), FOLLOW(tgkill), FOLLOW(rt_sigqueueinfo),
      FOLLOW(rt_tgsigqueueinfo), FOLLOW(pidfd_send_signal), FOLLOW(timer_create), FOLLOW(setrlimit), FOLLOW(prlimit64),
      FOLLOW(fcntl), FOLLOW(prctl), FOLLOW(clone),
#ifdef SYS_open
      FOLLOW(open),
#endif
      RETURN(ALLOW),
  };
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){.len = sizeof rules / sizeof *rules, .filter = rules});
}

// Signals that the program has sent, or has asked the kernel to send.
static bool is_own[NSIG];

static void note_own(uint32_t signal) {
  if (signal < NSIG) is_own[signal] = true;
}

static bool can_create(char *path) {
  char *slash = strrchr(path, '/');
  if (!slash) return true;
  char after = slash[1];
  slash[1] = 0;
  bool can = access(path, W_OK) == 0;
  slash[1] = after;
  return can;
}

static void note_open(pid_t process, uint64_t address, uint64_t flags, struct stream *missed) {
  char entry[1 + 256 + 1] = {flags & O_CREAT ? 'w' : 'r'}, *path = entry + 1;
  for (size_t at = 0; at < 256 && !memchr(path, 0, at); at += sizeof(long)) {
    errno = 0;
    long word = ptrace(PTRACE_PEEKDATA, process, address + at, 0);
    if (errno) break;
    memcpy(path + at, &word, sizeof word);
  }
  if (!*path || access(path, F_OK) == 0 || (flags & O_CREAT && can_create(path))) return;
  size_t size = strlen(entry) + 1;
  if (missed->length + size > MISSED_BYTES || (!missed->bytes && !(missed->bytes = malloc(MISSED_BYTES)))) return;
  memcpy(missed->bytes + missed->length, entry, size);
  missed->length += size;
}

static void note_call(pid_t process, struct call call, struct facts *facts) {
  uint64_t *args = call.args;
  switch ((uint32_t)call.number) {
#ifdef SYS_open
    case SYS_open: note_open(process, args[0], args[1], &facts->missed); break;
#endif
    case SYS_openat: if ((int)args[0] == AT_FDCWD) note_open(process, args[1], args[2], &facts->missed); break;
    case SYS_mmap:
      if (args[2] & PROT_WRITE && args[1] >> 20 > facts->trace.largest_mapping_mib)
        facts->trace.largest_mapping_mib = args[1] >> 52 ? UINT32_MAX : args[1] >> 20;
      break;
    case SYS_kill: case SYS_tkill: case SYS_rt_sigqueueinfo: case SYS_pidfd_send_signal: note_own(args[1]); break;
    case SYS_tgkill: case SYS_rt_tgsigqueueinfo: note_own(args[2]); break;
    case SYS_clone: note_own(args[0] & CSIGNAL); break;
    case SYS_fcntl: if ((int)args[1] == F_SETSIG) note_own(args[2]); break;
    case SYS_prctl: if ((int)args[0] == PR_SET_PDEATHSIG) note_own(args[1]); break;
    case SYS_timer_create: note_own(SIGKILL); break;
    case SYS_setrlimit: if ((int)args[0] == RLIMIT_CPU) note_own(SIGKILL); break;
    case SYS_prlimit64: if ((int)args[1] == RLIMIT_CPU && args[2]) note_own(SIGKILL); break;
  }
}

static void note_signal(pid_t process, int signal, uint64_t stack, const struct limits *limits, struct trace *trace) {
  siginfo_t sent;
  if (ptrace(PTRACE_GETSIGINFO, process, 0, &sent) < 0) return;
  // The kernel sends the last two in the name of the process itself.
  bool is_from_a_process = (sent.si_code == SI_USER || sent.si_code == SI_TKILL) && signal != SIGPIPE && signal != SIGXFSZ;
  if (is_from_a_process && !is_own[signal]) trace->foreign_signal = signal;
  uint64_t above_stack = (uint64_t)sent.si_addr + NEAR_STACK_BYTES - stack;
  if (signal == SIGSEGV && sent.si_code > 0 && above_stack < limits->stack_kib * 1024ull) trace->overflowed_stack = true;
}

// Threads reserve stacks and arenas that the program never asked for, and nothing tells those from its own.
void note_reserved(pid_t process, const struct limits *limits, struct facts *facts) {
  bool can_tell = limits->measures_reserved && facts->trace.is_on && !facts->has_threads;
  uint32_t kib = can_tell ? peak_reserved_kib(process) : 0;
  if (!can_tell || kib > facts->reserved_kib) facts->reserved_kib = kib;
}

void follow_trace(pid_t process, int status, const struct limits *limits, struct facts *facts) {
  struct trace *trace = &facts->trace;
  if (!WIFSTOPPED(status)) {
    int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (signal == SIGKILL && trace->is_on && !is_own[signal]) trace->foreign_signal = signal;
    if (signal == SIGKILL || signal == SIGTERM || signal == SIGINT || signal == SIGHUP) trace->fatal_signal = signal;
    return;
  }
  long options = PTRACE_O_TRACESECCOMP | PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | PTRACE_O_TRACECLONE | PTRACE_O_TRACEEXEC | PTRACE_O_EXITKILL;
  if (!trace->is_on) trace->is_on = ptrace(PTRACE_SETOPTIONS, process, 0, options) == 0;
  struct call call = {0};
  syscall(SYS_ptrace, GET_CALL, process, sizeof call, &call);
  int event = status >> 16;
  // Each new process starts with a SIGSTOP that is meant for us.
  long signal = event || WSTOPSIG(status) == SIGSTOP ? 0 : WSTOPSIG(status);
  if (event == PTRACE_EVENT_SECCOMP) note_call(process, call, facts);
  if (signal) note_signal(process, signal, call.stack, limits, trace);
  if (event == PTRACE_EVENT_CLONE) facts->has_threads = true;
  note_reserved(process, limits, facts);
  ptrace(PTRACE_CONT, process, 0, signal);
}

#else
void ask_to_be_traced(const struct limits *limits) {}
void note_reserved(pid_t process, const struct limits *limits, struct facts *facts) {}
void follow_trace(pid_t process, int status, const struct limits *limits, struct facts *facts) {}
#endif
