// Takes in what the program writes to standard output and standard error.
#include "launcher.h"

enum { WIDE_PIPE_BYTES = 1 << 20, ERROR_PIECE_BYTES = 65536 };

void open_pipe(int ends[2]) {
  if (pipe(ends) < 0) fail("open a pipe");
  fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  fcntl(ends[1], F_SETFD, FD_CLOEXEC);
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
}

bool widen_pipe(int end) {
#ifdef F_SETPIPE_SZ
  return fcntl(end, F_SETPIPE_SZ, WIDE_PIPE_BYTES) > 0;
#else
  return false;
#endif
}

// The program never holds the file itself, so a full disk is our error and not its short output.
static ssize_t move_to_sink(int source, int sink, size_t room) {
  static char piece[1 << 18];
  ssize_t got = read(source, piece, room < sizeof piece ? room : sizeof piece);
  if (got > 0) write_exactly(sink, piece, got, WRITE_SPOOL);
  return got;
}

// Gives 0 once the pipe has nothing more for now.
size_t drain_output(struct pollfd *source, struct stream *out, const struct request *request) {
  size_t limit = request->limits.stdout_bytes, room = limit + 1 - out->length;
  if (source->fd < 0 || out->length > limit) return 0;
  if (request->stdout_sink < 0 && !out->bytes && !(out->bytes = malloc(room))) fail("allocate");
  ssize_t got = request->stdout_sink < 0 ? read(source->fd, out->bytes + out->length, room) : move_to_sink(source->fd, request->stdout_sink, room);
  if (got == 0) source->fd = -1;
  if (got <= 0) return 0;
  out->length += got;
  return got;
}

// The start holds a compiler's first complaint; the end holds a crash's cause.
void keep_start_and_end(struct stream *stream, size_t kept) {
  if (stream->length <= kept) return;
  memmove(stream->bytes + kept / 2, stream->bytes + stream->length - kept / 2, kept / 2);
  stream->length = kept;
}

bool drain_errors(struct pollfd *source, struct stream *err, size_t kept) {
  if (source->fd < 0) return false;
  if (!err->bytes && !(err->bytes = malloc(2 * kept + ERROR_PIECE_BYTES))) fail("allocate");
  ssize_t got = read(source->fd, err->bytes + err->length, ERROR_PIECE_BYTES);
  if (got == 0) source->fd = -1;
  if (got <= 0) return false;
  err->length += got;
  if (err->length > 2 * kept) keep_start_and_end(err, kept);
  return true;
}
