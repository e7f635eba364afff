/*
 * Preloaded into a test's own child JVM. After each fsync or fdatasync of a file it prints
 * "synced INODE LENGTH", with the length from before the call: what a power cut must now leave.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static int report(const char *name, int fd) {
  struct stat before;
  int is_file = fstat(fd, &before) == 0 && S_ISREG(before.st_mode);
  int result = ((int (*)(int)) dlsym(RTLD_NEXT, name))(fd);
  if (result == 0 && is_file) {
    dprintf(STDOUT_FILENO, "synced %lld %lld\n", (long long) before.st_ino, (long long) before.st_size);
  }
  return result;
}

int fsync(int fd) { return report("fsync", fd); }

int fdatasync(int fd) { return report("fdatasync", fd); }
