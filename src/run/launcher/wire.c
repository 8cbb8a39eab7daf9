// Numbers are 32 bits in the machine's order. Strings and files follow their length.
#include "launcher.h"

#include <ftw.h>

void fail(const char *action) {
  fprintf(stderr, "launcher: cannot %s: %s\n", action, strerror(errno));
  _exit(1);
}

static bool try_read(void *target, size_t length) {
  for (char *at = target; length > 0;) {
    ssize_t got = read(STDIN_FILENO, at, length);
    if (got <= 0) return false;
    at += got;
    length -= got;
  }
  return true;
}

static void read_exactly(void *target, size_t length) {
  if (!try_read(target, length)) fail("read the request");
}

static void write_exactly(int descriptor, const void *source, size_t length) {
  for (const char *at = source; length > 0;) {
    ssize_t put = write(descriptor, at, length);
    if (put < 0 && errno == EINTR) continue;
    if (put < 0) fail("write");
    at += put;
    length -= put;
  }
}

static uint32_t read_number(void) {
  uint32_t number;
  read_exactly(&number, sizeof number);
  return number;
}

static char *read_string(void) {
  uint32_t length = read_number();
  char *string = calloc(length + 1, 1);
  if (!string) fail("allocate");
  read_exactly(string, length);
  return string;
}

// Copies in small pieces: whatever this process holds would count towards the program's peak memory.
static void receive_file(void) {
  char *path = read_string();
  for (char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = 0;
    mkdir(path, 0755);
    *slash = '/';
  }
  bool is_folder = path[strlen(path) - 1] == '/';
  uint32_t left = read_number();
  if (is_folder) return;
  int file = open(path, O_WRONLY | O_CREAT | O_EXCL, 0755);
  if (file < 0) fail("create a file in the scratch folder");
  static char piece[65536];
  while (left > 0) {
    size_t length = left < sizeof piece ? left : sizeof piece;
    read_exactly(piece, length);
    write_exactly(file, piece, length);
    left -= length;
  }
  close(file);
}

bool read_limits(struct limits *limits) { return try_read(limits, sizeof *limits); }

void read_request(struct request *request) {
  uint32_t words = read_number();
  request->command = calloc(words + 1, sizeof(char *));
  if (!request->command) fail("allocate");
  for (uint32_t word = 0; word < words; word++) request->command[word] = read_string();
  request->stdin_path = read_string();
  request->collect_path = read_string();
  for (uint32_t files = read_number(); files > 0; files--) receive_file();
}

static FILE *collected;
static uint64_t collect_room;

static void put_number(FILE *target, uint32_t number) { fwrite(&number, sizeof number, 1, target); }

static void put_bytes(FILE *target, const char *bytes, size_t length) {
  put_number(target, length);
  if (length > 0) fwrite(bytes, 1, length, target);
}

// The program is dead by now, so nothing changes underfoot. Links and pipes are passed over.
static int collect_file(const char *path, const struct stat *status, int type, struct FTW *position) {
  (void)position;
  if (type != FTW_F || !S_ISREG(status->st_mode)) return 0;
  if ((uint64_t)status->st_size > collect_room) return 1;
  collect_room -= status->st_size;
  // Some programs create their output with no permissions at all.
  chmod(path, 0600);
  FILE *file = fopen(path, "rb");
  if (!file) return 0;
  char *bytes = malloc(status->st_size + 1);
  if (!bytes) fail("allocate");
  put_bytes(collected, path, strlen(path));
  put_bytes(collected, bytes, fread(bytes, 1, status->st_size, file));
  free(bytes);
  fclose(file);
  return 0;
}

void write_response(const struct request *request, struct facts *facts, bool reusable) {
  struct stream files, head;
  collected = open_memstream(&files.bytes, &files.length);
  FILE *summary = open_memstream(&head.bytes, &head.length);
  if (!collected || !summary) fail("allocate");
  collect_room = request->limits.collect_bytes;
  bool too_large = nftw(request->collect_path, collect_file, 16, FTW_PHYS) == 1;
  if (too_large && facts->ending != OVER_MEMORY) facts->ending = OVER_OUTPUT;

  uint32_t numbers[] = {reusable, facts->ending, facts->code, facts->cpu_ms, facts->wall_ms, facts->memory_kib};
  fwrite(numbers, sizeof numbers, 1, summary);
  put_bytes(summary, facts->out.bytes, facts->out.length);
  put_bytes(summary, facts->err.bytes, facts->err.length);
  if (fclose(summary) || fclose(collected)) fail("allocate");
  uint32_t total = head.length + files.length;
  write_exactly(STDOUT_FILENO, &total, sizeof total);
  write_exactly(STDOUT_FILENO, head.bytes, head.length);
  write_exactly(STDOUT_FILENO, files.bytes, files.length);
}
