// Fills the scratch folder before a run, and takes from it afterwards.
#include "launcher.h"

#include <ftw.h>

const char *const WRITE_SPOOL = "write the output to the temporary folder (point TMPDIR elsewhere)";
const char *const MAKE_PIPE = "make a pipe in the temporary folder (point TMPDIR elsewhere)";
static const char *const WRITE_SCRATCH = "write a file in the scratch folder";

// Copies go in small pieces: whatever this process holds would count towards the program's peak memory.
static char copied[65536];

static void copy_file(int source, int target, const char *action) {
  for (ssize_t got; (got = read(source, copied, sizeof copied));) {
    if (got < 0) fail("read a file");
    write_exactly(target, copied, got, action);
  }
}

static void make_parents(char *path) {
  for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = 0;
    mkdir(path, 0755);
    *slash = '/';
  }
}

static int create_file(const char *path) {
  int file = open(path, O_WRONLY | O_CREAT | O_EXCL, 0755);
  if (file < 0) fail(WRITE_SCRATCH);
  return file;
}

// A file starts out as last read in 1970, so that any reading shows.
static void close_unread(int file) {
  futimens(file, (struct timespec[]){{0, 0}, {0, UTIME_OMIT}});
  close(file);
}

bool was_read(const struct stat *status) { return status->st_atime != 0; }

static void share_file(const char *scratch_path, const char *name, bool mounts) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", sandboxed ? "/scratch" : ".", scratch_path);
  make_parents(path);
  int file = create_file(path);
  if (mounts) mount_shared(name, path);
  else {
    int source = openat(SPOOL, name, O_RDONLY);
    if (source < 0 || fchmod(file, 0666) < 0) fail("copy a large file from the temporary folder");
    copy_file(source, file, WRITE_SCRATCH);
    close(source);
  }
  close_unread(file);
}

static int open_sink(const char *name) {
  int sink = openat(SPOOL, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
  if (sink < 0) fail(WRITE_SPOOL);
  return sink;
}

void open_spooled_files(struct request *request, bool can_mount) {
  for (char **pair = request->shared; *pair; pair += 2) share_file(pair[0], pair[1], can_mount && !request->limits.copies_shared);
  bool has_sinks = request->sink_names[0];
  request->stdout_sink = has_sinks ? open_sink(request->sink_names[0]) : -1;
  request->collect_sink = has_sinks ? open_sink(request->sink_names[1]) : -1;
  if (request->limits.role != ALONE) open_pipes(request->pipe_names);
  close(SPOOL);
}

static void receive_file(void) {
  char *path = read_string();
  make_parents(path);
  bool is_folder = path[strlen(path) - 1] == '/';
  uint32_t left = read_number();
  if (is_folder) return;
  int file = create_file(path);
  while (left > 0) {
    size_t length = left < sizeof copied ? left : sizeof copied;
    read_exactly(copied, length);
    write_exactly(file, copied, length, WRITE_SCRATCH);
    left -= length;
  }
  close_unread(file);
}

void receive_files(void) {
  for (uint32_t files = read_number(); files > 0; files--) receive_file();
}

static FILE *collected;
static uint64_t collect_room;
static int collect_sink;

// The program is dead by now, so nothing changes underfoot. Links and pipes are passed over.
static int collect_file(const char *path, const struct stat *status, int type, struct FTW *position) {
  if (type != FTW_F || !S_ISREG(status->st_mode) || (collect_sink >= 0 && position->level > 0)) return 0;
  if ((uint64_t)status->st_size > collect_room) return 1;
  collect_room -= status->st_size;
  // Some programs create their output with no permissions at all.
  chmod(path, 0600);
  FILE *file = fopen(path, "rb");
  if (!file) return 0;
  if (collect_sink >= 0) copy_file(fileno(file), collect_sink, WRITE_SPOOL);
  else {
    char *bytes = malloc(status->st_size + 1);
    if (!bytes) fail("allocate");
    put_bytes(collected, path, strlen(path));
    put_bytes(collected, bytes, fread(bytes, 1, status->st_size, file));
    free(bytes);
  }
  fclose(file);
  return 0;
}

bool collect_files(const struct request *request, FILE *target) {
  collected = target;
  collect_room = request->limits.collect_bytes;
  collect_sink = request->collect_sink;
  for (char **path = request->collect_paths; *path; path++)
    if (nftw(*path, collect_file, 16, FTW_PHYS) == 1) return false;
  return true;
}

// Only names, each before a zero byte, and only as many as fit.
void list_scratch(FILE *target) {
  char names[2048];
  size_t length = 0;
  DIR *folder = opendir(".");
  for (struct dirent *entry; folder && (entry = readdir(folder));) {
    size_t size = strlen(entry->d_name) + 1;
    if (entry->d_name[0] == '.' || entry->d_type == DT_DIR || length + size > sizeof names) continue;
    memcpy(names + length, entry->d_name, size);
    length += size;
  }
  put_bytes(target, names, length);
}
