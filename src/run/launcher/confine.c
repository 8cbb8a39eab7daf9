// What the launcher adds inside bubblewrap: fresh state for each run, no privileges, fewer system calls.
#include "launcher.h"

#ifdef __linux__
#include <grp.h>
#include <linux/audit.h>
#include <linux/capability.h>
#include <sys/mount.h>

#if defined(__x86_64__)
#define NATIVE_ARCH AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define NATIVE_ARCH AUDIT_ARCH_AARCH64
#else
#define NATIVE_ARCH 0
#endif

// The spool stays our working folder, but no path leads to it any more.
void hide_spool(void) {
  if (chdir("/spool") < 0 || mount("tmpfs", "/spool", "tmpfs", MS_RDONLY, "mode=0") < 0) fail("hide the temporary folder");
}

pid_t fork_into_fresh_namespaces(void) {
  pid_t child = syscall(SYS_clone, CLONE_NEWNS | CLONE_NEWPID | CLONE_NEWIPC | SIGCHLD, NULL, NULL, NULL, NULL);
  if (child < 0 && errno != EPERM && errno != EACCES) fail("create namespaces");
  return child;
}

void mount_fresh_scratch(uint32_t scratch_kib) {
  char options[64];
  snprintf(options, sizeof options, "size=%uk,nr_inodes=8192,mode=0777", scratch_kib);
  if (mount("tmpfs", "/scratch", "tmpfs", MS_NOSUID | MS_NODEV, options) < 0) fail("mount the scratch folder");
  if (mount("proc", "/proc", "proc", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL) < 0) fail("mount /proc");
}

// The new mount is read-only, as the spool's is.
void mount_shared(const char *name, const char *path) {
  if (mount(name, path, NULL, MS_BIND, NULL) < 0) fail("share a large file");
}

void drop_privileges(uid_t user) {
  errno = ENOTSUP;
  if (!NATIVE_ARCH) fail("filter system calls on this kind of processor");
  if (getuid() == 0 && (setgroups(0, NULL) < 0 || setgid(user) < 0 || setuid(user) < 0)) fail("give up root");
  struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
  struct __user_cap_data_struct none[2] = {0};
  if (syscall(SYS_capset, &header, none) < 0) fail("give up capabilities");
  // The program has the same user, and this keeps it out of the supervisor's memory and descriptors.
  if (prctl(PR_SET_DUMPABLE, 0) < 0 || prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) < 0) fail("protect the supervisor");
  if (prctl(PR_GET_SECCOMP) < 0) fail("filter system calls");
}

static void filter_system_calls(bool waits_for_children) {
  struct sock_filter rules[] = {
      LOAD(arch), JUMP(BPF_JEQ, NATIVE_ARCH, 1, 0), RETURN(SECCOMP_RET_KILL_PROCESS),
      LOAD(nr), JUMP(BPF_JGE, 0x40000000, 0, 1), RETURN(SECCOMP_RET_KILL_PROCESS),
      // A namespace of its own would let a program mount storage with no cap.
      REFUSE(unshare, EPERM), REFUSE(setns, EPERM), REFUSE(clone3, ENOSYS),
      BY_ARGUMENT(clone, BPF_JSET, CLONE_NEWUSER, DENY, ALLOW),
      // Memory that is resident in no process, and state that outlives one.
      REFUSE(shmget, EPERM), REFUSE(msgget, EPERM), REFUSE(semget, EPERM), REFUSE(mq_open, EPERM),
      REFUSE(memfd_create, ENOSYS), REFUSE(add_key, EPERM), REFUSE(keyctl, EPERM), REFUSE(request_key, EPERM),
      REFUSE(socket, EACCES),
      // Wide parts of the kernel that no solution needs.
      REFUSE(io_uring_setup, ENOSYS), REFUSE(bpf, EPERM), REFUSE(perf_event_open, EPERM),
      REFUSE(userfaultfd, EPERM), REFUSE(ptrace, EPERM), REFUSE(seccomp, ENOSYS),
      // Ways to starve itself, or to hobble the supervisor, which is process 1.
      REFUSE(setpriority, EPERM), REFUSE(sched_setscheduler, EPERM), REFUSE(sched_setattr, EPERM),
      BY_ARGUMENT(prlimit64, BPF_JEQ, 1, DENY, ALLOW), BY_ARGUMENT(sched_setaffinity, BPF_JEQ, 1, DENY, ALLOW),
      // The kernel forgets the CPU time of children whose parent ignores SIGCHLD, so that call succeeds and does nothing.
      BY_ARGUMENT(rt_sigaction, BPF_JEQ, SIGCHLD, waits_for_children ? ALLOW : SECCOMP_RET_ERRNO, ALLOW),
      RETURN(ALLOW),
  };
  struct sock_fprog filter = {.len = sizeof rules / sizeof *rules, .filter = rules};
  if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) < 0) fail("filter system calls");
}

void confine_program(const struct limits *limits) {
  // Should the machine run out of memory before the next sample, the program is the one to go.
  prctl(PR_SET_DUMPABLE, 1);
  int score = open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC);
  if (score >= 0 && write(score, "1000", 4) < 0) errno = 0;
  if (limits->is_traced || limits->measures_reserved) ask_to_be_traced(limits);
  if (sandboxed) filter_system_calls(limits->waits_for_children);
}

#else
// The sandbox exists on Linux alone, so only the last of these is ever reached elsewhere.
void hide_spool(void) { abort(); }
void mount_shared(const char *name, const char *path) { abort(); }
pid_t fork_into_fresh_namespaces(void) { abort(); }
void mount_fresh_scratch(uint32_t scratch_kib) { abort(); }
void drop_privileges(uid_t user) { abort(); }
void confine_program(const struct limits *limits) {}
#endif
