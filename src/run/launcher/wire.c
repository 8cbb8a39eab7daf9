// Numbers are 32 bits in the machine's order. Strings, lists and files follow their length.
#include "launcher.h"

void fail(const char *action) {
  fprintf(stderr, "launcher: cannot %s: %s\n", action, strerror(errno));
  _exit(1);
}

// One request is sent at a time, so reading ahead never takes part of the next.
static char ahead[4096];
static size_t ahead_start, ahead_end;

static bool try_read(void *target, size_t length, bool may_read_ahead) {
  for (char *at = target; length > 0;) {
    ssize_t got = ahead_end - ahead_start < length ? ahead_end - ahead_start : length;
    if (got > 0) {
      memcpy(at, ahead + ahead_start, got);
      ahead_start += got;
    } else if (may_read_ahead && length < sizeof ahead) {
      if ((got = read(STDIN_FILENO, ahead, sizeof ahead)) <= 0) return false;
      ahead_start = 0, ahead_end = got;
      continue;
    } else if ((got = read(STDIN_FILENO, at, length)) <= 0) return false;
    at += got;
    length -= got;
  }
  return true;
}

void read_exactly(void *target, size_t length) {
  if (!try_read(target, length, true)) fail("read the request");
}

void write_exactly(int descriptor, const void *source, size_t length, const char *action) {
  for (const char *at = source; length > 0;) {
    ssize_t put = write(descriptor, at, length);
    if (put < 0 && errno == EINTR) continue;
    if (put < 0) fail(action);
    at += put;
    length -= put;
  }
}

uint32_t read_number(void) {
  uint32_t number;
  read_exactly(&number, sizeof number);
  return number;
}

char *read_string(void) {
  uint32_t length = read_number();
  char *string = calloc(length + 1, 1);
  if (!string) fail("allocate");
  read_exactly(string, length);
  return string;
}

static char **read_list(void) {
  uint32_t length = read_number();
  char **list = calloc(length + 1, sizeof *list);
  if (!list) fail("allocate");
  for (uint32_t item = 0; item < length; item++) list[item] = read_string();
  return list;
}

bool read_limits(struct limits *limits) { return try_read(limits, sizeof *limits, false); }

void read_request(struct request *request) {
  request->command = read_list();
  request->environment = read_list();
  request->collect_paths = read_list();
  request->shared = read_list();
  request->sink_names = read_list();
  request->pipe_names = read_list();
  request->stdin_path = read_string();
  request->watched_path = read_string();
}

void put_bytes(FILE *target, const char *bytes, size_t length) {
  fwrite(&(uint32_t){length}, sizeof(uint32_t), 1, target);
  if (length > 0) fwrite(bytes, 1, length, target);
}

void write_response(const struct request *request, struct facts *facts, bool reusable) {
  struct stream response;
  FILE *target = open_memstream(&response.bytes, &response.length);
  if (!target) fail("allocate");
  struct stat watched;
  bool read_watched = stat(request->watched_path, &watched) == 0 && was_read(&watched);
  enum { SIZE, ENDING };
  uint32_t numbers[] = {0, facts->ending, reusable, facts->code, facts->cpu_ms, facts->wall_ms, facts->waited_ms,
                        facts->memory_kib, facts->reserved_kib, facts->read_stdin, read_watched, facts->wait};
  fwrite(numbers, sizeof numbers, 1, target);
  fwrite(&facts->trace, sizeof facts->trace, 1, target);
  put_bytes(target, facts->missed.bytes, facts->missed.length);
  put_bytes(target, facts->out.bytes, request->stdout_sink < 0 ? facts->out.length : 0);
  put_bytes(target, facts->err.bytes, facts->err.length);
  put_bytes(target, facts->transcript.bytes, facts->transcript.length);
  list_scratch(target);
  bool all_fit = collect_files(request, target);
  if (fclose(target)) fail("allocate");
  uint32_t *head = (uint32_t *)response.bytes;
  head[SIZE] = response.length - sizeof *head;
  if (!all_fit && facts->ending != OVER_MEMORY) head[ENDING] = OVER_OUTPUT;
  write_exactly(STDOUT_FILENO, response.bytes, response.length, "answer the judge");
}
