// Records a conversation, by standing between the interactor and its pipes. That doubles the cost of an exchange.
#include "launcher.h"

#ifdef __linux__
#include <limits.h>

// A write of this size is whole or nothing.
static struct direction {
  int from, to;
  char piece[PIPE_BUF];
  ssize_t length;
} directions[2] = {{-1, -1}, {-1, -1}};
enum { FROM_PROGRAM, TO_PROGRAM };

// Kept open, so that the relay never gets SIGPIPE.
static int inner_input = -1;

// Takes the two ends, and puts the relay's own in their place.
void start_relay(int given[2]) {
  int inner[2][2];
  for (int way = 0; way < 2; way++)
    if (pipe2(inner[way], O_CLOEXEC) < 0) fail("open a pipe");
  directions[FROM_PROGRAM].from = given[0], directions[FROM_PROGRAM].to = inner[FROM_PROGRAM][1];
  directions[TO_PROGRAM].from = inner[TO_PROGRAM][0], directions[TO_PROGRAM].to = given[1];
  for (int way = 0; way < 2; way++) {
    fcntl(directions[way].from, F_SETFL, O_NONBLOCK);
    fcntl(directions[way].to, F_SETFL, O_NONBLOCK);
  }
  inner_input = inner[FROM_PROGRAM][0];
  given[0] = fcntl(inner_input, F_DUPFD_CLOEXEC, 0);
  given[1] = inner[TO_PROGRAM][1];
}

void choose_relay_sources(struct pollfd sources[2]) {
  for (int way = 0; way < 2; way++) {
    struct direction *each = &directions[way];
    sources[way] = each->length > 0 ? (struct pollfd){each->to, POLLOUT, 0} : (struct pollfd){each->from, POLLIN, 0};
  }
}

// Each byte is recorded after its direction.
static void record(int way, struct stream *transcript, size_t kept) {
  if (!transcript->bytes && !(transcript->bytes = malloc(kept + 2 * PIPE_BUF))) fail("allocate");
  for (ssize_t at = 0; at < directions[way].length; at++) {
    transcript->bytes[transcript->length++] = way;
    transcript->bytes[transcript->length++] = directions[way].piece[at];
  }
  keep_start_and_end(transcript, kept);
}

static bool pass_on(int way, struct stream *transcript, size_t kept) {
  struct direction *each = &directions[way];
  if (each->from < 0) return false;
  if (each->length <= 0) {
    each->length = read(each->from, each->piece, sizeof each->piece);
    if (each->length == 0) close(each->to), each->from = -1;
    if (each->length <= 0) return false;
    record(way, transcript, kept);
  }
  if (write(each->to, each->piece, each->length) < 0) return false;
  each->length = 0;
  return true;
}

void relay(struct stream *transcript, size_t kept) {
  for (int way = 0; way < 2; way++) pass_on(way, transcript, kept);
}

bool relay_holds_input(void) { return directions[FROM_PROGRAM].length > 0 || holds_data(inner_input); }

void finish_relay(struct stream *transcript, size_t kept) {
  while (pass_on(TO_PROGRAM, transcript, kept)) continue;
}
#endif
