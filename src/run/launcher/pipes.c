// Joins a program and its interactor, each under a launcher of its own, by named pipes in the spool.
// Data passes straight from one to the other. But a side reads the end of its input only once it is waiting for it,
// and never gets SIGPIPE, so what each does depends on what the other wrote and not on which of them ran first.
#include "launcher.h"

#ifdef __linux__
#include <sys/ioctl.h>

// At each look, a launcher sends the other one byte: for how many ms its side has only waited, and whether for certain.
// No side is blocked for 0 ms, so that byte is free to say that the interactor has rejected.
enum { BLOCKED = 0x80, MOST_WAITED_MS = 0x7f, REJECTED = BLOCKED };
// The second of three reports was made after the first had arrived, so both sides were blocked at one moment.
enum { REPORTS_FOR_DEADLOCK = 3, POLLING_WITH_SLEEPS_MS = 1000 };

static struct {
  // For the command.
  int in, out;
  // A writer of its input, which holds back the end, and a reader of its output.
  int keeper, drain;
  int reports_in, reports_out;
} ends;

static uint64_t last_look_us, last_awake_ns, last_busy_us, peer_ended_us, peer_waited_ms, not_reading_ms, unread_bytes;
static int blocked_reports;
static bool is_peer_waiting, is_waiting, is_not_reading, is_rejected;

static int open_named(const char *name, int flags) {
  if (mkfifoat(SPOOL, name, 0600) < 0 && errno != EEXIST) fail(MAKE_PIPE);
  int end = openat(SPOOL, name, flags | O_CLOEXEC);
  if (end < 0) fail(MAKE_PIPE);
  return end;
}

static int reopen(int end, int flags) {
  char path[32];
  snprintf(path, sizeof path, "/proc/self/fd/%d", end);
  return open(path, flags | O_CLOEXEC);
}

// In this order, no call blocks.
void open_pipes(char **names) {
  ends.keeper = open_named(names[0], O_RDWR);
  ends.in = open_named(names[0], O_RDONLY);
  ends.drain = open_named(names[1], O_RDONLY | O_NONBLOCK);
  ends.out = open_named(names[1], O_WRONLY);
  ends.reports_in = open_named(names[2], O_RDONLY | O_NONBLOCK);
  ends.reports_out = open_named(names[3], O_RDWR | O_NONBLOCK);
  // The command may have another user, and open them again as /dev/stdin does.
  if (fchmod(ends.in, 0666) < 0 || fchmod(ends.out, 0666) < 0) fail(MAKE_PIPE);
  widen_pipe(ends.in);
}

static void report(unsigned char byte) {
  if (write(ends.reports_out, &byte, 1) < 0) errno = 0;
}

static void await_report(void) {
  struct pollfd sources[] = {{ends.reports_in, POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}};
  while (poll(sources, 2, -1) <= 0) continue;
  if (sources[1].revents) _exit(1);
}

// Waits until the other launcher has opened the pipes too, and gives the two ends for the command.
void meet_peer(const struct limits *limits, int given[2]) {
  report(0);
  await_report();
  last_look_us = last_busy_us = now_us();
  given[0] = fcntl(ends.in, F_DUPFD_CLOEXEC, 0);
  given[1] = ends.out;
  if (limits->transcript_bytes) start_relay(given);
  // Such a descriptor is only a name, so a command that closes what it has opened does close the pipe.
  for (int side = 0; side < 2 && limits->opens_pipes && !limits->transcript_bytes; side++) {
    int name = reopen(given[side], O_PATH);
    close(given[side]);
    given[side] = name;
  }
  if (given[0] < 0 || given[1] < 0) fail(MAKE_PIPE);
}

void choose_pipe_sources(struct pollfd sources[PIPE_SOURCES]) {
  // Reports can wait for the next look. The end of the other side cannot.
  sources[0] = peer_ended_us ? (struct pollfd){ends.drain, POLLIN, 0} : (struct pollfd){ends.reports_in, 0, 0};
  choose_relay_sources(sources + 1);
}

static void read_reports(void) {
  unsigned char reports[256];
  ssize_t got = peer_ended_us ? -1 : read(ends.reports_in, reports, sizeof reports);
  if (got == 0) peer_ended_us = now_us();
  for (ssize_t at = 0; at < got; at++) {
    is_rejected |= reports[at] == REJECTED;
    peer_waited_ms += reports[at] & MOST_WAITED_MS;
    is_peer_waiting = reports[at] != 0;
    blocked_reports = reports[at] & BLOCKED ? blocked_reports + 1 : 0;
  }
}

static bool drain_unread(void) {
  static char piece[65536];
  ssize_t got = read(ends.drain, piece, sizeof piece);
  if (got > 0) unread_bytes += got;
  if (got == 0) close(ends.drain), ends.drain = -1;
  return got > 0;
}

static bool has_flooded(const struct limits *limits) {
  return limits->role == PROGRAM && unread_bytes > limits->stdout_bytes;
}

bool holds_data(int end) {
  int bytes = 0;
  return ioctl(end, FIONREAD, &bytes) == 0 && bytes > 0;
}

// Nothing ends unless the other side has closed its end of the pipe.
static void offer_end_of_input(struct facts *facts) {
  close(ends.keeper);
  bool has_ended = poll(&(struct pollfd){ends.in, 0, 0}, 1, 0) > 0;
  ends.keeper = has_ended ? -1 : reopen(ends.in, O_RDWR);
  if (has_ended) facts->wait = GOT_END_OF_INPUT, blocked_reports = 0;
}

