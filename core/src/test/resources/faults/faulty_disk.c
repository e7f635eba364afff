/*
 * Preloaded into a test's own child JVM. Calls on files under a folder NAME.faulty fail while the
 * file NAME.fault exists. That holds "KINDS ERRNO TEXT": KINDS has w for writes, s for syncs, r for
 * reads and o for opening to write, and only paths that contain TEXT are affected.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name)) dlsym(RTLD_NEXT, #name))

static int path_fails(const char *path, char kind) {
  const char *mark = strstr(path, ".faulty/");
  if (!mark) return 0;
  char control[PATH_MAX], kinds[8], text[64];
  int error;
  snprintf(control, sizeof control, "%.*s.fault", (int) (mark - path), path);
  FILE *file = fopen(control, "r");
  if (!file) return 0;
  int fields = fscanf(file, "%7s %d %63s", kinds, &error, text);
  fclose(file);
  if (fields != 3 || !strchr(kinds, kind) || !strstr(mark, text)) return 0;
  errno = error;
  return 1;
}

static int fails(int fd, char kind) {
  char link[32], path[PATH_MAX];
  snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
  ssize_t length = readlink(link, path, sizeof path - 1);
  if (length < 0) return 0;
  path[length] = 0;
  return path_fails(path, kind);
}

/* As on a real disk, part of a write gets through before the error. */
ssize_t write(int fd, const void *data, size_t count) {
  if (!fails(fd, 'w')) return REAL(write)(fd, data, count);
  return count > 64 ? REAL(write)(fd, data, count / 2) : -1;
}

int fsync(int fd) { return fails(fd, 's') ? -1 : REAL(fsync)(fd); }

int fdatasync(int fd) { return fails(fd, 's') ? -1 : REAL(fdatasync)(fd); }

ssize_t pread(int fd, void *data, size_t count, off_t at) {
  return fails(fd, 'r') ? -1 : REAL(pread)(fd, data, count, at);
}

ssize_t pread64(int fd, void *data, size_t count, off64_t at) {
  return fails(fd, 'r') ? -1 : REAL(pread64)(fd, data, count, at);
}

int rename(const char *from, const char *to) {
  return path_fails(to, 'o') ? -1 : REAL(rename)(from, to);
}

#define OPEN(name)                                                      \
  int name(const char *path, int flags, ...) {                          \
    va_list rest;                                                       \
    va_start(rest, flags);                                              \
    int mode = va_arg(rest, int);                                       \
    va_end(rest);                                                       \
    if ((flags & (O_WRONLY | O_RDWR)) && path_fails(path, 'o')) return -1; \
    return REAL(name)(path, flags, mode);                               \
  }

OPEN(open)
OPEN(open64)
