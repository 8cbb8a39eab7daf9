// Usage: launcher sandboxed USER_ID, or: launcher bare. Requests come on standard input.
#include "launcher.h"

#include <dirent.h>

bool sandboxed;

// Whatever the judge's own parent left open has come through Node and bubblewrap, and would reach the program.
static void close_inherited_descriptors(void) {
  DIR *open_ones = opendir("/dev/fd");
  if (!open_ones) fail("list the open descriptors");
  for (struct dirent *entry; (entry = readdir(open_ones));) {
    int descriptor = atoi(entry->d_name);
    if (descriptor > STDERR_FILENO && descriptor != dirfd(open_ones)) close(descriptor);
  }
  closedir(open_ones);
}

static void serve(struct limits limits, bool reusable) {
  struct request request = {.limits = limits};
  read_request(&request);
  struct facts facts = supervise(&request);
  write_response(&request, &facts, reusable);
}

int main(int argc, char **argv) {
  sandboxed = argc == 3;
  uid_t user = sandboxed ? (uid_t)strtoul(argv[2], NULL, 10) : 0;
  close_inherited_descriptors();
  umask(022);
  struct limits limits;
  while (read_limits(&limits)) {
    // Only the child reads the rest, so no contestant's data passes through this long-lived process.
    pid_t supervisor = sandboxed ? fork_into_fresh_namespaces() : -1;
    if (supervisor <= 0) {
      // Where namespaces may not nest, the sandbox itself serves one run and is then thrown away.
      bool reusable = supervisor == 0;
      if (reusable) mount_fresh_scratch(limits.scratch_kib);
      if (sandboxed) drop_privileges(user);
      serve(limits, reusable);
      return 0;
    }
    int status;
    if (waitpid(supervisor, &status, 0) < 0) fail("wait for the supervisor");
    if (status != 0) return 1;
  }
  return 0;
}