// Called whenever the launcher wakes. Gives false once the run is over.
bool serve_pipes(const struct limits *limits, pid_t program, struct pollfd sources[PIPE_SOURCES], struct facts *facts) {
  if (limits->transcript_bytes) relay(&facts->transcript, limits->transcript_bytes);
  if (sources[0].revents) read_reports();
  if (is_rejected) return false;
  if (!peer_ended_us) return true;
  // No more than the pipe holds, so that a flood cannot keep the limits from being checked.
  for (int pieces = 0; pieces < 16 && drain_unread(); pieces++) continue;
  if (has_flooded(limits)) return false;
  if (ends.keeper >= 0 && !holds_data(ends.in) && !relay_holds_input()) {
    struct activity now = sample_activity(program);
    bool wants_input = now.is_reading || (now.is_polling && !now.is_runnable);
    if (wants_input || now_us() - last_busy_us > 1000 * POLLING_WITH_SLEEPS_MS) offer_end_of_input(facts);
  }
  return true;
}

// Soon after the other side has ended, this one is likely to be waiting for that.
uint64_t pipe_tick_ms(uint64_t tick_ms) {
  uint64_t soon_ms = peer_ended_us && ends.keeper >= 0 ? 1 + (now_us() - peer_ended_us) / 4000 : tick_ms;
  return soon_ms < tick_ms ? soon_ms : tick_ms;
}

// Sets the side's own wall time, which passes only while the other waits or has ended. True at a certain deadlock.
bool look_at_pipes(const struct limits *limits, pid_t program, struct facts *facts) {
  read_reports();
  struct activity now = sample_activity(program);
  uint64_t look_us = now_us(), passed_ms = (look_us - last_look_us + 500) / 1000;
  // An idle runtime still wakes now and then, for far less than a hundredth of the time.
  bool is_busy = now.is_runnable || (now.awake_ns - last_awake_ns) / 10000 >= passed_ms;
  is_waiting = !is_busy && (now.is_reading || now.is_writing || now.is_polling);
  bool is_blocked = is_waiting && now.threads == 1 && !now.is_polling && !now.has_no_clock && now.awake_ns == last_awake_ns;
  last_look_us = look_us, last_awake_ns = now.awake_ns;
  if (is_busy) last_busy_us = look_us;
  if (!is_blocked) blocked_reports = 0;
  // A program that has filled the pipe, and takes no reply, must not live on the time of a slow interactor.
  is_not_reading = limits->role == PROGRAM && !peer_ended_us && now.is_writing && holds_data(ends.in);
  if (is_not_reading && !is_peer_waiting) not_reading_ms += passed_ms;
  facts->own_wall_ms = peer_waited_ms + not_reading_ms + (peer_ended_us ? (look_us - peer_ended_us) / 1000 : 0);
  // A command that opens its input only after the end has come would wait for a writer.
  if (ends.keeper < 0) close(reopen(ends.in, O_RDWR));
  if (peer_ended_us) return false;
  if (is_waiting && is_peer_waiting && ends.keeper >= 0 && !holds_data(ends.in)) offer_end_of_input(facts);
  report(is_waiting && passed_ms > 0 ? (passed_ms < MOST_WAITED_MS ? passed_ms : MOST_WAITED_MS) | (is_blocked ? BLOCKED : 0) : 0);
  return limits->role == PROGRAM && blocked_reports >= REPORTS_FOR_DEADLOCK;
}

// The program's launcher stays until the interactor has ended, to count all that was never read.
void close_pipes(const struct limits *limits, struct facts *facts) {
  if (facts->ending == OVER_WALL && is_not_reading) facts->wait = NOT_READING;
  else if (facts->ending == OVER_WALL && is_waiting && is_peer_waiting && !peer_ended_us) facts->wait = BOTH_WAITING;
  if (limits->transcript_bytes) finish_relay(&facts->transcript, limits->transcript_bytes);
  bool has_rejected = limits->rejection && facts->ending == EXITED && facts->code == limits->rejection;
  if (has_rejected && facts->wait != GOT_END_OF_INPUT) report(REJECTED);
  close(ends.reports_out);
  if (limits->role != PROGRAM) return;
  while (!peer_ended_us) await_report(), read_reports();
  while (drain_unread()) continue;
  if (has_flooded(limits) && facts->wait != NOT_READING) facts->ending = OVER_OUTPUT;
}

#else
// It takes /proc to tell whether a side is waiting, so the rest is never reached.
void open_pipes(char **names) {
  errno = ENOTSUP;
  fail("run an interactive task on any system but Linux");
}
void meet_peer(const struct limits *limits, int given[2]) { abort(); }
void choose_pipe_sources(struct pollfd sources[PIPE_SOURCES]) { abort(); }
bool serve_pipes(const struct limits *limits, pid_t program, struct pollfd sources[PIPE_SOURCES], struct facts *facts) { abort(); }
uint64_t pipe_tick_ms(uint64_t tick_ms) { abort(); }
bool look_at_pipes(const struct limits *limits, pid_t program, struct facts *facts) { abort(); }
void close_pipes(const struct limits *limits, struct facts *facts) { abort(); }
#endif
